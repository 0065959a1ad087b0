package org.partid.moments.internal;

import java.util.SplittableRandom;

/** Gives each random need a stream of its own. */
public final class Streams {
  private Streams() {}

  /** Returns a seed that is unrelated to a user's seed, and to those for other purposes. */
  public static long seed(long seed, long purpose) {
    return new SplittableRandom(new SplittableRandom(~seed).nextLong() ^ purpose)
        .split()
        .nextLong();
  }
}
