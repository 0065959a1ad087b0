package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The factors {@code Q R} of a matrix whose columns come and go, and stay independent. */
final class OrthogonalColumns {
  /** A column is dependent if less than this share of it lies outside the others' span. */
  private static final double DEPENDENT = 1e-10;

  private final int length;
  private final List<double[]> q = new ArrayList<>();
  private final List<double[]> r = new ArrayList<>();

  OrthogonalColumns(int length) {
    this.length = length;
  }

  int size() {
    return q.size();
  }

  /** Appends a column, unless it depends on the others. Returns whether it did. */
  boolean add(SparseVector column) {
    double[] rest = column.toDense(length);
    double whole = Vectors.norm(rest);
    double[] parts = new double[size() + 1];
    // Gram-Schmidt needs a second pass to stay orthogonal.
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < size(); k++) {
        double part = pass == 0 ? column.dot(q.get(k)) : Vectors.dot(q.get(k), rest);
        if (part != 0) {
          Vectors.addMultiple(rest, -part, q.get(k));
          parts[k] += part;
        }
      }
    }
    double outside = Vectors.norm(rest);
    if (!(outside > DEPENDENT * whole)) {
      return false;
    }
    parts[size()] = outside;
    Arrays.setAll(rest, i -> rest[i] / outside);
    q.add(rest);
    r.add(parts);
    return true;
  }

  /** Removes a column, and rotates the later ones back into a triangle. */
  void remove(int position) {
    r.remove(position);
    for (int k = position; k < r.size(); k++) {
      double hypotenuse = Math.hypot(r.get(k)[k], r.get(k)[k + 1]);
      double cos = r.get(k)[k] / hypotenuse;
      double sin = r.get(k)[k + 1] / hypotenuse;
      for (double[] column : r.subList(k, r.size())) {
        double upper = column[k];
        column[k] = cos * upper + sin * column[k + 1];
        column[k + 1] = cos * column[k + 1] - sin * upper;
      }
      double[] first = q.get(k);
      double[] second = q.get(k + 1);
      for (int i = 0; i < length; i++) {
        double upper = first[i];
        first[i] = cos * upper + sin * second[i];
        second[i] = cos * second[i] - sin * upper;
      }
    }
    q.remove(q.size() - 1);
  }

  /** Returns the weights of the columns whose sum is nearest to a target. */
  double[] leastSquares(double[] target) {
    double[] weights = new double[size()];
    Arrays.setAll(weights, k -> Vectors.dot(q.get(k), target));
    for (int k = size() - 1; k >= 0; k--) {
      double[] column = r.get(k);
      weights[k] /= column[k];
      for (int i = 0; i < k; i++) {
        weights[i] -= column[i] * weights[k];
      }
    }
    return weights;
  }

  /** Returns the shortest vector that has the given product with each column. */
  double[] shortest(double[] products) {
    double[] vector = new double[length];
    double[] parts = products.clone();
    for (int k = 0; k < size(); k++) {
      double[] column = r.get(k);
      for (int i = 0; i < k; i++) {
        parts[k] -= column[i] * parts[i];
      }
      parts[k] /= column[k];
      Vectors.addMultiple(vector, parts[k], q.get(k));
    }
    return vector;
  }

  /** Returns the part of a vector that is orthogonal to every column. */
  double[] outside(double[] vector) {
    double[] rest = vector.clone();
    for (double[] axis : q) {
      Vectors.addMultiple(rest, -Vectors.dot(axis, rest), axis);
    }
    return rest;
  }
}
