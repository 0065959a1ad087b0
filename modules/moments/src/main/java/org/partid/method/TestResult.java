package org.partid.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.partid.moments.Moment;

/** A test of one parameter value. Immutable. */
public final class TestResult {
  private final Map<String, Double> at;
  private final double statistic;
  private final double criticalValue;
  private final OptionalDouble pValue;
  private final List<Violation> violations;
  private final Provenance provenance;
  private final Corrections corrections;

  /**
   * A moment that by itself exceeds the critical value.
   *
   * @param moment the moment
   * @param studentized the statistic that it would give alone
   */
  public record Violation(Moment moment, double studentized) {}

  /** Creates a result. */
  public TestResult(
      Map<String, Double> at,
      double statistic,
      double criticalValue,
      OptionalDouble pValue,
      List<Violation> violations,
      Provenance provenance) {
    this(at, statistic, criticalValue, pValue, violations, provenance, Corrections.NONE);
  }

  /** Creates the result of a test that allows for simulation. */
  public TestResult(
      Map<String, Double> at,
      double statistic,
      double criticalValue,
      OptionalDouble pValue,
      List<Violation> violations,
      Provenance provenance,
      Corrections corrections) {
    this.corrections = corrections;
    this.at = Collections.unmodifiableMap(new LinkedHashMap<>(at));
    this.statistic = statistic;
    this.criticalValue = criticalValue;
    this.pValue = pValue;
    this.violations = List.copyOf(violations);
    this.provenance = provenance;
  }

  /** Returns the value tested, by parameter name. */
  public Map<String, Double> at() {
    return at;
  }

  public double statistic() {
    return statistic;
  }

  public double criticalValue() {
    return criticalValue;
  }

  /** Returns whether the statistic exceeds the critical value. */
  public boolean rejects() {
    return statistic > criticalValue;
  }

  /** Returns the share of draws at or above the statistic, where there are draws. */
  public OptionalDouble pValue() {
    return pValue;
  }

  /** Returns the moments behind a rejection, the worst first. */
  public List<Violation> violations() {
    return violations;
  }

  public Corrections corrections() {
    return corrections;
  }

  public Provenance provenance() {
    return provenance;
  }
}
