package org.partid.semiinfinite;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** A number of a {@link SequenceProgram}: known, or estimated from its observations. Immutable. */
public final class Quantity {
  private final double value;
  private final Optional<Supplier<double[]>> influences;

  private Quantity(double value, Optional<Supplier<double[]>> influences) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a quantity must be finite, not " + value);
    }
    this.value = value;
    this.influences = influences;
  }

  public static Quantity known(double value) {
    return new Quantity(value, Optional.empty());
  }

  /** Returns the mean of one value for each observation. */
  public static Quantity mean(double... observations) {
    double[] copy = observations.clone();
    return estimated(Arrays.stream(copy).average().orElse(Double.NaN), copy::clone);
  }

  /**
   * Returns any estimate.
   *
   * @param influences each observation's, up to a constant; asked for only where the term binds
   */
  public static Quantity estimated(double value, Supplier<double[]> influences) {
    return new Quantity(value, Optional.of(influences));
  }

  public double value() {
    return value;
  }

  /** Returns each observation's influence; nothing if the number is known. */
  public Optional<double[]> influences() {
    return influences.map(Supplier::get);
  }
}
