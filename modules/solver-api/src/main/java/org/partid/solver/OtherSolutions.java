package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds other primal and dual solutions beside an optimum. Influences are linear in each, so one
 * random move among them shows whether any makes a difference.
 */
final class OtherSolutions {
  private static final double NEGLIGIBLE = 1e-7;

  private final Vertex vertex;
  private final Solvers solvers;
  private final List<Vertex.Contact> contacts;
  private final double[] units;
  private final SplittableRandom random = new SplittableRandom(0);

  /** The contacts' normals in the balanced units, with length 1, and their lengths before that. */
  private final double[][] normals;

  private final double[] lengths;

  /** Weights on the normals that sum to nothing; all 0 if the normals are independent. */
  private final double[] dependence;

  private boolean dependentRow;

  OtherSolutions(Vertex vertex, Solvers solvers) {
    this.vertex = vertex;
    this.solvers = solvers;
    contacts = vertex.contacts();
    Stream<double[]> rows = contacts.stream().map(contact -> contact.limit().normal());
    units =
        Balance.units(
            Stream.concat(Stream.of(vertex.gradient()), rows).toList(), vertex.point().length);
    normals = new double[contacts.size()][];
    lengths = new double[normals.length];
    for (int k = 0; k < normals.length; k++) {
      double[] scaled = Vectors.product(contacts.get(k).limit().normal(), units);
      double length = Vectors.norm(scaled);
      lengths[k] = length;
      normals[k] = Arrays.stream(scaled).map(entry -> entry / length).toArray();
    }
    dependence = new double[normals.length];
    findDependence();
  }

  /** The known constraints go first, so that a dependence among them alone is told apart. */
  private void findDependence() {
    var span = new OrthogonalColumns(units.length);
    List<Integer> members = new ArrayList<>();
    List<Integer> order =
        IntStream.range(0, normals.length)
            .boxed()
            .sorted(Comparator.comparing(this::isEstimated))
            .toList();
    for (int k : order) {
      if (span.add(SparseVector.of(normals[k]))) {
        members.add(k);
        continue;
      }
      dependentRow |= isEstimated(k);
      dependence[k] = 1 + random.nextDouble();
      double[] parts = span.leastSquares(normals[k]);
      for (int m = 0; m < parts.length; m++) {
        dependence[members.get(m)] -=
            Math.abs(parts[m]) < NEGLIGIBLE ? 0 : dependence[k] * parts[m];
      }
    }
  }

  private boolean isEstimated(int contact) {
    return contacts.get(contact).limit().kind() == Extremum.Kind.ROW;
  }

  /** Returns whether an estimated row depends on the other tight constraints. */
  boolean hasDependentRow() {
    return dependentRow;
  }

  /** Returns other multipliers that account for the gradient, whatever their signs. */
  Optional<double[]> duals() {
    if (Vectors.norm(dependence) == 0) {
      return Optional.empty();
    }
    double size = Vectors.terms(vertex.gradient(), units);
    double[] duals = new double[dependence.length];
    Arrays.setAll(duals, k -> contacts.get(k).dual() + size * dependence[k] / lengths[k]);
    return Optional.of(duals);
  }

  /** Returns other optima or, for a linear program, points in the direction of others. */
  List<double[]> points() {
    List<Vertex> ties = vertex.ties();
    if (ties != null) {
      return ties.stream().map(Vertex::point).toList();
    }
    double[] point = vertex.point();
    double size =
        IntStream.range(0, point.length)
            .mapToDouble(i -> Math.abs(point[i]) / units[i])
            .max()
            .orElse(0);
    List<double[]> points = new ArrayList<>();
    for (double[] direction : directions()) {
      double[] move =
          Arrays.stream(direction).map(part -> Math.abs(part) < NEGLIGIBLE ? 0 : part).toArray();
      if (Vectors.norm(move) > 0) {
        double[] other = point.clone();
        Vectors.addMultiple(other, size > 0 ? size : 1, Vectors.product(move, units));
        points.add(other);
      }
    }
    return points;
  }

  /** Returns moves that keep the binding constraints tight, and the other tight ones met. */
  private List<double[]> directions() {
    var binding = new OrthogonalColumns(units.length);
    IntStream.range(0, normals.length)
        .filter(this::mustStay)
        .forEach(k -> binding.add(SparseVector.of(normals[k])));
    if (binding.size() == units.length) {
      return List.of();
    }
    double[] pull = binding.outside(random.doubles(units.length, 1, 2).toArray());
    if (IntStream.range(0, normals.length).allMatch(this::mustStay)) {
      return List.of(pull);
    }
    double[] any = random.doubles(units.length, 1, 2).toArray();
    return Stream.of(LinearProgram.minimize(any), LinearProgram.maximize(any))
        .map(this::withinCone)
        .toList();
  }

  private boolean mustStay(int contact) {
    return contacts.get(contact).dual() != 0 || contacts.get(contact).side() == 0;
  }

  private double[] withinCone(LinearProgram.Builder builder) {
    for (int i = 0; i < units.length; i++) {
      builder.bounds(i, -1, 1);
    }
    for (int k = 0; k < normals.length; k++) {
      int side = mustStay(k) ? 0 : contacts.get(k).side();
      builder.row(
          side > 0 ? Double.NEGATIVE_INFINITY : 0,
          normals[k],
          side < 0 ? Double.POSITIVE_INFINITY : 0);
    }
    return solvers.solve(builder.build()).primal();
  }

  /** Returns whether another point differs in a variable of some estimated row that binds. */
  boolean movesWithinRows(double[] other) {
    double[] move = other.clone();
    Vectors.addMultiple(move, -1, vertex.point());
    return IntStream.range(0, normals.length)
        .filter(k -> isEstimated(k) && contacts.get(k).dual() != 0)
        .mapToObj(k -> contacts.get(k).limit())
        .anyMatch(row -> row.reach(move) > 1e-3 * row.reach(vertex.point()));
  }
}
