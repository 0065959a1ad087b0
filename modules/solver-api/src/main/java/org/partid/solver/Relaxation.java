package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A bounds problem with one more variable, t >= 0, by which its conditions are relaxed. Each has
 * two places in the lifted problem, one for each side, of which an inequality uses the first.
 */
final class Relaxation {
  private final BoundsProblem original;
  private final double rowUnit;
  private final double[] curveUnits;
  final BoundsProblem lifted;
  final Objective amount;

  /**
   * Lifts a problem.
   *
   * @param rowUnit how far each generated row is relaxed for each unit of t; perhaps 0
   * @param curveUnits the same for each curve; positive
   */
  Relaxation(BoundsProblem original, double rowUnit, double[] curveUnits) {
    this.original = original;
    this.rowUnit = rowUnit;
    this.curveUnits = curveUnits;
    BoundsProblem.Curves curves = original.curves();
    lifted =
        BoundsProblem.of(original.domain().withVariable(0, Double.POSITIVE_INFINITY), new Rows())
            .withCurves(this::curves, curves.count() + curves.equalities(), 0);
    double[] slope = new double[lifted.dimension()];
    slope[original.dimension()] = 1;
    amount = Objective.linear(0, slope);
  }

  /** The lower sides of the equalities follow all the upper sides. */
  private void curves(double[] point, double[] values, double @Nullable [][] gradients) {
    BoundsProblem.Curves curves = original.curves();
    int last = original.dimension();
    curves.functions().evaluate(Arrays.copyOf(point, last), values, gradients);
    for (int j = lifted.curves().count() - 1; j >= 0; j--) {
      int source = curveOf(j);
      double factor = (j == source ? 1 : -1) / curveUnits[source];
      values[j] = factor * values[source] - point[last];
      if (gradients != null) {
        for (int i = 0; i < last; i++) {
          gradients[j][i] = factor * gradients[source][i];
        }
        gradients[j][last] = -1;
      }
    }
  }

  private int curveOf(int liftedCurve) {
    BoundsProblem.Curves curves = original.curves();
    return liftedCurve < curves.count() ? liftedCurve : liftedCurve - curves.equalities();
  }

  /** Returns a point with the least t at which it meets the relaxed conditions. */
  double[] lift(double[] point) {
    double[] longer = Arrays.copyOf(point, point.length + 1);
    double[] values = new double[lifted.curves().count()];
    curves(longer, values, null);
    double[] least = {Arrays.stream(values).reduce(0, Math::max)};
    if (rowUnit > 0) {
      double[] normal = new double[longer.length];
      lifted
          .rows()
          .screen(
              longer,
              new double[longer.length],
              1,
              row -> {
                double bound = lifted.rows().row(row, normal);
                least[0] = Math.max(least[0], (Vectors.dot(normal, longer) - bound) / rowUnit);
              });
    }
    longer[point.length] = least[0];
    return longer;
  }

  /**
   * Restates a lifted optimum in the original's terms, where every unit is the same. A dual is then
   * the derivative of the relaxation with respect to the condition's bound.
   */
  Extremum restate(Extremum found) {
    if (found.status() != Status.OPTIMAL) {
      return found;
    }
    Vertex vertex = found.vertex();
    int last = original.dimension();
    List<Vertex.Contact> contacts = new ArrayList<>();
    for (Vertex.Contact contact : vertex.contacts()) {
      LinearConstraint limit = contact.limit();
      int index = limit.index();
      double factor = rowUnit;
      if (limit.kind() == Extremum.Kind.ROW) {
        factor = index % 2 == 0 ? rowUnit : -rowUnit;
        index /= 2;
      } else if (limit.kind() == Extremum.Kind.CURVE) {
        factor = curveOf(index) == index ? 1 : -1;
        index = curveOf(index);
      }
      if (limit.kind() != Extremum.Kind.BOX || index < last) {
        var own =
            new LinearConstraint(
                limit.kind(),
                index,
                limit.lower(),
                Arrays.copyOf(limit.normal(), last),
                limit.upper(),
                0);
        contacts.add(new Vertex.Contact(own, contact.side(), factor * contact.dual(), 0));
      }
    }
    double[] point = Arrays.copyOf(vertex.point(), last);
    return Extremum.at(
        new Vertex(
            rowUnit * vertex.value(),
            point,
            new double[last],
            contacts,
            vertex.exactDuals(),
            List.of()));
  }

  private final class Rows implements RowGenerator {
    @Override
    public int rows() {
      return Math.multiplyExact(2, original.rows().rows());
    }

    @Override
    public double row(int row, double[] coefficients) {
      Arrays.fill(coefficients, 0);
      LinearConstraint limit = original.row(row / 2);
      double sign = row % 2 == 0 ? 1 : -1;
      double bound = sign > 0 ? limit.upper() : -limit.lower();
      if (Double.isInfinite(bound)) {
        return 0;
      }
      for (int i = 0; i < limit.normal().length; i++) {
        coefficients[i] = sign * limit.normal()[i];
      }
      coefficients[limit.normal().length] = -rowUnit;
      return bound;
    }

    @Override
    public void screen(double[] point, double[] radius, double weight, IntConsumer candidates) {
      int last = original.dimension();
      original
          .rows()
          .screen(
              Arrays.copyOf(point, last),
              Arrays.copyOf(radius, last),
              weight,
              row -> {
                candidates.accept(2 * row);
                if (original.rows().isEquality(row)) {
                  candidates.accept(2 * row + 1);
                }
              });
    }
  }
}
