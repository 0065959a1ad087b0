package org.partid.moments;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a model's sample is drawn, and how it is completed by simulation. Immutable. */
public final class Sampling {
  private final int simulations;
  private final long seed;

  private Sampling(int simulations, long seed) {
    this.simulations = simulations;
    this.seed = seed;
  }

  /** Returns 20 draws of each simulated variable for each row, from seed 1. */
  public static Sampling withDefaults() {
    return new Sampling(20, 1);
  }

  /** Sets the number of draws for each row, and their seed. */
  public Sampling withSimulations(int count, long from) {
    if (count < 1) {
      throw new IllegalArgumentException("each row needs at least one draw, not " + count);
    }
    return new Sampling(count, from);
  }

  public int simulations() {
    return simulations;
  }

  /** Returns the seed of the simulated variables. */
  public long seed() {
    return seed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sampling that && simulations == that.simulations && seed == that.seed;
  }

  @Override
  public int hashCode() {
    return Objects.hash(simulations, seed);
  }
}
