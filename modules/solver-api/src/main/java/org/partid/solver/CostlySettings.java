package org.partid.solver;

import java.util.List;
import java.util.function.Consumer;

/** The tuning of a search on a costly-constraint problem. Immutable. */
public final class CostlySettings {
  /** The correlation function of a kriging model. */
  public enum Kernel {
    /** Matérn's, with index 5/2. */
    MATERN,
    /** The squared exponential. */
    GAUSSIAN
  }

  private long seed = 1;
  private double tolerance = 0.002;
  private double exploration = 0.05;
  private int evaluations = 10_000;
  private Kernel kernel = Kernel.MATERN;
  private List<double[]> starts = List.of();

  private CostlySettings() {}

  /** Returns seed 1, tolerance 0.002, exploration 0.05, 10,000 evaluations, Matérn, no starts. */
  public static CostlySettings withDefaults() {
    return new CostlySettings();
  }

  private CostlySettings with(Consumer<CostlySettings> change) {
    var copy = new CostlySettings();
    copy.seed = seed;
    copy.tolerance = tolerance;
    copy.exploration = exploration;
    copy.evaluations = evaluations;
    copy.kernel = kernel;
    copy.starts = starts;
    change.accept(copy);
    return copy;
  }

  public CostlySettings withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Sets the gain that is too small to pursue, as a share of the objective's feasible range. */
  public CostlySettings withTolerance(double value) {
    return with(copy -> copy.tolerance = Require.positive(value, "the tolerance"));
  }

  /** Sets the probability that a step evaluates a uniform draw from the domain. */
  public CostlySettings withExploration(double value) {
    if (!(value >= 0 && value < 1)) {
      throw new IllegalArgumentException("exploration must be in [0, 1), not " + value);
    }
    return with(copy -> copy.exploration = value);
  }

  /** Limits the evaluations of the level. */
  public CostlySettings withEvaluations(int value) {
    return with(copy -> copy.evaluations = (int) Require.positive(value, "the evaluation limit"));
  }

  public CostlySettings withKernel(Kernel value) {
    return with(copy -> copy.kernel = value);
  }

  /** Gives points of the domain that are feasible or nearly so, the most promising first. */
  public CostlySettings withStarts(List<double[]> points) {
    return with(copy -> copy.starts = points.stream().map(double[]::clone).toList());
  }

  public long seed() {
    return seed;
  }

  public double tolerance() {
    return tolerance;
  }

  public double exploration() {
    return exploration;
  }

  public int evaluations() {
    return evaluations;
  }

  public Kernel kernel() {
    return kernel;
  }

  public List<double[]> starts() {
    return starts.stream().map(double[]::clone).toList();
  }
}
