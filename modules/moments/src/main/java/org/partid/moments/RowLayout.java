package org.partid.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;

/**
 * How moments that do not separate share their work. The products of one <em>base</em> expression
 * with many instruments differ only in the rows that they keep. So the distinct rows are sorted
 * into <em>parts</em> that no instrument divides, and a moment is a base on some parts.
 */
final class RowLayout {
  /** The moments' indices in the model. */
  final int[] indices;

  /** Those that are kept in every row come first. An expression may be among both kinds. */
  final List<Node> bases = new ArrayList<>();

  final int wholeBases;
  final int[] baseOf;
  final int[][] partsOf;
  final RowGroups groups;

  /** Each part's first group, and then the number of groups. */
  final int[] starts;

  private final RowGroups parts;
  private final Set<Node> conditions = new LinkedHashSet<>();

  /** Takes the moments by their index in the model. */
  RowLayout(Graph graph, Design design, Map<Integer, Node> moments) {
    indices = moments.keySet().stream().mapToInt(Integer::intValue).toArray();
    List<Node> expressions = List.copyOf(moments.values());
    Map<Node, Integer> uses = new HashMap<>();
    expressions.forEach(
        moment -> moment.restriction().ifPresent(own -> uses.merge(own.base(), 1, Integer::sum)));
    // A condition that is undefined in some row must leave its moment undefined.
    Map<Node, Boolean> defined = new HashMap<>();
    List<Optional<Node.Restriction>> restrictions =
        expressions.stream()
            .map(
                moment ->
                    moment
                        .restriction()
                        .filter(own -> uses.getOrDefault(own.base(), 0) > 1)
                        .filter(
                            own ->
                                defined.computeIfAbsent(
                                    own.condition(),
                                    node ->
                                        Arrays.stream(graph.evaluate(node))
                                            .noneMatch(Double::isNaN))))
            .toList();
    restrictions.forEach(own -> own.ifPresent(found -> conditions.add(found.condition())));
    parts = new RowGroups(graph, design, List.copyOf(conditions));
    baseOf = new int[indices.length];
    partsOf = new int[indices.length][];
    int[] everywhere = IntStream.range(0, parts.count()).toArray();
    for (int m = 0; m < indices.length; m++) {
      if (restrictions.get(m).isEmpty()) {
        baseOf[m] = bases.size();
        bases.add(expressions.get(m));
        partsOf[m] = everywhere;
      }
    }
    wholeBases = bases.size();
    Map<Node, Integer> places = new HashMap<>();
    for (int m = 0; m < indices.length; m++) {
      Node.Restriction own = restrictions.get(m).orElse(null);
      if (own != null) {
        baseOf[m] = places.computeIfAbsent(own.base(), unused -> bases.size());
        if (baseOf[m] == bases.size()) {
          bases.add(own.base());
        }
        double[] holds = parts.values(own.condition());
        partsOf[m] = Arrays.stream(everywhere).filter(part -> holds[part] != 0).toArray();
      }
    }
    List<Node> terms = new ArrayList<>(Node.dataTerms(bases));
    if (parts.count() == 1) {
      groups = new RowGroups(graph, design, terms);
      starts = new int[] {0, groups.count()};
    } else {
      Node part = graph.column(IntStream.range(0, graph.rows()).mapToDouble(parts::of).toArray());
      terms.add(part);
      groups = new RowGroups(graph, design, terms);
      starts = groups.sortBy(part, parts.count());
    }
  }

  int parts() {
    return starts.length - 1;
  }

  /** Returns the part that holds a group. */
  int partOf(int group) {
    int found = Arrays.binarySearch(starts, group);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the values that one of the moments' largest data terms takes, with repeats. */
  double[] range(Node term) {
    return conditions.contains(term) ? parts.values(term) : groups.values(term);
  }

  /** Returns a moment's value in each group, from those of the bases. */
  double[] expand(int moment, double[][] byBase) {
    double[] values = new double[groups.count()];
    for (int part : partsOf[moment]) {
      System.arraycopy(
          byBase[baseOf[moment]],
          starts[part],
          values,
          starts[part],
          starts[part + 1] - starts[part]);
    }
    return values;
  }
}
