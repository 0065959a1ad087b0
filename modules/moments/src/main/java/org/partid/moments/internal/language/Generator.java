package org.partid.moments.internal.language;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.moments.Setting;
import org.partid.moments.internal.Streams;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Op;
import org.partid.moments.internal.graph.Simulator;
import org.partid.moments.internal.language.Binder.Site;
import org.partid.moments.internal.language.ModelFile.Definition;
import org.partid.moments.internal.language.Yaml.Entry;

/**
 * Draws samples as the keys {@code simulate}, {@code let} and {@code data} of a study say. A row's
 * draws depend on its number alone, so a larger sample extends a smaller one. Immutable.
 */
public final class Generator {
  /** The name of the number of rows. */
  public static final String SIZE = "n";

  /** The most rows in a sample. */
  public static final int MOST_ROWS = 10_000_000;

  static final List<String> KEYS = List.of("simulate", "let", "data");
  private static final String ROW = "row";
  private static final long STREAM = 0x67656e6572617465L;

  private final String file;
  private final List<ModelFile.Simulated> simulated;
  private final List<Definition> lets;
  private final List<Definition> columns;

  Generator(String file, Map<String, Entry> top) {
    this.file = file;
    simulated = ModelFile.section(top, "simulate", ModelFile::simulated);
    lets = ModelFile.section(top, "let", ModelFile::definitions);
    columns = ModelFile.section(top, "data", ModelFile::definitions);
    if (simulated.isEmpty() || columns.isEmpty()) {
      throw new InputException(
          file,
          "the study has no `" + (simulated.isEmpty() ? "simulate" : "data") + "`",
          "Under `simulate:` name the draws, as in `e: normal`; under `data:` the columns, as in"
              + " `y: 1 + e`.");
    }
    Set<String> taken = new HashSet<>(Set.of(SIZE, ROW));
    Stream.concat(
            simulated.stream().map(ModelFile.Simulated::name), lets.stream().map(Definition::name))
        .forEach(name -> requireNew(name, taken));
    columns.forEach(column -> requireNew(column.name(), new HashSet<>(Set.of(SIZE))));
  }

  private static void requireNew(Source name, Set<String> taken) {
    if (!Lexer.isName(name.text()) || name.text().contains("{")) {
      throw ModelFile.badName(name);
    }
    if (!taken.add(name.text())) {
      throw name.error(
          "`"
              + name.text()
              + "` already names a draw, the sample's size (n) or the row's number (row)",
          "Choose another name.");
    }
  }

  /** Returns the names under {@code let}, whose values may be replaced. */
  public List<String> replaceable() {
    return lets.stream().map(let -> let.name().text()).toList();
  }

  /**
   * Draws a sample, with some numbers in place of {@code let}s. Its streams are apart from those
   * that a method takes from the same seed.
   *
   * @throws InputException if an expression is not valid, or a column is not finite
   */
  public Table draw(int rows, Map<String, Double> replaced, long seed) {
    var bound = new Bound(rows, rows, replaced, seed);
    return Table.of(columns.stream().map(bound::column).toArray(Column[]::new));
  }

  /** Returns the value of an expression in {@code n} and in the {@code let}s that are constant. */
  public double constant(Setting expression, int rows, Map<String, Double> replaced) {
    var source = new Source(expression.place(), expression.text());
    var bound = new Bound(2, rows, replaced, 0);
    Node node = bound.node(Parser.expression(source), source);
    double value = bound.graph.evaluate(node)[0];
    // A summary is a constant of one sample, and shows as a value that changes with the sample.
    var other = new Bound(3, rows, replaced, 1);
    if (node.usesData()
        || value != other.graph.evaluate(other.node(Parser.expression(source), source))[0]) {
      throw source.error(
          "this is no fixed number", "Use numbers, n, and `let`s that are free of the draws.");
    }
    return value;
  }

  /** The draws and the {@code let}s of one sample. */
  private final class Bound {
    private final Graph graph;
    private final Binder binder;
    private final Scope scope = new Scope(null);

    Bound(int rows, int size, Map<String, Double> replaced, long seed) {
      var sample =
          new Sample(
              Table.of(Column.of(ROW, IntStream.rangeClosed(1, rows).asDoubleStream().toArray())),
              IntStream.range(0, rows).toArray(),
              Simulator.of(
                  simulated.stream().map(ModelFile.Simulated::shock).toList(),
                  1,
                  Streams.seed(seed, STREAM)),
              null);
      graph = sample.graph();
      binder = new Binder(sample, List.of(), 0, warning -> {});
      define(SIZE, graph.constant(size));
      for (int k = 0; k < simulated.size(); k++) {
        Node one = graph.withoutExpectations(graph.apply(Op.EXPECTATION, graph.draw(k)));
        define(simulated.get(k).name().text(), graph.column(graph.evaluate(one)));
      }
      for (Definition let : lets) {
        Double value = replaced.get(let.name().text());
        define(
            let.name().text(),
            value != null ? graph.constant(value) : node(let.expression(), let.source()));
      }
    }

    private void define(String name, Node node) {
      scope.define(name, new Term.Numeric(node));
    }

    Node node(Syntax expression, Source source) {
      Node node = binder.number(expression, new Site(source, scope));
      if (node.hasExpectation()) {
        throw source.error(
            "E[...] has no meaning in drawing a sample", "Use mean() for the sample's own mean.");
      }
      return node;
    }

    Column column(Definition column) {
      double[] values = graph.evaluate(node(column.expression(), column.source()));
      if (!Arrays.stream(values).allMatch(Double::isFinite)) {
        throw column
            .source()
            .error(
                "this is NaN or infinite for some row that " + file + " draws",
                "Guard it, as in if(x > 0, log(x), 0).");
      }
      define(column.name().text(), graph.column(values));
      return Column.of(column.name().text(), values);
    }
  }
}
