package org.partid.simulated.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.ConfidenceSet;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Corrections;
import org.partid.method.Interval;
import org.partid.method.Intervals;
import org.partid.method.Options;
import org.partid.method.Procedure;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Resimulation;
import org.partid.moments.Target;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.Role;

/** One of the two corrected tests, applied to one model. */
public final class SimulatedJob implements Procedure, Acceptance {
  private static final int PROBES = 16;

  /**
   * With a smaller allowance, in standard errors, a lone equality is covered too seldom: 1.96 -
   * 1.645.
   */
  private static final double LEAST_ALLOWANCE = 0.315;

  private static final String UNSMOOTHED =
      "the smoothing correction is small beside the moments' error, so where several nearly bind,"
          + " true values can be rejected too often; raise `mu`, or use `resimulated`";

  final Inversion inversion;
  final Correction correction;
  final Resimulation resimulation;
  final int rank;
  private final StudentizedMoments inequalities;

  public SimulatedJob(
      String name,
      Model model,
      ConfiguredMethod.Configuration configuration,
      BiFunction<Inversion, StudentizedMoments, Correction> kind) {
    inversion = new Inversion(name, model, true, configuration, Set.of(Role.OUTER));
    Options options = inversion.options;
    inequalities = new StudentizedMoments(inversion, false);
    rank = Draws.rank(CommonOptions.level(options), CommonOptions.draws(options));
    inversion.usesDraws(rank);
    correction = kind.apply(inversion, inequalities);
    resimulation =
        inversion.model.resimulate(
            CommonOptions.seed(options),
            CommonOptions.draws(options),
            CommonOptions.threads(options),
            inversion.progress);
  }

  @Override
  public Reading read(double[] point) {
    return at(point);
  }

  private CorrectedTest at(double[] point) {
    StudentizedMoments.At at = inequalities.at(point, false);
    return new CorrectedTest(
        this, new SampleRows(inequalities, at.point(), at.values(), this::centres));
  }

  /** A solver's trial outside the constraints may be undefined; any other value may not. */
  private double[] centres(double[] point) {
    double[] centres = resimulation.centres(point);
    for (int row = 0; row < inequalities.rows(); row++) {
      if (!Double.isFinite(centres[inequalities.momentIndex(row)])
          && inversion.space.contains(point)) {
        Moment moment = inequalities.moment(row);
        throw new ModelException(
            moment.place(),
            "the moment `%s` is NaN or infinite at %s, for one of the %s for each row that give its centre"
                .formatted(
                    moment.label(),
                    inversion.model.describe(point),
                    Words.count(resimulation.centreSimulations(), "simulated draw")),
            "Make it defined for every value of the simulated variables: guard it with if(), or"
                + " narrow the bounds under `parameters`.");
      }
    }
    return centres;
  }

  @Override
  public double bound(double[] rows) {
    return correction.excess(rows);
  }

  @Override
  public boolean isUneven() {
    return inequalities.isUneven() || !correction.studentizes();
  }

  @Override
  public boolean isContinuous() {
    return inversion.isContinuous();
  }

  @Override
  public boolean isCostly() {
    return resimulation.isCostly();
  }

  /** With a first stage, moment selection needs every draw. */
  @Override
  public Referee referee() {
    boolean needsAll = correction.allowance().isEmpty() && inversion.model.firstStage().isPresent();
    return isCostly() && !needsAll ? new Screening(this, List.of()) : Acceptance.super.referee();
  }

  /** Smoothing takes the place of moment selection, which is what makes a level jump. */
  @Override
  public int density() {
    boolean smooth = correction.allowance().isPresent() && isContinuous();
    return smooth || (isCostly() && inversion.model.firstStage().isPresent()) ? 48 : 400;
  }

  @Override
  public Provenance check(List<Target> targets) {
    return inversion.check(targets, PROBES, this::read);
  }

  @Override
  public Intervals intervals(List<Target> targets) {
    check(targets);
    Intervals found = inversion.intervals(targets, this, this::result);
    return inversion.result(explained(found.intervals()));
  }

  @Override
  public ConfidenceSet set(List<Target> targets, int resolution) {
    check(targets);
    ConfidenceSet set = inversion.set(targets, resolution, List.of(), this, this::result);
    Intervals ranges = inversion.result(explained(set.ranges()));
    return new ConfidenceSet(ranges.intervals(), set.points(), ranges.provenance());
  }

  private List<Interval> explained(List<Interval> intervals) {
    return intervals.stream()
        .map(interval -> interval.withEnds((way, end) -> end.withTest(result(end.parameters()))))
        .map(
            interval ->
                Stream.concat(interval.lowest().stream(), interval.highest().stream())
                        .anyMatch(end -> isUnsmoothed(at(end.parameters())))
                    ? interval.withWarning(UNSMOOTHED)
                    : interval)
        .toList();
  }

  @Override
  public TestResult test(double[] point, @Nullable Target target) {
    inversion.space.requireInside(point);
    inversion.requireDefined(point);
    return result(point);
  }

  private TestResult result(double[] point) {
    CorrectedTest test = at(point);
    double[] rows = test.exactRows();
    double[] draws = test.draws();
    double level = Draws.orderStatistic(draws, rank);
    double criticalValue = correction.criticalValue(level);
    // The allowance for a large mu can round away the difference that decides.
    double statistic =
        correction.excess(rows) > level
            ? Math.max(correction.statistic(rows), Math.nextUp(criticalValue))
            : correction.statistic(rows);
    List<TestResult.Violation> violations =
        inequalities.violations(row -> alone(rows, row), criticalValue);
    return new TestResult(
        inversion.model.name(point),
        statistic,
        criticalValue,
        OptionalDouble.of(Draws.tail(draws, correction.excess(rows))),
        violations,
        inversion.provenance(
            false,
            Stream.concat(
                    inequalities
                        .withoutVariance(point)
                        .map(warning -> "at this value, " + warning)
                        .stream(),
                    Stream.of(UNSMOOTHED).filter(unused -> isUnsmoothed(test)))
                .toList()),
        new Corrections(noise(test.sample.point), correction.allowance()));
  }

  private boolean isUnsmoothed(CorrectedTest test) {
    if (correction.allowance().isEmpty() || inequalities.rows() == 1 || test.statistic() <= 0) {
      return false;
    }
    double error =
        correction.criticalValue(Acceptance.leadingScale(test.rows(), test.scales()))
            - correction.criticalValue(0);
    return correction.allowance().getAsDouble() < LEAST_ALLOWANCE * error;
  }

  /** Returns the statistic that one row would give if the others were far from binding. */
  private double alone(double[] rows, int row) {
    double[] only = new double[rows.length];
    Arrays.setAll(only, k -> k == row ? rows[k] : Double.NEGATIVE_INFINITY);
    return correction.statistic(only);
  }

  private List<Corrections.Noise> noise(double[] point) {
    if (!inversion.model.isSimulated()) {
      return List.of();
    }
    List<Moment> moments = inversion.model.moments();
    double[] shares = resimulation.noiseShares(point);
    return IntStream.range(0, shares.length)
        .filter(j -> !moments.get(j).isConstant())
        .mapToObj(j -> new Corrections.Noise(moments.get(j), shares[j]))
        .toList();
  }
}
