package org.partid.moments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Separation;
import org.partid.moments.internal.graph.Variation;
import org.partid.moments.internal.language.Condition;

/** Finds each moment's structure, and gives it to the cheapest evaluator that is accurate. */
final class MomentCompiler {
  final List<Moment.Structure> structures = new ArrayList<>();
  final List<MomentBlock> blocks = new ArrayList<>();

  private final Graph graph;
  private final List<Condition> conditions;
  private final Map<Integer, SeparableMoments.Member> separable = new LinkedHashMap<>();
  private final Map<Integer, Node> rowwise = new LinkedHashMap<>();

  MomentCompiler(
      Graph graph, Design design, List<Condition> conditions, int parameters, long tableBytes) {
    this.graph = graph;
    this.conditions = conditions;
    RowGroups termGroups = separate(design);
    if (!separable.isEmpty()) {
      blocks.add(
          new SeparableMoments(graph, parameters, List.copyOf(separable.values()), termGroups));
    }
    var layout = new RowLayout(graph, design, rowwise);
    if (!rowwise.isEmpty()) {
      blocks.add(new RowwiseMoments(graph, parameters, layout, tableBytes));
    }
    var variation = new Variation(layout::range);
    for (int j = 0; j < conditions.size(); j++) {
      SeparableMoments.Member member = separable.get(j);
      boolean varies =
          member == null ? variation.varies(conditions.get(j).excess()) : varies(member);
      structures.add(new Moment.Structure(member != null, !varies));
    }
  }

  private RowGroups separate(Design design) {
    var finder = new Separation.Finder(graph);
    List<Optional<Separation>> found =
        conditions.stream().map(condition -> finder.separate(condition.excess())).toList();
    List<Node> terms =
        found.stream()
            .flatMap(Optional::stream)
            .flatMap(s -> s.terms().keySet().stream())
            .distinct()
            .toList();
    var groups = new RowGroups(graph, design, terms);
    for (int j = 0; j < conditions.size(); j++) {
      int index = j;
      found
          .get(j)
          .flatMap(separation -> member(index, separation, groups))
          .ifPresentOrElse(
              member -> separable.put(index, member),
              () -> rowwise.put(index, conditions.get(index).excess()));
    }
    return groups;
  }

  private static Optional<SeparableMoments.Member> member(
      int index, Separation separation, RowGroups groups) {
    List<Node> terms = List.copyOf(separation.terms().keySet());
    var statistics = new TermStatistics(terms.stream().map(groups::values).toList(), groups);
    if (!statistics.isFinite() || (separation.expanded() && statistics.isOffCentre())) {
      return Optional.empty();
    }
    List<Node> factors = List.copyOf(separation.terms().values());
    return Optional.of(new SeparableMoments.Member(index, terms, factors, statistics));
  }

  private static boolean varies(SeparableMoments.Member member) {
    return IntStream.range(0, member.factors().size())
        .anyMatch(
            k ->
                member.statistics().sds[k] > 0
                    && member.factors().get(k).constant().orElse(1) != 0);
  }
}
