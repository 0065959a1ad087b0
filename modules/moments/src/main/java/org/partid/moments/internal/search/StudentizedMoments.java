package org.partid.moments.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.Moment;
import org.partid.moments.MomentValues;
import org.partid.moments.Resampling;
import org.partid.moments.internal.ParameterSpace;
import org.partid.solver.VectorFunction;

/**
 * A model's moments as the inequalities {@code sqrt(n) mean / sd <= c} of (2.5). An equality gives
 * two rows, and a moment that is the same in every row gives none.
 */
public final class StudentizedMoments implements VectorFunction {
  /** Stands for infinity where a moment has no variance at one parameter value. */
  public static final double CERTAIN = 1e12;

  /** Stands for a draw that has no value. */
  public static final double FAILED = 1e6;

  private final Inversion inversion;
  private final boolean adjusted;
  private final Model model;
  private final ParameterSpace space;
  private final double root;
  private final int[] momentOf;
  private final double[] signOf;

  /** The moments at a point; or at one just inside, if they are undefined on the border. */
  public record At(double[] point, MomentValues values) {}

  /** With no resamples to carry a first stage's error, the standard deviations must. */
  public StudentizedMoments(Inversion inversion, boolean withoutResamples) {
    this.inversion = inversion;
    model = inversion.model;
    space = inversion.space;
    adjusted = withoutResamples && model.firstStage().isPresent();
    root = Math.sqrt(model.design().units());
    List<Moment> moments = model.moments();
    momentOf =
        IntStream.range(0, moments.size())
            .filter(j -> !moments.get(j).isConstant())
            .flatMap(j -> moments.get(j).isEquality() ? IntStream.of(j, j) : IntStream.of(j))
            .toArray();
    signOf = new double[momentOf.length];
    Arrays.setAll(signOf, row -> row > 0 && momentOf[row - 1] == momentOf[row] ? -1 : 1);
  }

  public int rows() {
    return momentOf.length;
  }

  /** Returns sqrt(n). */
  public double root() {
    return root;
  }

  /** Returns -1 for the second row of an equality, and else 1. */
  public double sign(int row) {
    return signOf[row];
  }

  /** Turns what stands for infinity into infinity. */
  public static double unbounded(double value) {
    return Math.abs(value) == CERTAIN ? value * Double.POSITIVE_INFINITY : value;
  }

  /** Turns infinity into what stands for it. */
  public static double bounded(double value) {
    return Math.max(-CERTAIN, Math.min(CERTAIN, value));
  }

  /** Returns what turns each row back into its moment's own units. */
  public double[] units(MomentValues values) {
    return IntStream.range(0, rows())
        .mapToDouble(row -> Math.abs(multiplier(values, row)))
        .map(multiplier -> multiplier > 0 ? 1 / multiplier : 0)
        .toArray();
  }

  /**
   * Returns a power of two near the largest standard deviation at a point well inside the space.
   */
  public double typicalDeviation() {
    MomentValues values = at(space.interior(), false).values;
    double largest = Arrays.stream(momentOf).mapToDouble(values::sd).max().orElse(0);
    return largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
  }

  /** Returns every row's value. */
  public double[] rows(MomentValues values) {
    double[] rows = new double[rows()];
    Arrays.setAll(rows, row -> value(values, row));
    return rows;
  }

  /** Returns each row's whole error, a first stage's included, over its standard deviation. */
  public double[] scales(MomentValues values) {
    return IntStream.range(0, rows())
        .mapToDouble(
            row ->
                Math.hypot(
                    1, multiplier(values, row) / root * values.firstStageError(momentOf[row])))
        .toArray();
  }

  /** Returns whether a row's error can be far above its standard deviation. */
  public boolean isUneven() {
    return hasFirstStage() && !adjusted;
  }

  public boolean hasFirstStage() {
    return model.firstStage().isPresent();
  }

  /**
   * Returns whether the gradients are those of the rows, as they are unless a first stage adjusts
   * these.
   */
  public boolean hasGradients() {
    return !adjusted;
  }

  public boolean isCostlyToResample(int draws) {
    long rowwise = model.moments().stream().filter(moment -> !moment.isSeparable()).count();
    return hasFirstStage() || rowwise * model.observations() * draws > 5e7;
  }

  /** Returns the resamples' deviations, and notes how many draws have none. */
  public double[][] deviations(Resampling resampling, At at) {
    double[][] deviations = resampling.deviations(at.point);
    if (hasFirstStage()) {
      IntPredicate failed =
          b -> Arrays.stream(momentOf).anyMatch(j -> Double.isNaN(deviations[j][b]));
      inversion.drawsFailed((int) IntStream.range(0, deviations[0].length).filter(failed).count());
    }
    return deviations;
  }

  public int momentIndex(int row) {
    return momentOf[row];
  }

  public Moment moment(int row) {
    return model.moments().get(momentOf[row]);
  }

