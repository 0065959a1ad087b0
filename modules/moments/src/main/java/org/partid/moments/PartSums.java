package org.partid.moments;

import org.partid.moments.internal.graph.RowProgram;

/**
 * Sums of each base over each part of a {@link RowLayout}, from which every moment's mean and
 * standard deviation follow. They are of distances from the part's first value, so that the
 * variance does not cancel.
 */
final class PartSums implements RowProgram.Sink {
  /** A standard deviation this small beside the mean is the mean's rounding. */
  static final double ROUNDING = 1e-15;

  /**
   * The places in a record; each parameter then has its slopes, and their products with the
   * distances.
   */
  private static final int SHIFT = 0;

  private static final int SUM = 1;
  private static final int SQUARES = 2;
  private static final int SLOPES = 3;

  private final RowLayout layout;
  private final int parameters;
  private final int width;
  private final double[] weights;
  private final double[][] records;
  private final double[] weighted = new double[RowProgram.BLOCK];

  /** Takes 0 parameters where no gradients are wanted. */
  PartSums(RowLayout layout, int parameters) {
    this.layout = layout;
    this.parameters = parameters;
    width = SLOPES + 2 * parameters;
    weights = new double[layout.parts()];
    records = new double[layout.bases.size()][width * layout.parts()];
  }

  @Override
  public void accept(int first, int count, double[][] block) {
    double[] sizes = layout.groups.sizes();
    for (int part = layout.partOf(first); layout.starts[part] < first + count; part++) {
      int from = Math.max(layout.starts[part] - first, 0);
      int to = Math.min(layout.starts[part + 1] - first, count);
      for (int g = from; g < to; g++) {
        weights[part] += sizes[first + g];
      }
      for (int base = 0; base < records.length; base++) {
        if (first + from == layout.starts[part]) {
          records[base][part * width + SHIFT] = block[base][from];
        }
        add(base, part * width, block, first, from, to);
      }
    }
  }

  private void add(int base, int at, double[][] block, int first, int from, int to) {
    double[] sizes = layout.groups.sizes();
    double[] record = records[base];
    double[] values = block[base];
    double shift = record[at + SHIFT];
    double sum = 0;
    double squares = 0;
    for (int g = from; g < to; g++) {
      weighted[g] = sizes[first + g] * (values[g] - shift);
      sum += weighted[g];
      squares += weighted[g] * (values[g] - shift);
    }
    record[at + SUM] += sum;
    record[at + SQUARES] += squares;
    for (int i = 0; i < parameters; i++) {
      if (layout.bases.get(base).uses(i)) {
        double[] derivative = block[records.length + base * parameters + i];
        double slopes = 0;
        double products = 0;
        for (int g = from; g < to; g++) {
          slopes += sizes[first + g] * derivative[g];
          products += weighted[g] * derivative[g];
        }
        record[at + SLOPES + 2 * i] += slopes;
        record[at + SLOPES + 2 * i + 1] += products;
      }
    }
  }

  /** Writes one moment's results, once every block is in. */
  void finish(int moment, MomentValues values) {
    int j = layout.indices[moment];
    int[] parts = layout.partsOf[moment];
    double[] record = records[layout.baseOf[moment]];
    double n = layout.groups.rows();
    double centre = parts.length == weights.length ? record[SHIFT] : 0;
    double inside = 0;
    double total = 0;
    for (int part : parts) {
      inside += weights[part];
      total += record[part * width + SUM] + weights[part] * (record[part * width + SHIFT] - centre);
    }
    double offset = total / n;
    double mean = centre + offset;
    double squares = inside < n ? (n - inside) * mean * mean : 0;
    for (int part : parts) {
      int at = part * width;
      double gap = (record[at + SHIFT] - centre) - offset;
      squares += record[at + SQUARES] + gap * (2 * record[at + SUM] + weights[part] * gap);
      for (int i = 0; i < parameters; i++) {
        double slopes = record[at + SLOPES + 2 * i];
        values.meanGradients[j][i] += slopes;
        values.sdGradients[j][i] += record[at + SLOPES + 2 * i + 1] + gap * slopes;
      }
    }
    double sd = Math.sqrt(Math.max(0, squares / n));
    values.means[j] = mean;
    values.sds[j] = sd <= ROUNDING * Math.abs(mean) ? 0 : sd;
    for (int i = 0; i < parameters; i++) {
      values.meanGradients[j][i] /= n;
      values.sdGradients[j][i] = values.sds[j] == 0 ? 0 : values.sdGradients[j][i] / (n * sd);
    }
  }
}
