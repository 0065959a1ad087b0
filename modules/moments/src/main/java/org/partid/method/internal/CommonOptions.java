package org.partid.method.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.partid.method.Criterion;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.Sides;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.Moment;

/** The options that several methods read, with the same meaning. */
public final class CommonOptions {
  public static final Option<Double> LEVEL =
      Option.number(
          "level",
          "The confidence level (0.95).",
          "a number between 0 and 1, such as 0.95",
          v -> v > 0 && v < 1);
  public static final Option<Long> DRAWS =
      Option.whole("draws", "The number of draws behind a critical value (1001).", 1, 1_000_000);
  public static final Option<Long> SEED =
      Option.whole(
          "seed", "The seed of the draws and the search (1).", Long.MIN_VALUE, Long.MAX_VALUE);
  public static final Option<Double> KAPPA =
      Option.number(
          "kappa",
          "The threshold of moment selection (sqrt(ln n); for conditional, sqrt(0.3 ln n)).",
          "a positive number",
          v -> v > 0);
  public static final Option<Criterion> FUNCTION =
      Option.choice(
          "function",
          "How projection, conditional or smoothed combines moments: max (default), sum or qlr.",
          Criterion.class);
  public static final Option<Sides> SIDED =
      Option.choice(
          "sided",
          "Whose level it is, for calibrated and penalized: both ends' (both; default), or each"
              + " end's (each).",
          Sides.class);
  public static final Option<Long> THREADS =
      Option.whole(
          "threads", "The number of threads (all cores). No result depends on it.", 1, 4096);
  public static final Option<Instruments.Kind> INSTRUMENTS =
      Option.choice(
          "instruments",
          "The instruments of a conditional moment: cubes (default), boxes or cells.",
          Instruments.Kind.class);
  public static final Option<Long> CUBES =
      Option.whole(
          "cubes",
          "The finest cubes, of side 1 / (2 cubes) (7; 3 with several variables).",
          1,
          500);

  public static final Option<Long> BOXES =
      Option.whole("boxes", "The number of boxes (200).", 1, 20_000);

  private CommonOptions() {}

  public static int draws(Options options) {
    return options.get(DRAWS).orElse(1001L).intValue();
  }

  public static long seed(Options options) {
    return options.get(SEED).orElse(1L);
  }

  public static double level(Options options) {
    return options.get(LEVEL).orElse(0.95);
  }

  /** Returns the threshold of moment selection for finitely many moments. */
  public static double kappa(Options options, Model model) {
    return options.get(KAPPA).orElse(Math.sqrt(Math.log(model.design().units())));
  }

  public static int threads(Options options) {
    return options
        .get(THREADS)
        .map(Long::intValue)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  public static Instruments instruments(Options options) {
    return switch (options.get(INSTRUMENTS).orElse(Instruments.Kind.CUBES)) {
      case CELLS -> Instruments.cells();
      case CUBES ->
          options
              .get(CUBES)
              .map(r -> Instruments.cubesUpTo(r.intValue()))
              .orElse(Instruments.cubes());
      case BOXES -> Instruments.boxes(options.get(BOXES).orElse(200L).intValue(), seed(options));
    };
  }

  /**
   * Returns the options on instruments as a result reports them. There are none if no moment needs
   * instruments; {@code cubes} is left out where its default differs between moments.
   */
  public static Map<String, Object> instrumentsInForce(Model model, Options options) {
    Instruments instruments = instruments(options);
    List<Integer> finest =
        model.moments().stream()
            .filter(moment -> moment.form() == Moment.Form.MEAN && !moment.given().isEmpty())
            .map(moment -> instruments.count(moment.given().size()))
            .distinct()
            .toList();
    Map<String, Object> all = new LinkedHashMap<>();
    if (!finest.isEmpty()) {
      all.put(INSTRUMENTS.name(), Option.word(instruments.kind()));
    }
    if (finest.size() == 1 && instruments.kind() != Instruments.Kind.CELLS) {
      all.put(Option.word(instruments.kind()), finest.get(0));
    }
    if (!finest.isEmpty() && instruments.kind() == Instruments.Kind.BOXES) {
      all.put(SEED.name(), instruments.seed());
    }
    return all;
  }
}
