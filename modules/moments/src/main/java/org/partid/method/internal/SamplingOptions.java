package org.partid.method.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.partid.data.Dialect;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.moments.Model;
import org.partid.moments.Sampling;
import org.partid.moments.Setting;

/** The options that say what the sample is, which every method reads. */
public final class SamplingOptions {
  public static final Option<String> WEIGHTS =
      Option.text("weights", "The column of sampling weights (none).");
  public static final Option<String> CLUSTER =
      Option.text("cluster", "The column that names each row's cluster (none).");
  public static final Option<Sampling.Scheme> RESAMPLING =
      Option.choice(
          "resampling",
          "One of: bootstrap (default), multiplier, or block for a time series.",
          Sampling.Scheme.class);
  public static final Option<Long> BLOCK_LENGTH =
      Option.whole(
          "block-length", "The rows or clusters in a block (n^(1/3), rounded up).", 1, 100_000_000);
  public static final Option<Long> SIMULATIONS =
      Option.whole(
          "simulations", "The draws of each simulated variable for each row (20).", 1, 1_000_000);

  public static final Option<Dialect.DecimalMark> DECIMAL_MARK =
      Option.choice(
          "decimal-mark",
          "The data's decimal mark: point or comma (as the data show).",
          Dialect.DecimalMark.class);
  public static final Option<Long> HEADER_LINE =
      Option.whole(
          "header-line",
          "The data's line that names the columns (the first below any titles).",
          1,
          1_000_000);
  public static final Option<String> SHEET =
      Option.text("sheet", "The workbook's sheet, by name or number (the first with data).");

  /** The methods that draw the simulated variables again in each resample. */
  private static final List<String> CORRECTIONS = List.of("smoothed", "resimulated");

  private SamplingOptions() {}

  public static List<Option<?>> all() {
    return List.of(
        WEIGHTS, CLUSTER, RESAMPLING, BLOCK_LENGTH, SIMULATIONS, DECIMAL_MARK, HEADER_LINE, SHEET);
  }

  /**
   * Returns how to read the data, by the options that {@link Model#load} takes and no method reads.
   */
  public static Dialect dialect(Map<String, Setting> settings) {
    Function<Option<?>, Optional<Setting>> setting =
        option -> Optional.ofNullable(settings.get(option.name()));
    Dialect dialect = Dialect.withDefaults();
    dialect =
        setting
            .apply(DECIMAL_MARK)
            .map(DECIMAL_MARK::parse)
            .map(dialect::withDecimalMark)
            .orElse(dialect);
    dialect =
        setting
            .apply(HEADER_LINE)
            .map(HEADER_LINE::parse)
            .map(Long::intValue)
            .map(dialect::withHeaderLine)
            .orElse(dialect);
    return setting.apply(SHEET).map(SHEET::parse).map(dialect::withSheet).orElse(dialect);
  }

  /**
   * Returns a model with these options in force. Those on weights, clusters and blocks describe the
   * data, so the file's own hold unless they are set.
   */
  public static Model apply(Model model, Options options) {
    Function<Option<?>, Optional<Setting>> setting = option -> setting(option, model, options);
    Sampling sampling =
        Sampling.withDefaults()
            .withScheme(
                setting.apply(RESAMPLING).map(RESAMPLING::parse).orElse(Sampling.Scheme.BOOTSTRAP));
    sampling = setting.apply(WEIGHTS).map(sampling::withWeights).orElse(sampling);
    sampling = setting.apply(CLUSTER).map(sampling::withCluster).orElse(sampling);
    sampling =
        setting
            .apply(BLOCK_LENGTH)
            .map(BLOCK_LENGTH::parse)
            .map(Long::intValue)
            .map(sampling::withBlockLength)
            .orElse(sampling);
    if (model.isSimulated()) {
      sampling =
          sampling.withSimulations(
              options.get(SIMULATIONS).map(Long::intValue).orElse(sampling.simulations()),
              CommonOptions.seed(options));
    }
    return model.with(sampling);
  }

  private static Optional<Setting> setting(Option<?> option, Model model, Options options) {
    return Optional.ofNullable(options.settings().get(option.name()))
        .or(() -> Optional.ofNullable(model.options().get(option.name())));
  }

  /** Returns these options as a result reports them; those that play no part are left out. */
  public static Map<String, Object> inForce(Model model) {
    Sampling sampling = model.sampling();
    Map<String, Object> all = new LinkedHashMap<>();
    sampling.weights().ifPresent(column -> all.put(WEIGHTS.name(), column.text()));
    sampling.cluster().ifPresent(column -> all.put(CLUSTER.name(), column.text()));
    if (sampling.scheme() != Sampling.Scheme.BOOTSTRAP) {
      all.put(RESAMPLING.name(), Option.word(sampling.scheme()));
    }
    if (sampling.scheme() == Sampling.Scheme.BLOCK) {
      all.put(BLOCK_LENGTH.name(), model.design().blockLength());
    }
    if (model.isSimulated()) {
      all.put(SIMULATIONS.name(), sampling.simulations());
      all.put(CommonOptions.SEED.name(), sampling.seed());
    }
    return all;
  }

  /** Returns what these options give cause to say, where a method or command has some name. */
  public static List<String> warnings(String method, Model model, Options options) {
    List<String> warnings = new ArrayList<>();
    if (model.sampling().scheme() != Sampling.Scheme.BLOCK) {
      setting(BLOCK_LENGTH, model, options)
          .ifPresent(
              length ->
                  warnings.add(
                      length.place() + ": without `resampling: block`, `block-length` is ignored"));
    }
    if (!model.isSimulated()) {
      setting(SIMULATIONS, model, options)
          .ifPresent(
              count ->
                  warnings.add(
                      count.place()
                          + ": the model has no `simulate`, so `simulations` is ignored"));
    } else if (!CORRECTIONS.contains(method)) {
      warnings.add(
          ("`%s` treats the simulated draws as data, with no correction for their noise, so its"
                  + " intervals can be too short; the methods `%s` and `%s` correct for it")
              .formatted(method, CORRECTIONS.get(0), CORRECTIONS.get(1)));
    }
    return warnings;
  }
}
