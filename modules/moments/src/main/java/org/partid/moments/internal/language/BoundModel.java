package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.moments.Design;
import org.partid.moments.Sampling;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Op;
import org.partid.moments.internal.graph.Simulator;
import org.partid.moments.internal.language.Binder.Site;
import org.partid.moments.internal.language.ModelFile.Definition;
import org.partid.moments.internal.language.ModelFile.Item;
import org.partid.moments.internal.language.ModelFile.Loop;
import org.partid.moments.internal.language.ModelFile.Statement;

/** A model file applied to a table: loops unrolled, names resolved, incomplete rows dropped. */
public final class BoundModel {
  /** What to bind. A first stage with data of its own is bound apart from the moments. */
  public enum Part {
    ALL,
    MOMENTS,
    FIRST_STAGE
  }

  /** A target's name and expression. */
  public record Named(Source name, Node node) {}

  private final Sample sample;
  private final Graph graph;
  private final Binder binder;
  private final Conditions conditions;
  private final List<String> parameters;
  private final Set<String> simulated = new HashSet<>();
  private final List<Condition> moments = new ArrayList<>();
  private final List<Condition> constraints = new ArrayList<>();
  private final List<Named> targets = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Node objective;
  private @Nullable Design design;

  private BoundModel(ModelFile file, Sample sample, Part part) {
    this.sample = sample;
    graph = sample.graph();
    parameters =
        Stream.concat(
                file.parameters().stream().map(bounds -> bounds.name().text()),
                file.stage().stream().flatMap(stage -> stage.names().stream()))
            .toList();
    binder = new Binder(sample, parameters, file.parameters().size(), warnings::add);
    conditions = new Conditions(sample, binder);
    var scope = new Scope(null);
    for (ModelFile.Simulated variable : file.simulated) {
      String name = variable.name().text();
      requireUnused(name, variable.name(), scope);
      if (part != Part.FIRST_STAGE
          && sample.table().find(name).stream().anyMatch(column -> column.name().equals(name))) {
        throw variable
            .name()
            .error(
                "`%s` is both a simulated variable and a column of %s"
                    .formatted(name, sample.table().source()),
                "Rename the simulated variable.");
      }
      scope.define(name, new Term.Numeric(graph.draw(simulated.size())));
      simulated.add(name);
    }
    define(file.lets, scope, part != Part.ALL);
    if (part != Part.MOMENTS) {
      objective = file.stageSection().map(stage -> objective(stage, new Scope(scope))).orElse(null);
    }
    if (part == Part.FIRST_STAGE) {
      return;
    }
    unroll(file.constraints, scope, false);
    unroll(file.moments, scope, true);
    for (Definition target : file.targets) {
      Node node = binder.number(target.expression(), new Site(target.source(), scope));
      targets.add(new Named(target.name(), target(node, target.source())));
    }
    if (file.simulates() && moments.stream().noneMatch(moment -> moment.excess().isSimulated())) {
      warnings.add(file.simulated.get(0).name().place() + ": no moment uses a simulated variable");
    }
  }

