package org.partid.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.partid.data.Table;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Masked;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;
import org.partid.moments.internal.graph.Simulator;

/**
 * The means and variances of moments that do not separate, in a plain design. Most are an indicator
 * times a kernel, so a resample is sorted into groups with the same indicators, and each row
 * computes only the kernels that count in it, and each of those once.
 */
final class ResimulatedCells implements ResampleSums {
  private final int moments;

  /** Each row's group. The groups that share a program are numbered in a run. */
  private final int[] groupOf;

  private final List<Group> groups = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();

  /** The moments that count in a group, and each one's kernel among so many. */
  private record Group(int[] moments, int[] kernels, int count) {}

  private record Run(RowProgram program, int from, int to) {}

  ResimulatedCells(Graph graph, List<Node> expressions) {
    moments = expressions.size();
    List<Masked> parts = expressions.stream().map(node -> Masked.of(graph, node)).toList();
    var distinct =
        new RowGroups(
            graph,
            Design.plain(graph.rows()),
            parts.stream().map(Masked::mask).distinct().toList());
    IntFunction<int[]> counting =
        g ->
            IntStream.range(0, moments)
                .filter(j -> distinct.values(parts.get(j).mask())[g] != 0)
                .toArray();
    Map<List<Node>, List<Integer>> byKernels = new LinkedHashMap<>();
    for (int g = 0; g < distinct.count(); g++) {
      List<Node> kernels =
          Arrays.stream(counting.apply(g)).mapToObj(j -> parts.get(j).kernel()).distinct().toList();
      byKernels.computeIfAbsent(kernels, unused -> new ArrayList<>()).add(g);
    }
    int[] number = new int[distinct.count()];
    Map<Node, double[]> observed = new HashMap<>();
    byKernels.forEach(
        (kernels, members) -> {
          int from = groups.size();
          for (int g : members) {
            number[g] = groups.size();
            int[] own = counting.apply(g);
            int[] kernelOf =
                Arrays.stream(own).map(j -> kernels.indexOf(parts.get(j).kernel())).toArray();
            groups.add(new Group(own, kernelOf, kernels.size()));
          }
          runs.add(new Run(graph.overObserved(kernels, observed), from, groups.size()));
        });
    groupOf = IntStream.range(0, graph.rows()).map(row -> number[distinct.of(row)]).toArray();
  }

  @Override
  public Table emptyTable(int draws) {
    return new Table(moments, moments, draws);
  }

  @Override
  public Worker open(Simulator fresh) {
    List<RowProgram.Frame> frames = runs.stream().map(run -> run.program.new Frame(fresh)).toList();
    return (parameters, rows, firstKey, draw, table) -> {
      int[] start = new int[groups.size() + 2];
      int[] slots = sorted(rows, start);
      var pooled = new Pooled(moments);
      for (int k = 0; k < runs.size(); k++) {
        Run run = runs.get(k);
        int offset = start[run.from];
        int[] group = {run.from};
        frames
            .get(k)
            .run(
                parameters,
                start[run.to] - offset,
                i -> rows[slots[offset + i]],
                i -> firstKey + slots[offset + i],
                (first, count, block) -> {
                  for (int from = 0; from < count; ) {
                    int to = Math.min(count, start[group[0] + 1] - offset - first);
                    if (to > from) {
                      pooled.add(groups.get(group[0]), block, from, to);
                      from = to;
                    } else {
                      group[0]++;
                    }
                  }
                });
      }
      for (int j = 0; j < moments; j++) {
        pooled.add(j, rows.length - pooled.sizes[j], 0, 0);
        table.means[j][draw] = pooled.means[j];
        table.covariances[j][draw] = pooled.scatters[j] / rows.length;
      }
    };
  }

  /** Sorts a resample's slots by group, and writes where each group starts. */
  private int[] sorted(int[] rows, int[] start) {
    for (int row : rows) {
      start[groupOf[row] + 2]++;
    }
    for (int g = 2; g < start.length; g++) {
      start[g] += start[g - 1];
    }
    int[] slots = new int[rows.length];
    for (int slot = 0; slot < rows.length; slot++) {
      slots[start[groupOf[rows[slot]] + 1]++] = slot;
    }
    return slots;
  }

  /** Each moment's mean and sum of squares about it, pooled from parts so that nothing cancels. */
  private static final class Pooled {
    final double[] sizes;
    final double[] means;
    final double[] scatters;

    Pooled(int moments) {
      sizes = new double[moments];
      means = new double[moments];
      scatters = new double[moments];
    }

    void add(Group group, double[][] block, int from, int to) {
      double size = to - from;
      double[] centres = new double[group.count];
      double[] squares = new double[group.count];
      for (int k = 0; k < group.count; k++) {
        double[] values = block[k];
        double sum = 0;
        double square = 0;
        for (int i = from; i < to; i++) {
          double distance = values[i] - values[from];
          sum += distance;
          square += distance * distance;
        }
        centres[k] = values[from] + sum / size;
        squares[k] = square - sum * sum / size;
      }
      for (int m = 0; m < group.moments.length; m++) {
        add(group.moments[m], size, centres[group.kernels[m]], squares[group.kernels[m]]);
      }
    }

    void add(int moment, double size, double mean, double scatter) {
      double share = size / (sizes[moment] + size);
      double distance = mean - means[moment];
      scatters[moment] += scatter + distance * distance * sizes[moment] * share;
      means[moment] += distance * share;
      sizes[moment] += size;
    }
  }
}
