package org.partid.moments;

import java.util.Arrays;
import org.partid.moments.internal.Vectors;

/** Each distinct row's surplus weight in the first draws, for as many as fit a budget of memory. */
final class SurplusTable {
  /** The rows that a product takes at once, so that each sum is read and written less often. */
  private static final int ROWS = 4;

  /** The draws that are made before they are stored, so that the stores run along the table. */
  private static final int BATCH = 8;

  final int draws;

  /** By group and draw: whole numbers if there are no weights, and else any. */
  private final short[][] counted;

  private final double[][] weighed;

  SurplusTable(RowGroups groups, Resamples resamples, int wanted, long bytes) {
    // Up to 2^24 rows, a surplus would have to be 16 standard deviations to overflow a short.
    boolean whole =
        resamples.hasRowCounts() && groups.design().isPlain() && groups.rows() <= 1 << 24;
    long fitting = bytes / groups.count() / (whole ? Short.BYTES : Double.BYTES);
    // A few draws would take more in the arrays' headers than they save.
    draws = fitting >= wanted ? wanted : fitting < BATCH ? 0 : (int) fitting;
    counted = new short[whole && draws > 0 ? groups.count() : 0][draws];
    weighed = new double[!whole && draws > 0 ? groups.count() : 0][draws];
    double[][] batch = new double[BATCH][];
    for (int first = 0; first < draws; first += BATCH) {
      int count = Math.min(BATCH, draws - first);
      for (int k = 0; k < count; k++) {
        batch[k] = groups.surplus(resamples, first + k);
      }
      for (int g = 0; g < groups.count(); g++) {
        for (int k = 0; k < count; k++) {
          if (whole) {
            counted[g][first + k] = (short) batch[k][g];
          } else {
            weighed[g][first + k] = batch[k][g];
          }
        }
      }
    }
  }

  /** Multiplies some columns, each with a value for every group, by the table. For one thread. */
  final class Product {
    private final double[][] columns;
    private final double[][] sums;
    private final double[][] widened = new double[ROWS][draws];
    private final double[][] rows = new double[ROWS][];

    Product(double[][] columns) {
      this.columns = columns;
      sums = new double[columns.length][draws];
    }

    /** Returns the sums over a run of groups, by column and draw, until the next call. */
    double[][] over(int from, int to) {
      for (double[] sum : sums) {
        Arrays.fill(sum, 0);
      }
      for (int g = from; g < to && draws > 0; g += ROWS) {
        int count = Math.min(ROWS, to - g);
        for (int k = 0; k < count; k++) {
          rows[k] = weighed.length > 0 ? weighed[g + k] : widen(counted[g + k], widened[k]);
        }
        for (int c = 0; c < columns.length; c++) {
          if (count == ROWS) {
            addRows(sums[c], columns[c], g, rows);
          } else {
            for (int k = 0; k < count; k++) {
              Vectors.addMultiple(sums[c], columns[c][g + k], rows[k]);
            }
          }
        }
      }
      return sums;
    }
  }

  private static void addRows(double[] sum, double[] column, int g, double[][] rows) {
    double w0 = column[g];
    double w1 = column[g + 1];
    double w2 = column[g + 2];
    double w3 = column[g + 3];
    double[] r0 = rows[0];
    double[] r1 = rows[1];
    double[] r2 = rows[2];
    double[] r3 = rows[3];
    for (int b = 0; b < sum.length; b++) {
      sum[b] += (w0 * r0[b] + w1 * r1[b]) + (w2 * r2[b] + w3 * r3[b]);
    }
  }

  private static double[] widen(short[] stored, double[] into) {
    for (int b = 0; b < into.length; b++) {
      into[b] = stored[b];
    }
    return into;
  }
}
