package org.partid.projection.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.method.TestResult.Violation;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.search.StudentizedMoments;

/** The test at one point, with every draw solved and checked. */
record PointTest(
    double[] point,
    double statistic,
    double criticalValue,
    double pValue,
    List<Violation> violations) {
  /** Tests a point against the level that is calibrated at it, or at another. */
  static PointTest of(CriticalLevel level, double[] point, double[] calibratedAt, Aim aim) {
    return of(level.moments, point, statistic -> level.inFull(calibratedAt, aim, statistic));
  }

  /** Tests a point against any critical value. */
  static PointTest of(
      StudentizedMoments moments, double[] point, DoubleFunction<CriticalLevel.Tail> critical) {
    double[] rows = moments.valuesAt(point);
    Arrays.setAll(rows, row -> reported(rows[row]));
    double statistic = Arrays.stream(rows).max().orElseThrow();
    CriticalLevel.Tail tail = critical.apply(statistic);
    double criticalValue = tail.level();
    List<Violation> violations = moments.violations(row -> rows[row], criticalValue);
    return new PointTest(point, statistic, criticalValue, tail.share(), violations);
  }

  private static double reported(double row) {
    return row > 0 && row <= CriticalLevel.ROUNDING ? 0 : StudentizedMoments.unbounded(row);
  }

  TestResult result(ParameterSpace space, Provenance provenance) {
    return new TestResult(
        space.name(point),
        statistic,
        criticalValue,
        Double.isNaN(pValue) ? OptionalDouble.empty() : OptionalDouble.of(pValue),
        violations,
        provenance);
  }
}
