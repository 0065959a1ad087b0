package org.partid.moments.internal;

import java.util.SplittableRandom;

/** Gives each random need a stream of its own. */
public final class Streams {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private Streams() {}

  /** Returns the seed of the stream that starts at some position of another. */
  public static long from(long seed, long position) {
    return seed + position * GOLDEN_GAMMA;
  }

  /** Returns the value at a position, from 0, of {@code new SplittableRandom(seed).nextLong()}. */
  public static long value(long seed, long position) {
    long bits = from(seed, position + 1);
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** Returns a seed that is unrelated to a user's seed, and to those for other purposes. */
  public static long seed(long seed, long purpose) {
    return new SplittableRandom(new SplittableRandom(~seed).nextLong() ^ purpose)
        .split()
        .nextLong();
  }
}
