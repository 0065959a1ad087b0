package org.partid.moments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.cells.Cells;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Op;
import org.partid.moments.internal.language.Condition;
import org.partid.moments.internal.language.Given;

/** Turns conditional moments into their products with instruments. */
final class Products {
  private static final int MOST_MOMENTS = 5_000;
  private static final long MOST_VALUES = 30_000_000;

  final List<Condition> conditions = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final Graph graph;
  private final Map<List<Node>, Cells> cellsOf = new HashMap<>();
  private final Map<Cells, Node> atomsOf = new HashMap<>();
  private int products;

  /** The halves of a pair stay side by side, in each cell. */
  Products(Graph graph, List<Moment> moments, Instruments instruments) {
    this.graph = graph;
    for (int j = 0; j < moments.size(); ) {
      Moment first = moments.get(j);
      boolean pair =
          j + 1 < moments.size()
              && moments.get(j + 1).isSecondOfPair()
              && variables(moments.get(j + 1)).equals(variables(first));
      List<Moment> group = moments.subList(j, j + (pair ? 2 : 1));
      List<Node> variables = variables(first);
      if (variables.isEmpty()) {
        group.forEach(moment -> add(moment, "", moment.condition().excess(), moment != first));
      } else {
        multiply(group, cellsOf.computeIfAbsent(variables, unused -> Cells.of(first, instruments)));
      }
      j += group.size();
    }
  }

  /** A moment that is the same in every row gains nothing from instruments, and stays constant. */
  private static List<Node> variables(Moment moment) {
    return moment.given().isEmpty() || moment.isConstant()
        ? List.of()
        : moment.condition().given().stream().map(Given::node).toList();
  }

  private void multiply(List<Moment> group, Cells cells) {
    Moment first = group.get(0);
    products += group.size() * cells.count();
    long most = Math.min(MOST_MOMENTS, MOST_VALUES / graph.rows());
    if (products > most) {
      throw new ModelException(
          first.place(),
          "the instruments of `%s` bring the model to %s; with this many rows the limit is %s"
              .formatted(
                  first.label(), Words.count(products, "moment"), Words.count(most, "moment")),
          "Use `instruments: cubes` with fewer `cubes`, or group the conditioning variable's"
              + " values.");
    }
    cells.sparseness(first).ifPresent(warnings::add);
    Node atom =
        atomsOf.computeIfAbsent(
            cells,
            unused ->
                graph.column(
                    IntStream.range(0, graph.rows()).mapToDouble(cells.atoms()::of).toArray()));
    for (int cell = 0; cell < cells.count(); cell++) {
      Node inside = inside(atom, cells, cell, 0, cells.runs(cell));
      String where = " [" + cells.describe(cell) + "]";
      for (Moment moment : group) {
        Node product = graph.apply(Op.IF, inside, moment.condition().excess(), graph.constant(0));
        add(moment, where, product, moment != first);
      }
    }
  }

  /**
   * Returns the indicator of some of a cell's runs, halving them to keep the expression shallow.
   */
  private Node inside(Node atom, Cells cells, int cell, int from, int to) {
    if (to - from > 1) {
      int middle = (from + to) / 2;
      return graph.apply(
          Op.OR, inside(atom, cells, cell, from, middle), inside(atom, cells, cell, middle, to));
    }
    return graph.apply(
        Op.AND,
        graph.apply(Op.AT_MOST, graph.constant(cells.from(cell, from)), atom),
        graph.apply(Op.LESS, atom, graph.constant(cells.to(cell, from))));
  }

  private void add(Moment moment, String where, Node excess, boolean secondOfPair) {
    Condition original = moment.condition();
    conditions.add(
        new Condition(
            original.place(),
            original.label() + where,
            excess,
            original.relation(),
            secondOfPair,
            List.of(),
            original.nonlinearTerm()));
  }
}
