package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.partid.moments.Design;
import org.partid.moments.internal.Cholesky;
import org.partid.moments.internal.Streams;
import org.partid.moments.internal.Vectors;

/**
 * Draws from the Gaussian process whose covariance is the sample's, over all moments and cells.
 * Sums over disjoint atoms are independent, so each atom needs only a few normal numbers, and they
 * are the same at every parameter value. Safe for several threads.
 */
final class GaussianDraws {
  private static final long STREAM = 0x6e6f726d616cL;
  private static final long MOST_KEPT = 12_000_000;

  private final long seed;
  private final int draws;
  private final Map<Long, double[][]> kept = new ConcurrentHashMap<>();

  GaussianDraws(long seed, int draws) {
    this.seed = Streams.seed(seed, STREAM);
    this.draws = draws;
  }

  private double[][] normals(long signature, int count) {
    double[][] normals = kept.get(signature);
    if (normals == null) {
      var random = new SplittableRandom(Streams.seed(seed, signature));
      normals =
          Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(draws).toArray())
              .limit(count)
              .toArray(double[][]::new);
      if ((long) kept.size() * count * draws < MOST_KEPT) {
        kept.put(signature, normals);
      }
    }
    return normals;
  }

  /**
   * Returns, by cell, moment and draw, the limit of sqrt(n) times the error in the mean.
   *
   * @param factors those of every column of the terms; after the moments, any influences
   */
  double[][][] process(AtomTerms terms, double[][] factors, CellMeans sample, int moments) {
    Layout layout = terms.layout;
    int size = factors.length;
    double n = layout.atoms.design().units();
    double[][][] process = new double[layout.cells][][];
    Arrays.setAll(process, cell -> new double[cell == Layout.WHOLE ? size : moments][draws]);
    double[] total = new double[draws];
    double[] own = new double[draws];
    double[][] covariance = new double[size][size];
    for (int atom = 0; atom < layout.atoms.count(); atom++) {
      double[][] normals = normals(layout.atoms.signature(atom), size + 1);
      double root = Math.sqrt(terms.size(atom) / n);
      Loops.add(total, root, normals[size]);
      for (int j = 0; j < size; j++) {
        for (int l = 0; l <= j; l++) {
          covariance[j][l] = terms.scatter(atom, j, l, factors) / n;
        }
      }
      var factor = new Cholesky(covariance, 1e-12);
      for (int j = 0; j < size; j++) {
        Arrays.fill(own, 0);
        Loops.add(own, root * terms.mean(atom, j, factors), normals[size]);
        for (int l = 0; l <= j; l++) {
          Loops.add(own, factor.at(j, l), normals[l]);
        }
        for (int cell : j < moments ? layout.cellsOf[atom] : new int[] {Layout.WHOLE}) {
          Loops.add(process[cell][j], 1, own);
        }
      }
    }
    for (int cell = 0; cell < layout.cells; cell++) {
      for (int j = 0; j < moments; j++) {
        Loops.add(process[cell][j], -sample.mean(cell, j)[0], total);
      }
    }
    return process;
  }

  /** Returns draws of sqrt(n) times the error of estimates from a sample of their own. */
  double[][] independent(double[][] influences, Design own, int n) {
    int size = influences.length;
    double[][] deviations = Arrays.stream(influences).map(own::deviations).toArray(double[][]::new);
    double[][] covariance = new double[size][size];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l <= k; l++) {
        covariance[k][l] = Vectors.dot(deviations[k], deviations[l]) * n / own.units();
      }
    }
    var factor = new Cholesky(covariance, 1e-12);
    double[][] normals = normals(STREAM, size);
    double[][] errors = new double[size][draws];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l <= k; l++) {
        Loops.add(errors[k], factor.at(k, l), normals[l]);
      }
    }
    return errors;
  }
}