  /** Returns whether a row is the second half of a pair whose first half is the row before. */
  public boolean followsItsPair(int row) {
    return row > 0 && moment(row).isSecondOfPair() && momentOf[row - 1] == momentOf[row] - 1;
  }

  /**
   * Evaluates the moments. A border such as 0 for {@code log(b)} is no fault of the model, and nor
   * is a solver's trial outside the constraints; anything else that is undefined is an error.
   */
  public At at(double[] point, boolean gradients) {
    Function<double[], MomentValues> evaluate =
        adjusted && !gradients
            ? model::evaluateWithFirstStageError
            : where -> model.evaluateForStudentizing(where, gradients);
    MomentValues values = evaluate.apply(point);
    if (values.firstUndefined().isEmpty() || !space.contains(point)) {
      return new At(point, values);
    }
    double[] inside = space.nudge(point);
    values = evaluate.apply(inside);
    OptionalInt undefined = values.firstUndefined();
    if (undefined.isPresent()) {
      throw model.whyUndefined(undefined.getAsInt(), inside);
    }
    return new At(inside, values);
  }

  /** Returns what turns a row's mean into its studentized value; 0 if it has no variance here. */
  public double multiplier(MomentValues values, int row) {
    double sd = values.sd(momentOf[row]);
    double mean = Math.abs(values.mean(momentOf[row]));
    return sd < 1e-150 || root * mean > CERTAIN * sd ? 0 : signOf[row] * root / sd;
  }

  public double value(MomentValues values, int row) {
    double mean = values.mean(momentOf[row]);
    double multiplier = multiplier(values, row);
    if (multiplier == 0 && Double.isFinite(mean)) {
      return signOf[row] * mean > 0 ? CERTAIN : -CERTAIN;
    }
    return multiplier * mean;
  }

  /** Writes the gradient of a row, with the standard deviation's own dependence on the point. */
  public void gradient(MomentValues values, int row, double[] gradient) {
    int j = momentOf[row];
    double multiplier = multiplier(values, row);
    double ratio = multiplier == 0 ? 0 : values.mean(j) / values.sd(j);
    for (int i = 0; i < model.parameters().size(); i++) {
      gradient[i] = multiplier * (values.meanDerivative(j, i) - ratio * values.sdDerivative(j, i));
    }
  }

  @Override
  public void evaluate(double[] point, double[] rows, double @Nullable [][] gradients) {
    MomentValues values = at(point, gradients != null).values;
    for (int row = 0; row < rows(); row++) {
      rows[row] = value(values, row);
      if (gradients != null) {
        gradient(values, row, gradients[row]);
      }
    }
  }

  public double[] valuesAt(double[] point) {
    return rows(at(point, false).values);
  }

  /** Returns the rows that alone would give a statistic above a critical value, the worst first. */
  public List<TestResult.Violation> violations(IntToDoubleFunction alone, double criticalValue) {
    return IntStream.range(0, rows())
        .mapToObj(row -> new TestResult.Violation(moment(row), alone.applyAsDouble(row)))
        .filter(violation -> violation.studentized() > criticalValue)
        .sorted(Comparator.comparingDouble(TestResult.Violation::studentized).reversed())
        .toList();
  }

  /** Describes the first moment that has no variance at a point, if there is one. */
  public Optional<String> withoutVariance(double[] point) {
    MomentValues values = at(point, false).values;
    return IntStream.range(0, rows())
        .filter(row -> multiplier(values, row) == 0)
        .mapToObj(this::moment)
        .findFirst()
        .map(
            moment ->
                "the moment `%s` (%s) is the same in every row, perhaps by underflow, so it was taken as certain"
                    .formatted(moment.label(), moment.place()));
  }

  /** Returns the test statistic: the largest row. */
  public double statistic(double[] point) {
    return Arrays.stream(valuesAt(point)).max().orElseThrow();
  }

  /**
   * Returns the rows with each standard deviation held at its value at a point. Far from the data,
   * the true rows level off as the deviations grow with the means; these keep a slope to follow.
   */
  public VectorFunction withDeviationsAt(double[] anchor) {
    MomentValues held = at(anchor, false).values;
    double[] multipliers = new double[rows()];
    Arrays.setAll(
        multipliers,
        row -> multiplier(held, row) != 0 ? multiplier(held, row) : fallback(held, row));
    return (point, rows, gradients) -> {
      MomentValues values = at(point, gradients != null).values;
      for (int row = 0; row < rows(); row++) {
        rows[row] = multipliers[row] * values.mean(momentOf[row]);
        for (int i = 0; gradients != null && i < point.length; i++) {
          gradients[row][i] = multipliers[row] * values.meanDerivative(momentOf[row], i);
        }
      }
    };
  }

  private double fallback(MomentValues values, int row) {
    double size = Math.abs(values.mean(momentOf[row]));
    return size > 1e-150 ? signOf[row] * root / size : 0;
  }
}
