package org.partid.method;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
  public static final Option<Sides> SIDED =
      Option.choice(
          "sided",
          "Whose level it is, for penalized: both ends' (both; default), or each end's (each).",
          Sides.class);
  public static final Option<Long> THREADS =
      Option.whole(
          "threads", "The number of threads (all cores). No result depends on it.", 1, 4096);
  public static final Option<Instruments.Kind> INSTRUMENTS =
      Option.choice(
          "instruments",
          "The instruments of a conditional moment: cubes (default) or cells.",
          Instruments.Kind.class);
  public static final Option<Long> CUBES =
      Option.whole(
          "cubes",
          "The finest cubes, of side 1 / (2 cubes) (7; 3 with several variables).",
          1,
          500);

  private CommonOptions() {}

  public static double level(Options options) {
    return options.get(LEVEL).orElse(0.95);
  }

  public static int threads(Options options) {
    return options
        .get(THREADS)
        .map(Long::intValue)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  public static Instruments instruments(Options options) {
    return options.get(INSTRUMENTS).orElse(Instruments.Kind.CUBES) == Instruments.Kind.CELLS
        ? Instruments.cells()
        : options
            .get(CUBES)
            .map(r -> Instruments.cubesUpTo(r.intValue()))
            .orElse(Instruments.cubes());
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
            .map(moment -> instruments.cubes(moment.given().size()))
            .distinct()
            .toList();
    Map<String, Object> all = new LinkedHashMap<>();
    if (!finest.isEmpty()) {
      all.put(INSTRUMENTS.name(), instruments.kind().name().toLowerCase(Locale.ROOT));
    }
    if (finest.size() == 1 && instruments.kind() == Instruments.Kind.CUBES) {
      all.put(CUBES.name(), finest.get(0));
    }
    return all;
  }
}
