package org.partid.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One target's confidence interval, or its bounds. It has ends only when its status is {@link
 * Status#OK}.
 */
public final class Interval {
  /** How the search for an interval ended. */
  public enum Status {
    /** Both ends were found. */
    OK,
    /** The data reject every parameter value that the search could find. */
    EMPTY,
    /** A search stopped early, so the interval may be wider than the points found. */
    NOT_CONVERGED
  }

  /**
   * An end, or how far a search for one came.
   *
   * @param value the end, which may be infinite
   * @param at the parameters by name: a value that the test accepts, or the one behind the
   *     estimate; empty for an infinite end
   * @param binding the conditions that hold it back, where the method has duals
   * @param estimate the bound, where the end is an estimate widened by its standard error
   * @param test the test at the end, where it has {@link Corrections} to show
   * @param drawsError its standard deviation over other draws of the same number, where it rests on
   *     draws
   * @param history the furthest accepted value after each evaluation of the critical level, NaN
   *     before the first; empty unless a costly-constraint search found the end
   */
  public record Point(
      double value,
      Map<String, Double> at,
      List<Binding> binding,
      Optional<Estimate> estimate,
      Optional<TestResult> test,
      OptionalDouble drawsError,
      List<Double> history) {
    /** Copies its arguments, keeping their order. */
    public Point {
      at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
      binding = List.copyOf(binding);
      history = List.copyOf(history);
    }

    /** Creates an end that rests on no test. */
    public Point(
        double value, Map<String, Double> at, List<Binding> binding, Optional<Estimate> estimate) {
      this(value, at, binding, estimate, Optional.empty(), OptionalDouble.empty(), List.of());
    }

    /** Returns {@link #at} in the model's order. */
    public double[] parameters() {
      return at.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the same end, with the test there. */
    public Point withTest(TestResult result) {
      return new Point(value, at, binding, estimate, Optional.of(result), drawsError, history);
    }

    /** Returns the same end, with its error from the draws. */
    public Point withDrawsError(double error) {
      return new Point(value, at, binding, estimate, test, OptionalDouble.of(error), history);
    }

    /** Returns the same end, with the course of its search. */
    public Point withHistory(List<Double> values) {
      return new Point(value, at, binding, estimate, test, drawsError, values);
    }

    /** Creates the end at a value that the test accepts. */
    public Point(double value, Map<String, Double> at) {
      this(value, at, List.of(), Optional.empty());
    }
  }

  /**
   * A stretch inside an interval in which no accepted value was found.
   *
   * @param from the accepted value below it
   * @param to the accepted value above it
   */
  public record Gap(double from, double to) {}

  private final String target;
  private final Status status;
  private final @Nullable Point lowest;
  private final @Nullable Point highest;
  private final @Nullable TestResult leastRejected;
  private final @Nullable Conflict conflict;
  private final List<Gap> gaps;
  private final List<String> warnings;

  private Interval(
      String target,
      Status status,
      @Nullable Point lowest,
      @Nullable Point highest,
      @Nullable TestResult leastRejected,
      @Nullable Conflict conflict,
      List<Gap> gaps,
      List<String> warnings) {
    this.gaps = List.copyOf(gaps);
    this.conflict = conflict;
    this.target = target;
    this.status = status;
    this.lowest = lowest;
    this.highest = highest;
    this.leastRejected = leastRejected;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns an interval between two verified ends. */
  public static Interval between(
      String target, Point lowest, Point highest, List<String> warnings) {
    return new Interval(target, Status.OK, lowest, highest, null, null, List.of(), warnings);
  }

  /** Returns an empty interval, with the test at the value that comes nearest to passing. */
  public static Interval empty(String target, TestResult leastRejected, List<String> warnings) {
    return new Interval(target, Status.EMPTY, null, null, leastRejected, null, List.of(), warnings);
  }

  /** Returns an empty interval, with the conditions that the sample cannot meet together. */
  public static Interval empty(String target, Conflict conflict, List<String> warnings) {
    return new Interval(target, Status.EMPTY, null, null, null, conflict, List.of(), warnings);
  }

  /** Returns an unfinished search, with the furthest accepted points that it found, if any. */
  public static Interval notConverged(
      String target, @Nullable Point lowest, @Nullable Point highest, List<String> warnings) {
    return new Interval(
        target, Status.NOT_CONVERGED, lowest, highest, null, null, List.of(), warnings);
  }

  /** Returns the same interval, with the gaps that its set has. */
  public Interval withGaps(List<Gap> found) {
    return new Interval(target, status, lowest, highest, leastRejected, conflict, found, warnings);
  }

  /**
   * Returns the same interval, with more said of its lower (-1) and upper (1) end, if it has ends.
   */
  public Interval withEnds(BiFunction<Integer, Point, Point> change) {
    return status != Status.OK || lowest == null || highest == null
        ? this
        : new Interval(
            target,
            status,
            change.apply(-1, lowest),
            change.apply(1, highest),
            leastRejected,
            conflict,
            gaps,
            warnings);
  }

  /** Returns the same interval, with one more warning. */
  public Interval withWarning(String warning) {
    List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Interval(target, status, lowest, highest, leastRejected, conflict, gaps, all);
  }

  /** Returns the gaps that were found, rising. Only some methods look for them. */
  public List<Gap> gaps() {
    return gaps;
  }

  /** Returns the target's name. */
  public String target() {
    return target;
  }

  public Status status() {
    return status;
  }

  /**
   * Returns the lower end.
   *
   * @throws IllegalStateException unless the status is {@link Status#OK}
   */
  public double lower() {
    return end(lowest);
  }

  /**
   * Returns the upper end.
   *
   * @throws IllegalStateException unless the status is {@link Status#OK}
   */
  public double upper() {
    return end(highest);
  }

  private double end(@Nullable Point point) {
    if (status != Status.OK || point == null) {
      throw new IllegalStateException("the interval for " + target + " has no ends: " + status);
    }
    return point.value;
  }

  /**
   * Returns the lower end or, short of it, the accepted point with the least target that was found.
   */
  public Optional<Point> lowest() {
    return Optional.ofNullable(lowest);
  }

  /**
   * Returns the upper end or, short of it, the accepted point with the greatest target that was
   * found.
   */
  public Optional<Point> highest() {
    return Optional.ofNullable(highest);
  }

  /** Returns, for an empty interval, the test at the value with the least violation. */
  public Optional<TestResult> leastRejected() {
    return Optional.ofNullable(leastRejected);
  }

  /** Returns, for an interval that is empty because the sample's set is, the reason. */
  public Optional<Conflict> conflict() {
    return Optional.ofNullable(conflict);
  }

  /** Returns the warnings that bear on this interval, those about the whole model included. */
  public List<String> warnings() {
    return warnings;
  }
}
