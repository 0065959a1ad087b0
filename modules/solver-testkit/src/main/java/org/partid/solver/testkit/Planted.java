package org.partid.solver.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.partid.solver.LinearProgram;
import org.partid.solver.QuadraticProgram;
import org.partid.solver.Status;
import org.partid.solver.testkit.RandomProblems.KnownProgram;
import org.partid.solver.testkit.RandomProblems.KnownQuadratic;

/**
 * Random constraints around a chosen point, and a gradient that makes the point optimal: a positive
 * sum of the normals that bind there.
 */
final class Planted {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final SplittableRandom random;
  private final Status status;
  private final double[] point;
  private final double[] gradient;
  private final double[] ray;
  private final List<Row> rows = new ArrayList<>();

  private record Row(double lower, double[] normal, double upper) {}

  Planted(SplittableRandom random, int variables, int count, Status status) {
    this.random = random;
    this.status = status;
    point = RandomProblems.normals(random, variables);
    ray = RandomProblems.normals(random, variables);
    gradient = new double[variables];
    // From too few binding rows to fix the point, to three times as many as it needs.
    int binding = Math.min(count, 1 + random.nextInt(3 * variables));
    boolean sparse = random.nextBoolean();
    for (int r = 0; r < count; r++) {
      addRow(normal(sparse), r < binding);
    }
    if (status == Status.INFEASIBLE) {
      // The binding rows put gradient'x at least at its value here.
      rows.add(new Row(-INF, gradient.clone(), dot(gradient, point) - 0.01 - random.nextDouble()));
    }
    Collections.shuffle(rows, new Random(random.nextLong()));
  }

  private double[] normal(boolean sparse) {
    double[] normal = RandomProblems.normals(random, point.length);
    Arrays.setAll(normal, i -> sparse && random.nextBoolean() ? 0 : normal[i]);
    double sign = status == Status.UNBOUNDED && dot(normal, ray) < 0 ? -1 : 1;
    return Arrays.stream(normal).map(a -> sign * a).toArray();
  }

  private void addRow(double[] normal, boolean binds) {
    double value = dot(normal, point);
    int kind = status == Status.UNBOUNDED ? 2 : random.nextInt(12);
    double upper = kind == 0 && binds ? value : kind == 1 ? value + 0.5 + random.nextDouble() : INF;
    rows.add(new Row(binds ? value : value - 0.01 - 2 * random.nextDouble(), normal, upper));
    double weight =
        binds && (rows.size() == 1 || random.nextInt(4) > 0) ? 0.1 + random.nextDouble() : 0;
    Arrays.setAll(gradient, i -> gradient[i] + weight * normal[i]);
  }

  KnownProgram linear() {
    double sense = random.nextBoolean() ? 1 : -1;
    double[] cost = new double[point.length];
    Arrays.setAll(cost, i -> sense * (status == Status.UNBOUNDED ? -ray[i] : gradient[i]));
    LinearProgram program =
        constrain(sense > 0 ? LinearProgram.minimize(cost) : LinearProgram.maximize(cost));
    return new KnownProgram(program, status == Status.OPTIMAL ? dot(cost, point) : Double.NaN);
  }

  KnownQuadratic quadratic() {
    int n = point.length;
    double[][] hessian = new double[n][n];
    for (int rank = random.nextBoolean() ? n + 2 : 1 + random.nextInt(n); rank > 0; rank--) {
      double[] axis = RandomProblems.normals(random, n);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          hessian[i][j] += axis[i] * axis[j];
        }
      }
    }
    double[] cost = new double[n];
    Arrays.setAll(cost, i -> gradient[i] - dot(hessian[i], point));
    var program = QuadraticProgram.of(constrain(LinearProgram.minimize(cost)), hessian);
    return new KnownQuadratic(program, (dot(cost, point) + dot(gradient, point)) / 2);
  }

  private LinearProgram constrain(LinearProgram.Builder builder) {
    int style = status == Status.UNBOUNDED ? 0 : random.nextInt(3);
    for (int i = 0; i < point.length && style > 0; i++) {
      builder.bounds(i, -10, style == 1 ? INF : 10);
    }
    for (Row row : rows) {
      double unit = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-4, 4));
      builder.row(
          Math.min(unit * row.lower, unit * row.upper),
          Arrays.stream(row.normal).map(a -> unit * a).toArray(),
          Math.max(unit * row.lower, unit * row.upper));
    }
    return builder.build();
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }
}
