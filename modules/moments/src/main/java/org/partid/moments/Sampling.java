package org.partid.moments;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a model's sample was drawn, how to resample it, and how to complete it by simulation.
 * Immutable.
 */
public final class Sampling {
  /** The way in which resamples are drawn. */
  public enum Scheme {
    /** As many units as the sample has, with replacement. */
    BOOTSTRAP,
    /** Each unit's deviation times a standard normal number. */
    MULTIPLIER,
    /** Circular blocks of consecutive units, with Newey-West variances of the same length. */
    BLOCK
  }

  private int simulations = 20;
  private long seed = 1;
  private Optional<Setting> weights = Optional.empty();
  private Optional<Setting> cluster = Optional.empty();
  private Scheme scheme = Scheme.BOOTSTRAP;
  private OptionalInt blockLength = OptionalInt.empty();

  private Sampling() {}

  /** Returns independent rows of equal weight, the bootstrap, and 20 simulations from seed 1. */
  public static Sampling withDefaults() {
    return new Sampling();
  }

  private Sampling with(Consumer<Sampling> change) {
    var copy = new Sampling();
    copy.simulations = simulations;
    copy.seed = seed;
    copy.weights = weights;
    copy.cluster = cluster;
    copy.scheme = scheme;
    copy.blockLength = blockLength;
    change.accept(copy);
    return copy;
  }

  /** Sets the number of draws of each simulated variable for each row, and their seed. */
  public Sampling withSimulations(int count, long from) {
    if (count < 1) {
      throw new IllegalArgumentException("each row needs at least one draw, not " + count);
    }
    return with(
        copy -> {
          copy.simulations = count;
          copy.seed = from;
        });
  }

  /** Names the column of weights. */
  public Sampling withWeights(Setting column) {
    return with(copy -> copy.weights = Optional.of(column));
  }

  /** Names the column whose equal values mark a cluster. */
  public Sampling withCluster(Setting column) {
    return with(copy -> copy.cluster = Optional.of(column));
  }

  public Sampling withScheme(Scheme value) {
    return with(copy -> copy.scheme = value);
  }

  /** Sets the units in a block; by default, the cube root of their number, rounded up. */
  public Sampling withBlockLength(int length) {
    if (length < 1) {
      throw new IllegalArgumentException("a block needs at least one unit, not " + length);
    }
    return with(copy -> copy.blockLength = OptionalInt.of(length));
  }

  public int simulations() {
    return simulations;
  }

  /** Returns the seed of the simulated variables. */
  public long seed() {
    return seed;
  }

  public Optional<Setting> weights() {
    return weights;
  }

  public Optional<Setting> cluster() {
    return cluster;
  }

  public Scheme scheme() {
    return scheme;
  }

  public OptionalInt blockLength() {
    return blockLength;
  }

  private List<Object> parts() {
    return List.of(simulations, seed, weights, cluster, scheme, blockLength);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sampling that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }
}
