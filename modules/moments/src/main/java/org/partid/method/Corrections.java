package org.partid.method;

import java.util.List;
import java.util.OptionalDouble;
import org.partid.moments.Moment;

/**
 * What simulation and smoothing add to one test.
 *
 * @param noise one entry for each tested moment; none if the model has no simulated variables
 * @param smoothing the part of the critical value that allows for smoothing, sqrt(n) mu beta
 */
public record Corrections(List<Noise> noise, OptionalDouble smoothing) {
  /** Those of a test that makes none. */
  public static final Corrections NONE = new Corrections(List.of(), OptionalDouble.empty());

  /**
   * One moment's simulation noise.
   *
   * @param moment the moment
   * @param share the part of its variance that more draws would remove, from 0 to 1
   */
  public record Noise(Moment moment, double share) {}

  /** Copies the list. */
  public Corrections {
    noise = List.copyOf(noise);
  }
}
