package org.partid.moments;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.partid.moments.internal.Workers;
import org.partid.moments.internal.graph.Simulator;

/** Sums some expressions over resamples whose rows each get fresh simulated draws. */
interface ResampleSums {
  /** The number of resamples in one task. */
  int BATCH = 16;

  /** By column or pair of columns, and then by draw; NaN in a draw that has no first stage. */
  final class Table {
    final double[][] means;
    final double[][] covariances;

    Table(int columns, int pairs, int draws) {
      this(new double[columns][draws], new double[pairs][draws]);
    }

    private Table(double[][] means, double[][] covariances) {
      this.means = means;
      this.covariances = covariances;
    }

    void set(int draw, IntToDoubleFunction mean, IntToDoubleFunction covariance) {
      for (int c = 0; c < means.length; c++) {
        means[c][draw] = mean.applyAsDouble(c);
      }
      for (int p = 0; p < covariances.length; p++) {
        covariances[p][draw] = covariance.applyAsDouble(p);
      }
    }

    /** Returns the part for some draws; the table itself, if those are all in their order. */
    Table select(int[] numbers) {
      boolean all = numbers.length == means[0].length;
      for (int k = 0; all && k < numbers.length; k++) {
        all = numbers[k] == k;
      }
      UnaryOperator<double[][]> part =
          table ->
              Arrays.stream(table)
                  .map(row -> Arrays.stream(numbers).mapToDouble(b -> row[b]).toArray())
                  .toArray(double[][]::new);
      return all ? this : new Table(part.apply(means), part.apply(covariances));
    }
  }

  /** Writes one resample's entries. For one thread. */
  interface Worker {
    void fill(double[] parameters, int[] units, long firstKey, int draw, Table table);
  }

  Table emptyTable(int draws);

  Worker open(Simulator fresh);

  /**
   * Takes the keys that a resample has for its simulations, the numbers of some draws, and each
   * one's parameters, those of the first stage included.
   */
  default Table resample(
      Resamples resamples,
      long keys,
      int[] numbers,
      Simulator fresh,
      IntFunction<Optional<double[]>> parameters,
      Workers workers) {
    int draws = numbers.length;
    Table table = emptyTable(draws);
    workers.map(
        "resampling",
        IntStream.iterate(0, first -> first < draws, first -> first + BATCH).boxed().toList(),
        first -> {
          Worker worker = open(fresh);
          for (int b = first; b < Math.min(draws, first + BATCH); b++) {
            int draw = b;
            double[] point = parameters.apply(numbers[b]).orElse(null);
            if (point != null) {
              worker.fill(point, resamples.units(numbers[b]), keys * numbers[b], draw, table);
            } else {
              table.set(draw, c -> Double.NaN, p -> Double.NaN);
            }
          }
          return first;
        });
    return table;
  }
}
