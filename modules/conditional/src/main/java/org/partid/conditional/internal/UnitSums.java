package org.partid.conditional.internal;

import java.util.Arrays;
import org.partid.moments.Design;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.cells.Atoms;

/**
 * The sums behind instrumented moments where there are weights, clusters or blocks. A unit has a
 * weight W, and a sum s of each term over its rows in each cell; its deviation is s less W times
 * the mean. So a covariance needs the sums over the units of s s', s W and W W.
 */
final class UnitSums implements TermSums {
  private final Layout layout;
  private final Design design;
  private final int[][] termsOf;
  private final int terms;
  private final Products products;
  private final double size;

  /** Whether covariances are wanted at all; and whether also those between a cell and the whole. */
  private final boolean second;

  private final boolean cross;

  /**
   * By cell, entry and draw. The entries are each s, each s W, the products, and those with the
   * whole.
   */
  private final double[][][] table;

  /** Starts with no draw filled in, for resamples of so many units. */
  UnitSums(Layout layout, int[][] termsOf, boolean second, boolean cross, int draws, int size) {
    this.layout = layout;
    this.termsOf = termsOf;
    this.second = second;
    this.cross = second && cross && layout.mixesWhole;
    this.size = size;
    design = layout.atoms.design();
    products = new Products(termsOf, cross);
    terms = products.terms();
    int entries = second ? 2 * terms + products.count() + (this.cross ? terms * terms : 0) : terms;
    table = new double[layout.cells][entries][draws];
  }

  /** Returns the sample's own sums, as those of one draw. */
  static UnitSums ofSample(Layout layout, Terms terms, boolean cross) {
    Design design = layout.atoms.design();
    var sums = new UnitSums(layout, terms.termsOf(), true, cross, 1, design.units());
    double[][] whole = {};
    for (int cell = 0; cell < layout.cells; cell++) {
      double[][] own = sums.byUnit(terms.columns(), cell);
      double[] totals = Arrays.stream(own).mapToDouble(term -> Arrays.stream(term).sum()).toArray();
      Arrays.setAll(own, t -> design.windows(own[t]));
      whole = cell == Layout.WHOLE ? own : whole;
      double[] values = new double[sums.table[cell].length];
      double[] entries = new double[values.length];
      for (int k = 0; k < own[0].length; k++) {
        if (sums.evaluate(own, whole, k, values)) {
          Vectors.addMultiple(entries, 1, values);
        }
      }
      for (int e = 0; e < entries.length; e++) {
        sums.table[cell][e][0] = e < totals.length ? totals[e] : entries[e];
      }
    }
    return sums;
  }

  /** Returns, by term and unit, the weighted sum over the unit's rows in a cell. */
  private double[][] byUnit(double[][] columns, int cell) {
    double[][] sums = new double[terms][design.units()];
    Atoms atoms = layout.atoms;
    for (int atom : layout.atomsOf(cell)) {
      for (int k = atoms.start(atom); k < atoms.start(atom + 1); k++) {
        int row = atoms.at(k);
        int unit = design.unit(row);
        sums[0][unit] += design.weight(row);
        for (int t = 1; t < terms; t++) {
          sums[t][unit] += columns[t].length == 0 ? 0 : design.weight(row) * columns[t][row];
        }
      }
    }
    return sums;
  }

  /** Writes one unit's part of each entry; returns false if it has no weight in the cell. */
  private boolean evaluate(double[][] own, double[][] whole, int unit, double[] values) {
    if (own[0][unit] == 0) {
      return false;
    }
    for (int t = 0; t < terms; t++) {
      values[t] = own[t][unit];
    }
    for (int t = 0; second && t < terms; t++) {
      values[terms + t] = own[t][unit] * whole[0][unit];
    }
    for (int p = 0; second && p < products.count(); p++) {
      values[2 * terms + p] = own[products.first(p)][unit] * own[products.second(p)][unit];
    }
    for (int k = 0; cross && k < terms * terms; k++) {
      values[2 * terms + products.count() + k] = own[k / terms][unit] * whole[k % terms][unit];
    }
    return true;
  }

  @Override
  public void fill(double[][] columns, CountTable.Batch batch) {
    double[][] whole = byUnit(columns, Layout.WHOLE);
    double[] counts = new double[batch.draws()];
    double[] values = new double[table[0].length];
    for (int cell = 0; cell < layout.cells; cell++) {
      double[][] own = cell == Layout.WHOLE ? whole : byUnit(columns, cell);
      double[][] sums = new double[values.length][batch.draws()];
      for (int unit = 0; unit < design.units(); unit++) {
        if (evaluate(own, whole, unit, values) && batch.read(unit, counts)) {
          for (int e = 0; e < values.length; e++) {
            Loops.add(sums[e], values[e], counts);
          }
        }
      }
      for (int e = 0; e < sums.length; e++) {
        System.arraycopy(sums[e], 0, table[cell][e], batch.first(), batch.draws());
      }
    }
  }

  @Override
  public void fail(int draw) {
    Arrays.stream(table).flatMap(Arrays::stream).forEach(draws -> draws[draw] = Double.NaN);
  }

  @Override
  public CellMeans with(double[][] factors) {
    double[] total = table[Layout.WHOLE][0];
    return new CellMeans() {
      /** Returns a moment's sum from its terms' entries, which start at some place. */
      private double[] combined(int cell, int moment, int start) {
        double[] sum = new double[total.length];
        for (int k = 0; k < termsOf[moment].length; k++) {
          Loops.add(sum, factors[moment][k], table[cell][start + termsOf[moment][k]]);
        }
        return sum;
      }

      @Override
      public double[] mean(int cell, int moment) {
        double[] mean = combined(cell, moment, 0);
        Arrays.setAll(mean, d -> mean[d] / total[d]);
        return mean;
      }

      @Override
      public double[] covariance(
          int firstCell, int first, int secondCell, int other, double[] a, double[] b) {
        if (firstCell < secondCell) {
          return covariance(secondCell, other, firstCell, first, b, a);
        }
        double[] sum = new double[total.length];
        for (int k = 0; k < termsOf[first].length; k++) {
          for (int l = 0; l < termsOf[other].length; l++) {
            int t = termsOf[first][k];
            int u = termsOf[other][l];
            int entry =
                firstCell == secondCell ? products.of(t, u) : products.count() + t * terms + u;
            Loops.add(
                sum, factors[first][k] * factors[other][l], table[firstCell][2 * terms + entry]);
          }
        }
        double[] ofFirst = combined(firstCell, first, terms);
        double[] ofOther = combined(secondCell, other, terms);
        double[] squares = table[Layout.WHOLE][terms];
        for (int d = 0; d < sum.length; d++) {
          sum[d] += a[d] * b[d] * squares[d] - b[d] * ofFirst[d] - a[d] * ofOther[d];
          sum[d] *= size / (total[d] * total[d]);
        }
        return sum;
      }
    };
  }
}
