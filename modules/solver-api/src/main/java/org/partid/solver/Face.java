package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A point that is held on some constraints, and is optimal among the points on them. */
final class Face {
  private static final double ROUNDING = 1e-13;

  private final double[] point;
  private final @Nullable QuadraticProgram curved;
  private final OrthogonalColumns normals;
  private final List<HalfSpace> held = new ArrayList<>();

  /** Starts from a point near some constraints; {@code curved} is null for a linear objective. */
  Face(double[] near, List<HalfSpace> binding, @Nullable QuadraticProgram curved) {
    point = near.clone();
    this.curved = curved;
    normals = new OrthogonalColumns(point.length);
    binding.forEach(this::hold);
  }

  double[] point() {
    return point;
  }

  List<HalfSpace> held() {
    return held;
  }

  private boolean hold(HalfSpace side) {
    return normals.add(side.normal()) && held.add(side);
  }

  /** Moves onto the held constraints, and also holds each other one that the move violates. */
  void settleWithin(List<HalfSpace> all, Limits limits) {
    boolean grew = true;
    while (grew && !limits.expired()) {
      project();
      if (curved != null) {
        descend(curved);
        project();
      }
      List<HalfSpace> violated =
          all.stream()
              .filter(this::violates)
              .sorted(Comparator.comparingDouble(side -> side.slack(point)))
              .toList();
      grew = false;
      for (int k = 0; k < violated.size() && !grew; k++) {
        grew = hold(violated.get(k));
      }
    }
  }

  private boolean violates(HalfSpace side) {
    return side.slack(point) < -ROUNDING * (1 + side.normal().terms(point));
  }

  private void project() {
    double[] shortfalls = held.stream().mapToDouble(side -> -side.slack(point)).toArray();
    Vectors.addMultiple(point, 1, normals.shortest(shortfalls));
  }

  /** Conjugate gradients along the face, until no curved direction gains. */
  private void descend(QuadraticProgram objective) {
    double[] direction = new double[point.length];
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 4 * (point.length - held.size()); step++) {
      double[] gradient = objective.gradient(point);
      double[] slope = normals.outside(normals.outside(gradient));
      double squared = Vectors.dot(slope, slope);
      double memory = squared / last;
      Arrays.setAll(direction, i -> memory * direction[i] - slope[i]);
      double curvature = Vectors.dot(direction, objective.curvature(direction));
      if (Math.sqrt(squared) <= 1e-15 * (1 + Vectors.norm(gradient))
          || curvature <= ROUNDING * Vectors.dot(direction, direction)) {
        return;
      }
      Vectors.addMultiple(point, -Vectors.dot(slope, direction) / curvature, direction);
      last = squared;
    }
  }
}
