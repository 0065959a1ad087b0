package org.partid.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One target's confidence interval. It has ends only when its status is {@link Status#OK}. */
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
   * A parameter value that the test accepts.
   *
   * @param value the target there
   * @param at the parameters, by name
   */
  public record Point(double value, Map<String, Double> at) {
    /** Copies the parameters, keeping their order. */
    public Point {
      at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
    }
  }

  private final String target;
  private final Status status;
  private final @Nullable Point lowest;
  private final @Nullable Point highest;
  private final @Nullable TestResult leastRejected;
  private final List<String> warnings;

  private Interval(
      String target,
      Status status,
      @Nullable Point lowest,
      @Nullable Point highest,
      @Nullable TestResult leastRejected,
      List<String> warnings) {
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
    return new Interval(target, Status.OK, lowest, highest, null, warnings);
  }

  /** Returns an empty interval, with the test at the value that comes nearest to passing. */
  public static Interval empty(String target, TestResult leastRejected, List<String> warnings) {
    return new Interval(target, Status.EMPTY, null, null, leastRejected, warnings);
  }

  /** Returns an unfinished search, with the furthest accepted points that it found, if any. */
  public static Interval notConverged(
      String target, @Nullable Point lowest, @Nullable Point highest, List<String> warnings) {
    return new Interval(target, Status.NOT_CONVERGED, lowest, highest, null, warnings);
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

  /** Returns the accepted point with the least target that was found. */
  public Optional<Point> lowest() {
    return Optional.ofNullable(lowest);
  }

  /** Returns the accepted point with the greatest target that was found. */
  public Optional<Point> highest() {
    return Optional.ofNullable(highest);
  }

  /** Returns, for an empty interval, the test at the value with the least violation. */
  public Optional<TestResult> leastRejected() {
    return Optional.ofNullable(leastRejected);
  }

  /** Returns the warnings that bear on this interval, those about the whole model included. */
  public List<String> warnings() {
    return warnings;
  }
}
