package org.partid.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.ScalarProgram;
import org.partid.moments.internal.graph.Separation;

/**
 * Moments that are sums of (term free of the main parameters) x (factor in them). The terms are
 * simulated and resampled once, any first stage included, and serve every parameter value.
 */
final class ResimulatedTerms {
  /** A variance this small beside those of its terms is their cancellation. */
  private static final double CANCELLED = 1e-13;

  /** A moment's index in the model, and by term: its column, and its pairs with those before it. */
  private record Member(int index, int[] columns, int[][] pairs) {}

  private final List<Member> members = new ArrayList<>();
  private final ScalarProgram factors;
  private final ResimulatedColumns columns;
  private final Set<Integer> fixed = new HashSet<>();

  /** Takes the moments by their index in the model. */
  ResimulatedTerms(Graph graph, Design design, Map<Integer, Separation> moments) {
    Map<Node, Integer> columnOf = new LinkedHashMap<>();
    Map<List<Integer>, Integer> pairOf = new LinkedHashMap<>();
    moments.forEach(
        (index, separation) -> {
          int[] own =
              separation.terms().keySet().stream()
                  .mapToInt(term -> columnOf.computeIfAbsent(term, unused -> columnOf.size()))
                  .toArray();
          separation.terms().keySet().stream()
              .filter(term -> !term.usesData())
              .forEach(term -> fixed.add(columnOf.get(term)));
          int[][] pairs = new int[own.length][];
          for (int k = 0; k < own.length; k++) {
            int first = own[k];
            pairs[k] = Arrays.stream(own, 0, k + 1).map(c -> pair(pairOf, first, c)).toArray();
          }
          members.add(new Member(index, own, pairs));
        });
    factors =
        new ScalarProgram(
            moments.values().stream().flatMap(s -> s.terms().values().stream()).toList());
    columns =
        new ResimulatedColumns(
            graph,
            design,
            List.copyOf(columnOf.keySet()),
            pairOf.keySet().stream().map(pair -> new int[] {pair.get(0), pair.get(1)}).toList());
  }

  /** Numbers a pair of columns; -1 if either is the same in every row. */
  private int pair(Map<List<Integer>, Integer> pairOf, int first, int second) {
    return fixed.contains(first) || fixed.contains(second)
        ? -1
        : pairOf.computeIfAbsent(
            List.of(Math.min(first, second), Math.max(first, second)), unused -> pairOf.size());
  }

  ResimulatedColumns columns() {
    return columns;
  }

  /** Writes each moment's mean, given its terms' means. */
  void combine(double[] at, double[] termMeans, double[] means) {
    double[] weights = factors.run(at);
    int next = 0;
    for (Member member : members) {
      for (int column : member.columns) {
        means[member.index] += weights[next++] * termMeans[column];
      }
    }
  }

  /** Writes each moment's mean and standard deviation in each resample. */
  void combine(double[] at, ResampleSums.Table sums, Resimulation.Moments into) {
    double[] weights = factors.run(at);
    int first = 0;
    for (Member member : members) {
      double[] variances = into.sds()[member.index];
      double[] sizes = new double[variances.length];
      for (int k = 0; k < member.columns.length; k++) {
        double weight = weights[first + k];
        Vectors.addMultiple(into.means()[member.index], weight, sums.means[member.columns[k]]);
        for (int l = 0; l <= k; l++) {
          int pair = member.pairs[k][l];
          if (pair >= 0) {
            double factor = (l == k ? 1 : 2) * weight * weights[first + l];
            Vectors.addMultiple(l == k ? sizes : variances, factor, sums.covariances[pair]);
          }
        }
      }
      for (int b = 0; b < variances.length; b++) {
        double variance = variances[b] + sizes[b];
        variances[b] = variance <= CANCELLED * sizes[b] ? 0 : Math.sqrt(variance);
      }
      first += member.columns.length;
    }
  }
}
