package org.partid.semiinfinite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.data.Table;
import org.partid.solver.LinearProgram;

/**
 * The paper's program as it is printed: a pass over the data for every row, every row in one
 * program, and a weight on each observation. The cells and each row's z stay those of equal
 * weights.
 */
final class PlainProgram {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final Table table;
  private final int divisions;
  private final int n;
  private final List<Row> rows = new ArrayList<>();

  /** A functional of a column and the weights; it is at least 0 on `sign (y - x'b)`. */
  private interface Functional {
    double of(double[] column, double[] weights);
  }

  private record Row(Functional functional, double[] behind, double sign, double[][] columns) {
    /** Returns d and then a, for a'b <= d. */
    double[] numbers(double[] weights) {
      return Arrays.stream(columns)
          .mapToDouble(column -> sign * functional.of(column, weights))
          .toArray();
    }
  }

  PlainProgram(Table table, int divisions) {
    this.table = table;
    this.divisions = divisions;
    n = table.rows();
  }

  double[] equalWeights() {
    return DoubleStream.generate(() -> 1).limit(n).toArray();
  }

  static double mean(double[] weights, double[]... factors) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      double product = weights[i];
      for (double[] factor : factors) {
        product *= factor[i];
      }
      sum += product;
      total += weights[i];
    }
    return sum / total;
  }

  private double[] uniform(String name) {
    double[] z = Samples.column(table, name);
    double mean = mean(equalWeights(), z);
    double sd = Math.sqrt(mean(equalWeights(), z, z) - mean * mean);
    return Arrays.stream(z)
        .map(value -> NORMAL.cumulativeProbability((value - mean) / sd))
        .toArray();
  }

  /** Returns the indicator of each product of one test for each variable. */
  private List<double[]> products(
      int count, Function<Integer, DoublePredicate> test, String... variables) {
    List<double[]> all = List.of(equalWeights());
    for (String name : variables) {
      double[] u = uniform(name);
      List<double[]> finer = new ArrayList<>();
      for (double[] coarse : all) {
        for (int k = 0; k < count; k++) {
          DoublePredicate inside = test.apply(k);
          finer.add(
              IntStream.range(0, n).mapToDouble(i -> inside.test(u[i]) ? coarse[i] : 0).toArray());
        }
      }
      all = finer;
    }
    return all;
  }

  private List<double[]> cells(String... variables) {
    return IntStream.rangeClosed(1, divisions)
        .mapToObj(m -> products(m, k -> u -> k < u * m && u * m <= k + 1, variables))
        .flatMap(List::stream)
        .toList();
  }

  private void add(Functional functional, double[] behind, double sign, String response) {
    double[][] columns = {
      Samples.column(table, response), Samples.column(table, "x1"), Samples.column(table, "x2")
    };
    rows.add(new Row(functional, behind, sign, columns));
  }

  /** Equation (11). */
  PlainProgram monotone(double sign, String response, String variable) {
    double[] z = Samples.column(table, variable);
    for (double[] cell : cells(variable)) {
      if (IntStream.range(0, n).filter(i -> cell[i] > 0).mapToDouble(i -> z[i]).distinct().count()
          > 1) {
        add(
            (x, w) -> mean(w, x, z, cell) * mean(w, cell) - mean(w, x, cell) * mean(w, z, cell),
            cell,
            sign,
            response);
      }
    }
    return this;
  }

  /** Equation (15). */
  PlainProgram positive(double sign, String response, String... variables) {
    for (double[] cell : variables.length == 0 ? List.of(equalWeights()) : cells(variables)) {
      add((x, w) -> mean(w, x, cell), cell, sign, response);
    }
    return this;
  }

  /** Example 2. */
  PlainProgram associated(String response, String... variables) {
    List<double[]> orthants = products(divisions + 1, k -> u -> u * divisions >= k, variables);
    for (double[] first : orthants) {
      for (double[] second : orthants) {
        double[] both = IntStream.range(0, n).mapToDouble(i -> first[i] * second[i]).toArray();
        add((x, w) -> mean(w, x, both) - mean(w, x, first) * mean(w, second), both, 1, response);
      }
    }
    return this;
  }

  /** Returns each row's penalty; an epsilon of 0 gives none. */
  double[] penalties(double epsilon, double[] weights) {
    double[] equal = equalWeights();
    return rows.stream()
        .mapToDouble(
            row ->
                epsilon == 0
                    ? 0
                    : Arrays.stream(row.numbers(equal)).map(Math::abs).max().orElseThrow()
                        * Math.pow(Math.log(Math.log(n)), 0.2)
                        * Math.exp(-mean(weights, row.behind) / epsilon))
        .toArray();
  }

  /** Adds the rows to a program in b1 and b2, each from -10 to 10. */
  LinearProgram build(LinearProgram.Builder builder, double epsilon, double[] weights) {
    builder.bounds(0, -10, 10).bounds(1, -10, 10);
    double[] penalties = penalties(epsilon, weights);
    for (int r = 0; r < penalties.length; r++) {
      double[] numbers = rows.get(r).numbers(weights);
      builder.row(
          Double.NEGATIVE_INFINITY, Arrays.copyOfRange(numbers, 1, 3), numbers[0] + penalties[r]);
    }
    return builder.build();
  }

  /** Returns the standard error from each observation's influence, by central differences. */
  static double numericalError(int n, ToDoubleFunction<double[]> value) {
    double squares = 0;
    double step = 1e-4;
    for (int i = 0; i < n; i++) {
      double[] weights = DoubleStream.generate(() -> 1).limit(n).toArray();
      weights[i] = 1 + step;
      double above = value.applyAsDouble(weights);
      weights[i] = 1 - step;
      squares += Math.pow((above - value.applyAsDouble(weights)) / (2 * step), 2);
    }
    return Math.sqrt(squares);
  }
}
