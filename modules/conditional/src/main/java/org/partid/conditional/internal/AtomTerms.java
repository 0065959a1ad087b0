package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.partid.moments.Design;
import org.partid.moments.internal.cells.Atoms;

/**
 * The means of some terms in each atom, and their sums of squares and products about those. Each
 * unit must lie within one atom, and counts by the square of its weight, as it does in a variance.
 * Immutable.
 */
final class AtomTerms {
  final Layout layout;
  final int[][] termsOf;

  private final double[] sizes;
  private final double[][] means;
  private final double[][][] scatter;

  AtomTerms(Layout layout, Terms terms) {
    this.layout = layout;
    termsOf = terms.termsOf();
    Atoms atoms = layout.atoms;
    Design design = atoms.design();
    double[] weights = design.unitSums(row -> 1);
    double[][] columns =
        design.isPlain() ? terms.columns() : unitMeans(design, terms.columns(), weights);
    int[] atomOf = new int[design.units()];
    IntStream.range(0, design.rows()).forEach(row -> atomOf[design.unit(row)] = atoms.of(row));
    int[] held = IntStream.range(0, columns.length).filter(t -> columns[t].length > 0).toArray();
    sizes = new double[atoms.count()];
    means = new double[atoms.count()][columns.length];
    scatter = new double[atoms.count()][columns.length][columns.length];
    for (int i = 0; i < atomOf.length; i++) {
      weights[i] *= weights[i];
      sizes[atomOf[i]] += weights[i];
    }
    for (int t : held) {
      for (int i = 0; i < atomOf.length; i++) {
        means[atomOf[i]][t] += weights[i] * columns[t][i];
      }
    }
    for (int atom = 0; atom < means.length; atom++) {
      for (int t : held) {
        means[atom][t] /= Math.max(sizes[atom], Double.MIN_NORMAL);
      }
      means[atom][0] = 1;
    }
    double[] deviations = new double[held.length];
    for (int i = 0; i < atomOf.length; i++) {
      int atom = atomOf[i];
      for (int k = 0; k < held.length; k++) {
        deviations[k] = columns[held[k]][i] - means[atom][held[k]];
        double[] row = scatter[atom][held[k]];
        for (int l = 0; l <= k; l++) {
          row[held[l]] += weights[i] * deviations[k] * deviations[l];
        }
      }
    }
  }

  private static double[][] unitMeans(Design design, double[][] columns, double[] weights) {
    double[][] means = new double[columns.length][];
    for (int t = 0; t < columns.length; t++) {
      double[] column = columns[t];
      double[] sums = column.length == 0 ? column : design.unitSums(row -> column[row]);
      Arrays.setAll(sums, unit -> weights[unit] > 0 ? sums[unit] / weights[unit] : 0);
      means[t] = sums;
    }
    return means;
  }

  double size(int atom) {
    return sizes[atom];
  }

  /** Returns a moment's mean within an atom. */
  double mean(int atom, int moment, double[][] factors) {
    double mean = 0;
    for (int k = 0; k < termsOf[moment].length; k++) {
      mean += factors[moment][k] * means[atom][termsOf[moment][k]];
    }
    return mean;
  }

  /** Returns two moments' sum of products about their means within an atom. */
  double scatter(int atom, int first, int second, double[][] factors) {
    double sum = 0;
    for (int k = 1; k < termsOf[first].length; k++) {
      int t = termsOf[first][k];
      for (int l = 1; l < termsOf[second].length; l++) {
        int u = termsOf[second][l];
        sum +=
            factors[first][k] * factors[second][l] * scatter[atom][Math.max(t, u)][Math.min(t, u)];
      }
    }
    return sum;
  }

  /**
   * Returns the sample's means for so many of the moments, from one pass over the atoms of a plain
   * design.
   */
  CellMeans cellMeans(int moments, double[][] factors, boolean cross) {
    double[][] first = new double[layout.cells][moments];
    double[][] second = new double[layout.cells][cross ? moments * moments : moments];
    double[] own = new double[moments];
    double[] sums = new double[moments];
    double[] products = new double[second[0].length];
    double n = layout.atoms.observations();
    for (int atom = 0; atom < means.length; atom++) {
      for (int j = 0; j < moments; j++) {
        own[j] = mean(atom, j, factors);
        sums[j] = own[j] * size(atom) / n;
        for (int l = cross ? 0 : j; l <= j; l++) {
          products[cross ? j * moments + l : j] =
              scatter(atom, j, l, factors) / n + sums[j] * own[l];
        }
      }
      for (int cell : layout.cellsOf[atom]) {
        Loops.add(first[cell], 1, sums);
        Loops.add(second[cell], 1, products);
      }
    }
    return new CellMeans.OfRows() {
      @Override
      public double[] mean(int cell, int moment) {
        return new double[] {first[cell][moment]};
      }

      @Override
      public double[] product(int cell, int j, int l) {
        return new double[] {second[cell][cross ? Math.max(j, l) * moments + Math.min(j, l) : j]};
      }
    };
  }
}
