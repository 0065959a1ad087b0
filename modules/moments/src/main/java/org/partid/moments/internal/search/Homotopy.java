package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.moments.Covariate;
import org.partid.moments.Instruments;
import org.partid.moments.Moment;
import org.partid.moments.internal.cells.Cells;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;
import org.partid.moments.internal.graph.Smoothing;
import org.partid.solver.VectorFunction;

/**
 * Finds starts where the moments jump. It descends on smoothed moments, whose bandwidths shrink
 * with the comparisons' own sizes: far from the data these are nearly linear, where the true ones
 * are flat.
 */
public final class Homotopy {
  private static final int MOST_ROWS = 5_000;
  private static final int ROUNDS = 60;

  private final int dimension;
  private final int rows;
  private final double[] weights;
  private final RowProgram differences;
  private final RowProgram values;
  private final int bandwidths;
  private final List<Part> parts = new ArrayList<>();

  /** A moment, its cells, and the atom of each row that is used. */
  private record Part(boolean equality, Cells cells, int[] atomOf) {}

  /**
   * Where a descent ended, and the move in each parameter that changes some moment by its error.
   */
  record Start(double[] point, double[] steps) {}

  /**
   * Takes moments on means, with no first stage, and their expressions. It uses evenly spaced rows.
   */
  public Homotopy(
      Graph graph,
      List<Moment> moments,
      List<Node> excesses,
      int dimension,
      Instruments instruments) {
    this.dimension = dimension;
    rows = Math.min(MOST_ROWS, graph.rows());
    int[] used =
        IntStream.range(0, rows).map(k -> (int) ((long) k * graph.rows() / rows)).toArray();
    weights = Arrays.stream(used).mapToDouble(moments.get(0).design()::weight).toArray();
    var smoothing = new Smoothing(graph, dimension);
    List<Node> smooth =
        Derivatives.append(graph, excesses.stream().map(smoothing::of).toList(), dimension);
    Map<Node, double[]> inputs = new HashMap<>();
    for (Node term :
        Node.dataTerms(Stream.concat(smooth.stream(), smoothing.differences().stream()).toList())) {
      double[] all = graph.evaluate(term);
      inputs.put(term, Arrays.stream(used).mapToDouble(i -> all[i]).toArray());
    }
    bandwidths = smoothing.differences().size();
    differences = new RowProgram(smoothing.differences(), inputs::get, rows);
    values = new RowProgram(smooth, inputs::get, rows);
    Map<List<Covariate>, Part> shared = new HashMap<>();
    for (Moment moment : moments) {
      Part part =
          shared.computeIfAbsent(
              moment.given(),
              given -> {
                Cells cells =
                    given.isEmpty()
                        ? Cells.whole(moment.design())
                        : Cells.of(moment, instruments).distinct();
                return new Part(false, cells, Arrays.stream(used).map(cells.atoms()::of).toArray());
              });
      parts.add(new Part(moment.isEquality(), part.cells, part.atomOf));
    }
  }

  private int count() {
    return parts.stream().mapToInt(part -> part.cells.count() * (part.equality ? 2 : 1)).sum();
  }

  /** Returns a share of each comparison's root mean square. */
  private double[] bandwidths(double[] point, double share) {
    double[] squares = new double[bandwidths];
    differences.run(
        point,
        (first, count, block) ->
            Arrays.setAll(
                squares,
                k ->
                    squares[k]
                        + Arrays.stream(block[k], 0, count)
                            .filter(Double::isFinite)
                            .map(d -> d * d)
                            .sum()));
    return Arrays.stream(squares).map(sum -> sum > 0 ? share * Math.sqrt(sum / rows) : 1).toArray();
  }

  /**
   * Returns, by moment and atom, the sums up to it of the values and of each derivative; and each
   * moment's size.
   */
  private double[][][] sums(double[] point, double[] widths, double[] sizes) {
    double[][][] sums =
        parts.stream()
            .map(part -> new double[part.cells.atoms().count() + 1][1 + dimension])
            .toArray(double[][][]::new);
    values.run(
        DoubleStream.concat(Arrays.stream(point, 0, dimension), Arrays.stream(widths)).toArray(),
        (first, count, block) -> {
          for (int j = 0; j < sums.length; j++) {
            int[] atomOf = parts.get(j).atomOf;
            for (int c = 0; c <= dimension; c++) {
              double[] column = block[c == 0 ? j : sums.length + j * dimension + c - 1];
              for (int i = 0; i < count; i++) {
                sums[j][1 + atomOf[first + i]][c] += weights[first + i] * column[i];
                sizes[j] += c == 0 ? weights[first + i] * column[i] * column[i] : 0;
              }
            }
          }
        });
    for (double[][] own : sums) {
      IntStream.range(1, own.length)
          .forEach(atom -> own[atom] = Points.along(own[atom], 1, own[atom - 1]));
    }
    return sums;
  }

  /** Returns the smoothed moments under each instrument, about as t statistics at one point. */
  private VectorFunction smoothed(double[] anchor, double[] widths) {
    double[] sizes = new double[parts.size()];
    sums(anchor, widths, sizes);
    return (point, out, gradients) -> {
      double[][][] sums = sums(point, widths, new double[sizes.length]);
      for (int j = 0, row = 0; j < sums.length; j++) {
        Cells cells = parts.get(j).cells;
        for (int cell = 0; cell < cells.count(); cell++) {
          double[] total = new double[1 + dimension];
          for (int run = 0; run < cells.runs(cell); run++) {
            total =
                Points.along(
                    total,
                    1,
                    Points.between(sums[j][cells.from(cell, run)], sums[j][cells.to(cell, run)]));
          }
          double factor = sizes[j] > 0 ? 1 / Math.sqrt(sizes[j] * (cells.share(cell) + 0.05)) : 0;
          for (int side = 0;
              side < (parts.get(j).equality ? 2 : 1);
              side++, row++, factor = -factor) {
            out[row] = factor * total[0];
            for (int i = 0; gradients != null && i < dimension; i++) {
              gradients[row][i] = factor * total[1 + i];
            }
          }
        }
      }
    };
  }

  Start descend(Judge judge, double[] from) {
    double[] point = from;
    double[] widths = bandwidths(point, 0.4);
    for (int round = 0; round < ROUNDS; round++) {
      point = Descent.rows(judge, smoothed(point, widths), count(), point);
      double[] before = widths;
      double[] after = bandwidths(point, 0.4);
      widths = after;
      if (IntStream.range(0, bandwidths).noneMatch(k -> after[k] < 0.9 * before[k])) {
        break;
      }
    }
    VectorFunction last = smoothed(point, Points.times(0.3, widths));
    point = Descent.rows(judge, last, count(), point);
    double[][] gradients = new double[count()][dimension];
    last.evaluate(point, new double[gradients.length], gradients);
    double[] steps = new double[dimension];
    Arrays.setAll(
        steps,
        i ->
            Arrays.stream(gradients)
                .mapToDouble(row -> 1 / Math.abs(row[i]))
                .filter(Double::isFinite)
                .reduce(0.1 * judge.space.width(i), Math::min));
    return new Start(point, steps);
  }
}