  /**
   * Binds a model. Summaries such as {@code mean} describe the rows that are kept, so after rows
   * are dropped it is bound again: the result is that of a file without them.
   */
  public static BoundModel of(ModelFile file, Table table, Part part, Sampling sampling) {
    Simulator simulator =
        Simulator.of(
            file.simulated.stream().map(ModelFile.Simulated::shock).toList(),
            sampling.simulations(),
            sampling.seed());
    var reader = new DesignReader(table, sampling, part == Part.FIRST_STAGE);
    int[] rows = IntStream.range(0, table.rows()).toArray();
    while (rows.length >= 2) {
      var bound =
          new BoundModel(file, new Sample(table, rows, simulator, reader.provisional(rows)), part);
      List<Node> needed =
          Stream.of(
                  bound.moments.stream().map(Condition::excess),
                  bound.given().map(Given::node),
                  bound.objective().stream())
              .flatMap(nodes -> nodes)
              .toList();
      int[] complete = bound.sample.rowsWithout(bound.sample.missingness().ofAny(needed));
      if (complete.length == rows.length) {
        bound.moments.forEach(bound::requireFiniteVariables);
        bound.design = reader.read(rows);
        bound.warnings.addAll(reader.warnings);
        if (rows.length < table.rows()) {
          bound.warnings.add(
              "dropped %s of %s for a missing value that %s needs"
                  .formatted(
                      Words.count(table.rows() - rows.length, "row"),
                      table.source(),
                      bound.objective == null
                          ? "a moment"
                          : part == Part.ALL ? "a moment or the first stage" : "the first stage"));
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

  public Design design() {
    return Objects.requireNonNull(design);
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

  /** Returns what the first stage maximizes the mean of, if it was bound here. */
  public Optional<Node> objective() {
    return Optional.ofNullable(objective);
  }

  private Node objective(StageSection stage, Scope scope) {
    define(stage.lets(), scope, false);
    Source source = stage.source();
    Node node = binder.number(stage.objective(), new Site(source, scope));
    if (node.isSimulated()) {
      throw source.error(
          "a first stage cannot use a simulated variable",
          "Write its objective in closed form, or state its first-order conditions as moments.");
    }
    if (!node.hasExpectation()
        || !node.isLinearInExpectations()
        || node.usesDataOutsideExpectation(part -> false)
        || node.expectations().stream().anyMatch(mean -> !mean.conditioning().isEmpty())) {
      throw source.error(
          "a first stage maximizes a plain mean",
          "Write E[...] around one row's part, with no `|`.");
    }
    for (String name : stage.stage().names()) {
      int index = parameters.indexOf(name);
      if (!node.uses(index) || node.jumpsIn(index)) {
        throw source.error(
            "this "
                + (node.uses(index) ? "can jump with" : "does not use")
                + " `"
                + name
                + "`, so the first stage cannot converge",
            "Give an objective that is smooth in each of the first stage's parameters.");
      }
    }
    return graph.withoutExpectations(node);
  }

  /** With two samples, a {@code let} may be meant for the other, so its error waits for its use. */
  private void define(List<Definition> lets, Scope scope, boolean deferErrors) {
    for (Definition let : lets) {
      String name = scope.expand(let.name().text());
      if (!Lexer.isName(name) || name.contains("{")) {
        throw ModelFile.badName(let.name());
      }
      requireUnused(name, let.name(), scope);
      try {
        scope.define(name, binder.term(let.expression(), new Site(let.source(), scope)));
      } catch (InputException e) {
        if (!deferErrors) {
          throw e;
        }
        scope.define(name, new Term.Unbound(e));
      }
    }
  }

  private void requireUnused(String name, Source source, Scope scope) {
    if (parameters.contains(name) || simulated.contains(name) || scope.isLoopVariable(name)) {
      throw source.error(
          "`" + name + "` already names a parameter, a simulated variable or a loop variable",
          "Choose another name.");
    }
  }

  private void unroll(List<Item> items, Scope scope, boolean areMoments) {
    for (Item item : items) {
      if (item instanceof Statement statement) {
        (areMoments ? moments : constraints).addAll(conditions.of(statement, scope, areMoments));
      } else if (item instanceof Loop loop) {
        repeat(loop, 0, scope, areMoments);
      }
    }
  }

  /** Runs over the product of a loop's values; the last variable moves fastest. */
  private void repeat(Loop loop, int depth, Scope scope, boolean areMoments) {
    if (depth == loop.variables().size()) {
      define(loop.lets(), scope, false);
      unroll(loop.items(), scope, areMoments);
      return;
    }
    ModelFile.Variable variable = loop.variables().get(depth);
    Source name = variable.name();
    requireUnused(name.text(), name, scope);
    for (String value : variable.values()) {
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

  private Stream<Given> given() {
    return moments.stream().flatMap(moment -> moment.given().stream());
  }

  private void requireFiniteVariables(Condition moment) {
    for (Given variable : moment.given()) {
      for (int row = 0; row < variable.values().length; row++) {
        if (!Double.isFinite(variable.values()[row])) {
          throw new InputException(
              moment.place(),
              "the conditioning variable `%s` is %s for %s"
                  .formatted(
                      variable.name(), Words.number(variable.values()[row]), sample.place(row)),
              "Correct that row, or guard the expression with if() or min().");
        }
      }
    }
  }

  /** Checks a target, and takes each of its means over the rows in which it is present. */
  private Node target(Node node, Source source) {
    binder.requireNoFirstStage(node, source, "a target");
    Conditions.requireAveraged(node, source);
    if (node.usesDataOutsideExpectation(part -> false)) {
      throw source.error(
          "a target cannot use a column outside E[...]",
          "Write E[x] for a mean whose sampling error counts, or mean(x) to treat it as known.");
    }
    return graph.mapExpectations(node, expectation -> wherePresent(expectation, source));
  }

  private Node wherePresent(Node expectation, Source source) {
    if (!expectation.conditioning().isEmpty()) {
      throw source.error(
          "a target cannot hold a conditional expectation",
          "For the mean in one group, write `E[x * (z == 1)] / E[z == 1]`.");
    }
    Node inner = graph.withoutExpectations(expectation);
    Node missing = sample.missingness().of(inner);
    int present = sample.rowsWithout(missing).length;
    if (present == graph.rows()) {
      return expectation;
    }
    if (present == 0) {
      throw source.error(
          "every value of a mean in this target is missing", "Check the column in the data.");
    }
    warnings.add(
        "%s: a mean in this target leaves out %s in which it is missing"
            .formatted(source.place(), Words.count(graph.rows() - present, "row")));
    return graph.apply(
        Op.DIVIDE,
        graph.apply(Op.EXPECTATION, graph.apply(Op.IF, missing, graph.constant(0), inner)),
        graph.apply(Op.EXPECTATION, graph.apply(Op.NOT, missing)));
  }
}
