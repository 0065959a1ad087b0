package org.partid.studies.internal;

/**
 * What one replication gave for one target, or for one test.
 *
 * @param values none, for an empty interval or a failure
 * @param failure the cause; an empty text if there was no failure
 */
public record Result(double[] values, String failure) {
  static final Result EMPTY = of();

  public static Result of(double... values) {
    return new Result(values, "");
  }

  static Result failed(String cause) {
    return new Result(new double[0], cause);
  }

  boolean hasFailed() {
    return !failure.isEmpty();
  }

  boolean isEmpty() {
    return values.length == 0 && !hasFailed();
  }
}
