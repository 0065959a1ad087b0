package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Op;
import org.partid.moments.internal.language.Binder.Site;
import org.partid.moments.internal.language.ModelFile.Definition;
import org.partid.moments.internal.language.ModelFile.Item;
import org.partid.moments.internal.language.ModelFile.Loop;
import org.partid.moments.internal.language.ModelFile.Statement;

/** A model file applied to a table: loops unrolled, names resolved, incomplete rows dropped. */
public final class BoundModel {
  /**
   * One condition, as {@code excess <= 0} or {@code excess = 0}.
   *
   * @param secondOfPair whether it is the second half of a chain, whose first half precedes it
   */
  public record Condition(
      String place, String label, Node excess, boolean equality, boolean secondOfPair) {}

  /** A target's name and expression. */
  public record Named(Source name, Node node) {}

  private final Sample sample;
  private final Graph graph;
  private final Binder binder;
  private final List<String> parameters;
  private final List<Condition> moments = new ArrayList<>();
  private final List<Condition> constraints = new ArrayList<>();
  private final List<Named> targets = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private int steps;

  private BoundModel(ModelFile file, Sample sample) {
    this.sample = sample;
    graph = sample.graph();
    parameters = file.parameters().stream().map(bounds -> bounds.name().text()).toList();
    binder = new Binder(sample, parameters, warnings::add);
    var scope = new Scope(null);
    define(file.lets, scope);
    unroll(file.constraints, scope, false);
    unroll(file.moments, scope, true);
    for (Definition target : file.targets) {
      Node node = binder.number(target.expression(), new Site(target.source(), scope));
      requireParametersOnly(node, target.source(), "a target");
      targets.add(new Named(target.name(), node));
    }
  }

  /**
   * Binds a model. Summaries such as {@code mean} describe the rows that are kept, so after rows
   * are dropped it is bound again: the result is that of a file without them.
   */
  public static BoundModel of(ModelFile file, Table table) {
    int[] rows = IntStream.range(0, table.rows()).toArray();
    while (rows.length >= 2) {
      var bound = new BoundModel(file, new Sample(table, rows));
      List<Node> needed = bound.moments.stream().map(Condition::excess).toList();
      int[] complete = bound.sample.rowsWithout(bound.sample.missingness().ofAny(needed));
      if (complete.length == rows.length) {
        if (rows.length < table.rows()) {
          bound.warnings.add(
              "dropped %s of %s for a missing value that a moment needs"
                  .formatted(Words.count(table.rows() - rows.length, "row"), table.source()));
        }
        return bound;
      }
      rows = complete;
    }
    throw new InputException(
        table.source(),
        "only " + Words.count(rows.length, "row") + " can be used by the moments of " + file.name,
        "Give at least two rows with every value that the moments need, or guard a missing value"
            + " with if(missing(x), ..., ...).");
  }

  public Sample sample() {
    return sample;
  }

  public List<Condition> moments() {
    return moments;
  }

  public List<Condition> constraints() {
    return constraints;
  }

  public List<Named> targets() {
    return targets;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void define(List<Definition> lets, Scope scope) {
    for (Definition let : lets) {
      String name = scope.expand(let.name().text());
      if (!Lexer.isName(name) || name.contains("{")) {
        throw ModelFile.badName(let.name());
      }
      requireUnused(name, let.name(), scope);
      scope.define(name, binder.term(let.expression(), new Site(let.source(), scope)));
    }
  }

  private void requireUnused(String name, Source source, Scope scope) {
    if (parameters.contains(name) || scope.isLoopVariable(name)) {
      throw source.error(
          "`" + name + "` already names a parameter or a loop variable", "Choose another name.");
    }
  }

  private void unroll(List<Item> items, Scope scope, boolean areMoments) {
    for (Item item : items) {
      if (item instanceof Statement statement) {
        add(statement, scope, areMoments);
      } else if (item instanceof Loop loop) {
        repeat(loop, 0, scope, areMoments);
      }
    }
  }

  /** Runs over the product of a loop's values; the last variable moves fastest. */
  private void repeat(Loop loop, int depth, Scope scope, boolean areMoments) {
    if (depth == loop.variables().size()) {
      define(loop.lets(), scope);
      unroll(loop.items(), scope, areMoments);
      return;
    }
    var variable = List.copyOf(loop.variables().entrySet()).get(depth);
    Source name = variable.getKey();
    requireUnused(name.text(), name, scope);
    for (String value : variable.getValue()) {
      if (++steps > ModelFile.MOST_ITEMS) {
        throw ModelFile.tooMany(name.place());
      }
      OptionalDouble number = Words.parseNumber(value);
      var inner = new Scope(scope);
      inner.defineLoopVariable(
          name.text(),
          value,
          number.isPresent()
              ? new Term.Numeric(graph.constant(number.getAsDouble()))
              : new Term.Quoted(value));
      repeat(loop, depth + 1, inner, areMoments);
    }
  }

  private void add(Statement statement, Scope scope, boolean isMoment) {
    Source source = statement.source();
    Syntax.Chain chain = statement.chain();
    var site = new Site(source, scope);
    List<Node> sides = chain.sides().stream().map(side -> binder.number(side, site)).toList();
    for (int k = 0; k + 1 < sides.size(); k++) {
      int flip = chain.relation().is(">=") ? 1 : 0;
      Node excess = graph.apply(Op.SUBTRACT, sides.get(k + flip), sides.get(k + 1 - flip));
      if (isMoment) {
        requireMoment(excess, source);
      } else {
        requireParametersOnly(excess, source, "a constraint");
      }
      String text =
          chain.texts().get(k) + " " + chain.relation().text() + " " + chain.texts().get(k + 1);
      String label = scope.expand(text).replaceAll("\\s+", " ") + scope.describe();
      boolean equality = chain.relation().is("=", "==");
      (isMoment ? moments : constraints)
          .add(
              new Condition(
                  source.place(), label, graph.withoutExpectations(excess), equality, k > 0));
    }
  }

  private static void requireMoment(Node excess, Source source) {
    if (excess.usesDataOutsideExpectation()) {
      throw source.error(
          "a column is used outside E[...]",
          "Move it inside E[...]; or use mean(), which is treated as known.");
    }
    if (!excess.isLinearInExpectations()) {
      throw source.error(
          "the condition is not linear in its expectations, so it is not the mean of anything",
          "Multiply it out, as in `E[y] <= b * E[x]`; or give one mean a parameter and a moment of"
              + " its own.");
    }
  }

  private static void requireParametersOnly(Node node, Source source, String what) {
    if (node.usesData() || node.hasExpectation()) {
      throw source.error(
          what + " cannot use a column or E[...], whose sampling error would go uncounted",
          "Give the mean a parameter and a moment of its own, as in `E[x] = m`; or use mean(),"
              + " which is treated as known.");
    }
  }
}
