package org.partid.moments.internal.graph;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.partid.moments.internal.Streams;

/**
 * The draws of a model's simulated variables. Each is computed from its position in a SplitMix64
 * stream, so none need be stored, and none depends on the order of the work. Immutable.
 */
public final class Simulator {
  /** What the draws are for. Each variable has a stream for each. */
  public enum Purpose {
    SAMPLE(0),
    CENTRE(1),
    RESAMPLES(2);

    private final int number;

    Purpose(int number) {
      this.number = number;
    }
  }

  private static final long STREAM = 0x73696d756c617465L;

  /** What an array takes beside its entries, in doubles. */
  private static final int ARRAY_HEADER = 3;

  private final List<Shock> shocks;
  private final long seed;
  private final Purpose purpose;

  /** The number of draws that each key has. */
  private final int count;

  /** The one draw that stands for all, in tracing an error; or else -1. */
  private final int only;

  /**
   * By variable, draw and key: the values of the first keys, where they are used again and again.
   */
  private final double[][][] kept;

  /** Returns the sample's draws, so many for each row. */
  public static Simulator of(List<Shock> shocks, int count, long seed) {
    return new Simulator(shocks, seed, Purpose.SAMPLE, count, -1, new double[0][][]);
  }

  private Simulator(
      List<Shock> shocks, long seed, Purpose purpose, int count, int only, double[][][] kept) {
    this.shocks = shocks;
    this.seed = seed;
    this.purpose = purpose;
    this.count = count;
    this.only = only;
    this.kept = kept;
  }

  /** Returns independent draws of the same variables. */
  public Simulator with(Purpose other, int draws) {
    return new Simulator(shocks, seed, other, draws, -1, new double[0][][]);
  }

  /** Returns one of each key's draws alone. */
  Simulator only(int draw) {
    return new Simulator(shocks, seed, purpose, count, draw, kept);
  }

  /**
   * Returns the same draws, with those of as many of the first keys stored as fit in some memory.
   */
  public Simulator keeping(long keys, long bytes) {
    int fit =
        (int)
            Math.min(
                keys, bytes / Double.BYTES / Math.max(1, shocks.size()) / count - ARRAY_HEADER);
    if (fit <= 0 || shocks.isEmpty()) {
      return this;
    }
    double[][][] values = new double[shocks.size()][count][fit];
    var cursor = new Cursor(1024);
    double[] block = new double[1024];
    for (int from = 0; from < fit; from += block.length) {
      long first = from;
      int length = Math.min(block.length, fit - from);
      cursor.moveTo(i -> first + i, length);
      for (int k = 0; k < shocks.size() * count; k++) {
        cursor.fill(k / count, k % count, block, length);
        System.arraycopy(block, 0, values[k / count][k % count], from, length);
      }
    }
    return new Simulator(shocks, seed, purpose, count, only, values);
  }

  public int count() {
    return count;
  }

  /** Reads the draws of a block of keys. For one thread. */
  final class Cursor {
    private final QuantileTable[] tables =
        shocks.stream().map(QuantileTable::of).toArray(QuantileTable[]::new);

    /** What moves a stream's seed to each key's first draw. */
    private final long[] offsets;

    private final long[] bits;

    private final int[] stored;
    private boolean allStored;

    Cursor(int block) {
      offsets = new long[block];
      bits = new long[block];
      stored = new int[block];
    }

    int rounds() {
      return only < 0 ? count : 1;
    }

    void moveTo(IntToLongFunction keys, int length) {
      allStored = kept.length > 0;
      for (int i = 0; i < length; i++) {
        long key = keys.applyAsLong(i);
        offsets[i] = Streams.from(0, key * count);
        stored[i] = (int) key;
        allStored = allStored && key < kept[0][0].length;
      }
    }

    /** Writes one draw of a variable for each key. */
    void fill(int variable, int round, double[] values, int length) {
      int draw = only < 0 ? round : only;
      if (allStored) {
        BlockLoops.gather(values, kept[variable][draw], stored, length);
        return;
      }
      long stream =
          Streams.from(Streams.value(seed ^ STREAM, 3L * variable + purpose.number), draw);
      if (shocks.get(variable) == Shock.UNIFORM) {
        for (int i = 0; i < length; i++) {
          values[i] = QuantileTable.share(Streams.value(stream + offsets[i], 0));
        }
        return;
      }
      mix(stream, length);
      QuantileTable table = tables[variable];
      for (int i = 0; i < length; i++) {
        values[i] = table.at(bits[i]);
      }
    }

    /** A loop of its own, which vectorizes where the processor multiplies 64-bit lanes. */
    private void mix(long stream, int length) {
      for (int i = 0; i < length; i++) {
        bits[i] = Streams.value(stream + offsets[i], 0);
      }
    }
  }
}
