package org.partid.backend.commonsmath.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.partid.solver.LinearProgram;

/**
 * A program in columns that are at least 0, as the library wants it. Each variable starts from its
 * feasible value nearest to 0, and has a column for each way that it can move from there. So a
 * distant bound costs no digits.
 */
final class NonnegativeForm {
  private static final double GOLDEN = 0.6180339887498949;

  final LinearProgram program;
  final int attempt;
  private final double[] origin;
  private final List<Move> moves = new ArrayList<>();

  /** A column: how far its variable moves for each unit of it, and the most units that it has. */
  private record Move(int variable, double direction, double room) {}

  NonnegativeForm(LinearProgram program, int attempt) {
    this.program = program;
    this.attempt = attempt;
    origin = new double[program.variables()];
    for (int i = 0; i < origin.length; i++) {
      origin[i] = Math.max(program.lower(i), Math.min(program.upper(i), 0));
      if (program.upper(i) > origin[i]) {
        moves.add(new Move(i, unit(2 * i), (program.upper(i) - origin[i]) / unit(2 * i)));
      }
      if (program.lower(i) < origin[i]) {
        moves.add(new Move(i, -unit(2 * i + 1), (origin[i] - program.lower(i)) / unit(2 * i + 1)));
      }
    }
  }

  /**
   * The library takes any unit column for a basic one, and reads a wrong point off two that are
   * equal. So after the first attempt, every row and column is in a unit of its own.
   */
  private double unit(int index) {
    return 1 + (GOLDEN * attempt * (index + 1)) % 1;
  }

  private void add(List<LinearConstraint> all, double[] columns, Relationship sign, double bound) {
    double unit = unit(2 * origin.length + all.size());
    all.add(
        new LinearConstraint(
            Arrays.stream(columns).map(a -> unit * a).toArray(), sign, unit * bound));
  }

  LinearObjectiveFunction objective() {
    return new LinearObjectiveFunction(byColumn(program::cost), 0);
  }

  List<LinearConstraint> constraints() {
    List<LinearConstraint> all = new ArrayList<>();
    for (int row = 0; row < program.rows(); row++) {
      double[] coefficients = program.coefficients(row);
      double[] columns = byColumn(i -> coefficients[i]);
      double start = program.activity(row, origin);
      double lower = program.rowLower(row);
      double upper = program.rowUpper(row);
      if (lower == upper) {
        add(all, columns, Relationship.EQ, upper - start);
        continue;
      }
      if (Double.isFinite(upper)) {
        add(all, columns, Relationship.LEQ, upper - start);
      }
      if (Double.isFinite(lower)) {
        // Written this way round, a row that the origin meets needs no artificial column.
        add(all, byColumn(i -> -coefficients[i]), Relationship.LEQ, start - lower);
      }
    }
    for (int k = 0; k < moves.size(); k++) {
      if (Double.isFinite(moves.get(k).room)) {
        double[] unit = new double[moves.size()];
        unit[k] = 1;
        add(all, unit, Relationship.LEQ, moves.get(k).room);
      }
    }
    return all;
  }

  private double[] byColumn(IntToDoubleFunction byVariable) {
    return moves.stream()
        .mapToDouble(move -> move.direction * byVariable.applyAsDouble(move.variable))
        .toArray();
  }

  double[] point(double[] columns) {
    double[] point = origin.clone();
    for (int k = 0; k < moves.size(); k++) {
      point[moves.get(k).variable] += moves.get(k).direction * columns[k];
    }
    return point;
  }
}
