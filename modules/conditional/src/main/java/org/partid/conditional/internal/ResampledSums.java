package org.partid.conditional.internal;

import java.util.Arrays;
import org.partid.moments.internal.cells.Atoms;

/**
 * The mean of each product of terms, times each cell's indicator, in each resample of a plain
 * design.
 */
final class ResampledSums implements TermSums {
  private final Layout layout;
  private final int[][] termsOf;
  private final Products products;
  private final double size;

  /** By cell, product and draw. */
  private final double[][][] table;

  /** Starts with no draw filled in. */
  ResampledSums(Layout layout, int[][] termsOf, boolean cross, int draws, int size) {
    this.layout = layout;
    this.termsOf = termsOf;
    this.size = size;
    products = new Products(termsOf, cross);
    table = new double[layout.cells][products.count()][draws];
  }

  /** Takes one pass over the rows, and one over the finest cells. */
  @Override
  public void fill(double[][] columns, CountTable.Batch batch) {
    Atoms atoms = layout.atoms;
    double[][] sums = new double[products.count()][batch.draws()];
    double[] values = new double[products.count()];
    double[] counts = new double[batch.draws()];
    for (int atom = 0; atom < atoms.count(); atom++) {
      for (int k = atoms.start(atom); k < atoms.start(atom + 1); k++) {
        if (batch.read(atoms.at(k), counts)) {
          products.evaluate(columns, atoms.at(k), values);
          for (int p = 0; p < values.length; p++) {
            Loops.add(sums[p], values[p], counts);
          }
        }
      }
      for (int p = 0; p < sums.length; p++) {
        for (int cell : layout.cellsOf[atom]) {
          addTo(table[cell][p], batch.first(), sums[p]);
        }
        Arrays.fill(sums[p], 0);
      }
    }
  }

  private static void addTo(double[] all, int first, double[] part) {
    if (first == 0) {
      Loops.add(all, 1, part);
      return;
    }
    for (int b = 0; b < part.length; b++) {
      all[first + b] += part[b];
    }
  }

  @Override
  public void fail(int draw) {
    Arrays.stream(table).flatMap(Arrays::stream).forEach(draws -> draws[draw] = Double.NaN);
  }

  @Override
  public CellMeans with(double[][] factors) {
    return new CellMeans.OfRows() {
      @Override
      public double[] mean(int cell, int moment) {
        double[] mean = new double[table[cell][0].length];
        for (int k = 0; k < termsOf[moment].length; k++) {
          Loops.add(
              mean, factors[moment][k] / size, table[cell][products.of(0, termsOf[moment][k])]);
        }
        return mean;
      }

      @Override
      public double[] product(int cell, int first, int second) {
        double[] product = new double[table[cell][0].length];
        for (int k = 0; k < termsOf[first].length; k++) {
          for (int l = first == second ? k : 0; l < termsOf[second].length; l++) {
            double factor =
                (first == second && k != l ? 2 : 1) * factors[first][k] * factors[second][l] / size;
            Loops.add(
                product, factor, table[cell][products.of(termsOf[first][k], termsOf[second][l])]);
          }
        }
        return product;
      }
    };
  }
}
