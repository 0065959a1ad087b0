package org.partid.backend.dense.internal;

/** A run of screening steps. The first block that takes them sets each one's target and gain. */
final class Steps {
  /** The numbers of draws from which a target, a gain and a bar are set. */
  private static final int TARGET_SAMPLE = 64;

  private static final int GAIN_SAMPLE = 16;
  private static final int BAR_SAMPLE = 192;

  private final double[] depths;
  private final double[] strengths;
  private final boolean following;
  private final float[] targets;
  private final float[] gains;
  private boolean planned;
  private double mean;
  private double deviation;

  /**
   * Takes, for each step, how many standard deviations of the draws' largest rows its target lies
   * below their mean, and a factor for its gain.
   *
   * @param following whether that mean is taken again before each step, or only before the first
   */
  Steps(double[] depths, double[] strengths, boolean following) {
    this.depths = depths;
    this.strengths = strengths;
    this.following = following;
    targets = new float[depths.length];
    gains = new float[depths.length];
  }

  /** Takes the steps, and leaves the block with its bounds. */
  void take(Block block) {
    for (int k = 0; k < depths.length; k++) {
      if (k > 0) {
        block.evaluate();
      }
      if (!planned) {
        plan(k, block);
      }
      block.step(targets[k], gains[k]);
    }
    planned = true;
    block.bound();
  }

  private void plan(int step, Block block) {
    if (step == 0 || following) {
      describe(block.largest, block.measure(TARGET_SAMPLE));
    }
    targets[step] = (float) (mean - depths[step] * deviation);
    // Only the rows above the target push, so the fewer they are, the harder each must.
    gains[step] =
        (float) (strengths[step] / Math.sqrt(block.shareAbove(targets[step], GAIN_SAMPLE)));
  }

  /** Leaves out values far above the family's size, which are those of failed draws. */
  private void describe(float[] values, int sample) {
    double sum = 0;
    double squares = 0;
    int count = 0;
    for (int b = 0; b < sample; b++) {
      if (values[b] < Block.FAR) {
        sum += values[b];
        squares += values[b] * values[b];
        count++;
      }
    }
    mean = sum / Math.max(count, 1);
    deviation = Math.sqrt(Math.max(0, squares / Math.max(count, 1) - mean * mean));
  }

  /** Returns a level that about a share of some values exceed, judging by the first few. */
  static float exceededBy(double share, float[] values, int count) {
    int sample = Math.min(BAR_SAMPLE, count);
    float low = Block.FAR;
    float high = -Block.FAR;
    for (int i = 0; i < sample / 4; i++) {
      low = values[i] < low ? values[i] : low;
      high = values[i] > high && values[i] < Block.FAR ? values[i] : high;
    }
    int[] counts = new int[64];
    float perBin = (counts.length - 1) / (high - low);
    for (int i = 0; i < sample; i++) {
      counts[Math.max(0, Math.min((int) ((values[i] - low) * perBin), counts.length - 1))]++;
    }
    int above = 0;
    for (int bin = counts.length - 1; bin > 0 && low < high; bin--) {
      above += counts[bin];
      if (above > share * sample) {
        return low + bin / perBin;
      }
    }
    return -Float.MAX_VALUE;
  }
}
