package org.partid.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.partid.moments.Model;
import org.partid.moments.Sampling;
import org.partid.moments.Setting;

/** The options that say what the sample is, which every method reads. */
public final class SamplingOptions {
  public static final Option<Long> SIMULATIONS =
      Option.whole(
          "simulations", "The draws of each simulated variable for each row (20).", 1, 1_000_000);

  /** The methods that draw the simulated variables again in each resample. */
  private static final List<String> CORRECTIONS = List.of("smoothed", "resimulated");

  private SamplingOptions() {}

  public static List<Option<?>> all() {
    return List.of(SIMULATIONS);
  }

  /** Returns a model with these options in force. */
  public static Model apply(Model model, Options options) {
    Sampling sampling = Sampling.withDefaults();
    if (model.isSimulated()) {
      sampling =
          sampling.withSimulations(
              options.get(SIMULATIONS).map(Long::intValue).orElse(sampling.simulations()),
              CommonOptions.seed(options));
    }
    return model.with(sampling);
  }

  /** Returns these options as a result reports them; those that play no part are left out. */
  public static Map<String, Object> inForce(Model model) {
    Map<String, Object> all = new LinkedHashMap<>();
    if (model.isSimulated()) {
      all.put(SIMULATIONS.name(), model.sampling().simulations());
      all.put(CommonOptions.SEED.name(), model.sampling().seed());
    }
    return all;
  }

  /** Returns what these options give cause to say, where a method or command has some name. */
  public static List<String> warnings(String method, Model model, Options options) {
    List<String> warnings = new ArrayList<>();
    Setting count = options.settings().get(SIMULATIONS.name());
    if (count != null && !model.isSimulated()) {
      warnings.add(count.place() + ": the model has no `simulate`, so `simulations` is ignored");
    }
    if (model.isSimulated() && !CORRECTIONS.contains(method)) {
      warnings.add(
          ("`%s` treats the simulated draws as data, with no correction for their noise, so its"
                  + " intervals can be too short; the methods `%s` and `%s` correct for it")
              .formatted(method, CORRECTIONS.get(0), CORRECTIONS.get(1)));
    }
    return warnings;
  }
}
