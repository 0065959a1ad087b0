package org.partid.moments;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.language.BoundModel;
import org.partid.moments.internal.language.ModelFile;

/**
 * Parameters that are estimated before the moments, by maximizing a sample mean, perhaps given the
 * main parameters. The moments see them after the main ones. Safe for several threads.
 */
public final class FirstStage {
  /** Keeps the resamples of the first stage's own data apart from the main ones. */
  private static final long OWN_STREAM = 0x6669727374L;

  private static final int MOST_REMEMBERED = 100_000;

  private final List<String> names;
  private final MeanObjective objective;
  private final MeanMaximizer maximizer;
  private final double[] starts;
  private final double[] centre;
  private final boolean dependent;
  private final boolean ownData;
  private final String place;
  private final List<Parameter> parameters;
  private final Lazy<Optional<Fit>> reference;

  /** The estimates' error, once it is known, where the main parameters play no part in it. */
  private volatile @Nullable FirstStageError sharedError;

  FirstStage(ModelFile.Stage stage, BoundModel bound, List<Parameter> parameters, boolean ownData) {
    this.parameters = parameters;
    this.ownData = ownData;
    names = stage.names();
    starts = stage.starts().stream().mapToDouble(Double::doubleValue).toArray();
    place = stage.place();
    Node node = bound.objective().orElseThrow();
    objective =
        new MeanObjective(bound.sample(), bound.design(), node, parameters.size(), names.size());
    maximizer = new MeanMaximizer(objective, parameters.size(), names);
    dependent = IntStream.range(0, parameters.size()).anyMatch(node::uses);
    centre =
        parameters.stream()
            .mapToDouble(
                p ->
                    Double.isFinite(p.upper() - p.lower())
                        ? (p.lower() + p.upper()) / 2
                        : Math.max(p.lower(), Math.min(p.upper(), 0)))
            .toArray();
    reference = new Lazy<>(bound.sample().graph(), () -> attempt(centre, starts));
  }

  public List<String> names() {
    return names;
  }

  /** Returns whether the estimates depend on the main parameters. */
  public boolean dependsOnParameters() {
    return dependent;
  }

  /** Returns whether it has a sample of its own, which is taken as independent of the main one. */
  public boolean hasOwnData() {
    return ownData;
  }

  /** Returns the design of the rows that it uses. */
  public Design design() {
    return objective.design;
  }

  /**
   * Estimates it at a value of the main parameters. Each search starts from the estimate at the
   * middle of the box, so no result depends on the order of the calls.
   *
   * @throws ModelException with the cause, if it does not converge
   */
  public Fit fit(double[] at) {
    Optional<Fit> known = reference.get();
    if (known.isPresent() && !dependent) {
      return known.get().movedTo(at);
    }
    return known.flatMap(fit -> attempt(at, fit.estimates())).orElseGet(() -> fromStarts(at));
  }

  private Optional<Fit> attempt(double[] at, double[] from) {
    try {
      return Optional.of(
          new Fit(maximizer.maximize(join(at, from), null), new ConcurrentHashMap<>()));
    } catch (MeanMaximizer.Failure e) {
      return Optional.empty();
    }
  }

  private Fit fromStarts(double[] at) {
    try {
      return new Fit(maximizer.maximize(join(at, starts), null), new ConcurrentHashMap<>());
    } catch (MeanMaximizer.Failure e) {
      String where =
          IntStream.range(0, at.length)
              .mapToObj(i -> parameters.get(i).name() + "=" + Words.number(at[i]))
              .collect(Collectors.joining(",", " at ", ""));
      throw new ModelException(
          place,
          "the first stage does not converge" + (dependent ? where : "") + ": " + e.getMessage(),
          e.remedy
              + (dependent
                  ? " If only far values fail, narrow the bounds under `parameters`."
                  : ""));
    }
  }

  private static double[] join(double[] main, double[] own) {
    return DoubleStream.concat(Arrays.stream(main), Arrays.stream(own)).toArray();
  }

  /** The first stage at one value of the main parameters. */
  public final class Fit {
    private final MeanMaximizer.Peak peak;

    /**
     * The estimates in resamples, by seed, draw and size; shared where the main ones play no part.
     */
    private final Map<List<Object>, Optional<double[]>> resampled;

    private Fit(MeanMaximizer.Peak peak, Map<List<Object>, Optional<double[]>> resampled) {
      this.peak = peak;
      this.resampled = resampled;
    }

    private Fit movedTo(double[] at) {
      return new Fit(peak.at(join(at, estimates())), resampled);
    }

    /** Returns the main parameters, and then the estimates. */
    public double[] all() {
      return peak.point().clone();
    }

    public double[] estimates() {
      return Arrays.copyOfRange(peak.point(), centre.length, peak.point().length);
    }

    /** Returns, by estimate and by row of the first stage's sample, that row's influence. */
    public double[][] influences() {
      return objective.influences(peak.point(), peak.basis(), peak.curvature());
    }

    /** Returns what measures the estimates' share in the error of any function of them. */
    public FirstStageError error() {
      FirstStageError error = sharedError;
      if (error == null) {
        error = new FirstStageError(influences(), design());
        sharedError = dependent ? null : error;
      }
      return error;
    }

    /** Returns an estimate's derivative with respect to a main parameter. */
    double slope(int estimate, int parameter) {
      return peak.slopes()[parameter][estimate];
    }

    /**
     * Returns {@link #all} in one of the main sample's resamples; nothing if it does not converge
     * there. Data of its own is resampled in the same way, on a stream of its own.
     */
    public Optional<double[]> in(Resamples resamples, int draw) {
      List<Object> key = List.of(resamples.identity(), draw);
      Optional<double[]> found = resampled.get(key);
      if (found == null) {
        Resamples own = ownData ? resamples.on(design(), OWN_STREAM) : resamples;
        double[] weights = own.weights(draw);
        found =
            (own.hasMultipliers()
                    ? Optional.of(maximizer.step(peak, weights))
                    : maximizer.again(peak, weights))
                .map(all -> Arrays.copyOfRange(all, centre.length, all.length));
        if (!dependent && resampled.size() < MOST_REMEMBERED) {
          resampled.put(key, found);
        }
      }
      return found.map(estimates -> join(Arrays.copyOf(peak.point(), centre.length), estimates));
    }
  }
}
