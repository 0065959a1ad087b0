package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Op;

/** Looks up the names in parsed expressions, and builds their nodes. */
final class Binder {
  private static final Map<String, Double> CONSTANTS =
      Map.of("pi", Math.PI, "inf", Double.POSITIVE_INFINITY, "TRUE", 1.0, "FALSE", 0.0);

  private final Sample sample;
  private final Graph graph;
  private final Functions functions;
  private final List<String> parameters;
  private final int main;
  private final Consumer<String> warnings;
  private final Map<Node, Given> conditioning = new HashMap<>();
  private final Map<Node, Supplier<String>> nonlinear = new HashMap<>();

  /** An expression's text, and the names in force there. */
  record Site(Source source, Scope scope) {
    InputException error(Syntax at, String cause, String remedy) {
      return source.error(at.token().offset(), cause, remedy);
    }
  }

  /** Takes the parameters: so many main ones, and then those of the first stage. */
  Binder(Sample sample, List<String> parameters, int main, Consumer<String> warnings) {
    this.main = main;
    this.sample = sample;
    this.parameters = parameters;
    this.warnings = warnings;
    graph = sample.graph();
    functions = new Functions(sample);
  }

  Term term(Syntax syntax, Site site) {
    if (syntax.form() == Syntax.Form.LEAF) {
      return leaf(syntax, site);
    }
    Node node =
        switch (syntax.form()) {
          case CALL -> call(syntax, site);
          case EXPECTATION -> expectation(syntax, site);
          default -> operator(syntax, site);
        };
    if (node.depth() > Parser.MOST_DEPTH) {
      throw Parser.tooLong(site.source, syntax.token());
    }
    if (!node.isLinearInParameters() && !nonlinear.containsKey(node)) {
      nonlinear.put(node, () -> site.scope.expand(syntax.text(site.source)));
    }
    return new Term.Numeric(node);
  }

  /**
   * Returns the innermost term of a node that is not linear in the parameters, as it was written.
   */
  Optional<String> nonlinearTerm(Node node) {
    return node.nonlinearParts().stream()
        .map(nonlinear::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Supplier::get);
  }

  /** Refuses an expression that uses the first stage's estimates; {@code what} names it. */
  void requireNoFirstStage(Node node, Source source, String what) {
    if (IntStream.range(main, parameters.size()).anyMatch(node::uses)) {
      throw source.error(
          what + " cannot use the first stage's estimates, whose error would go uncounted",
          "Use them under `moments` only.");
    }
  }

  /** Returns a variable on which some expectation conditions. */
  Given given(Node node) {
    return Objects.requireNonNull(conditioning.get(node));
  }

  Node number(Syntax syntax, Site site) {
    return asNumber(term(syntax, site), syntax, site);
  }

  private Node asNumber(Term term, Syntax syntax, Site site) {
    if (term instanceof Term.Numeric numeric) {
      return numeric.node();
    }
    if (term instanceof Term.Data data) {
      if (data.column().isLabelled()) {
        warnings.accept(
            "column `%s` has value labels, and is used as a number, which is then its code; for a label, compare it with quoted text"
                .formatted(data.column().name()));
      }
      return sample.numbers(data.column(), site.source.place());
    }
    throw site.error(
        syntax,
        "text stands where a number is needed",
        "Compare it with a column of text, using == or !=. For a column's name, use backticks.");
  }

  private Term leaf(Syntax syntax, Site site) {
    Token token = syntax.token();
    String text = site.scope.expand(token.text());
    return switch (token.kind()) {
      case NUMBER -> new Term.Numeric(graph.constant(Double.parseDouble(text)));
      case TEXT -> new Term.Quoted(text);
      case QUOTED_NAME -> column(text, syntax, site).orElseGet(() -> name(text, syntax, site));
      default -> name(text, syntax, site);
    };
  }

  private Term name(String name, Syntax syntax, Site site) {
    Optional<Term> defined = site.scope.find(name);
    if (defined.isPresent() && defined.get() instanceof Term.Unbound unbound) {
      throw unbound.reason();
    }
    boolean isVariable =
        defined.isPresent() ? site.scope.isLoopVariable(name) : parameters.contains(name);
    if (isVariable && sample.table().find(name).stream().anyMatch(c -> c.name().equals(name))) {
      if (defined.isEmpty()) {
        throw site.error(
            syntax,
            "`" + name + "` is both a parameter and a column of " + sample.table().source(),
            "Rename the parameter.");
      }
      warnings.accept(
          "`%s` is a loop variable, so it hides the column of that name; backticks give the column"
              .formatted(name));
    }
    return defined
        .or(
            () ->
                Optional.of(parameters.indexOf(name))
                    .filter(i -> i >= 0)
                    .map(i -> new Term.Numeric(graph.parameter(i))))
        .or(() -> column(name, syntax, site))
        .or(
            () ->
                Optional.ofNullable(CONSTANTS.get(name))
                    .map(v -> new Term.Numeric(graph.constant(v))))
        .orElseThrow(() -> unknown(name, syntax, site));
  }

  private Optional<Term> column(String name, Syntax syntax, Site site) {
    List<Column> matches = sample.table().find(name);
    if (matches.size() > 1) {
      throw site.error(
          syntax,
          "`%s` matches %d columns of %s".formatted(name, matches.size(), sample.table().source()),
          "Give each column a name of its own, and write it in the same letter case.");
    }
    return matches.stream().findFirst().map(Term.Data::new);
  }

  private InputException unknown(String name, Syntax syntax, Site site) {
    if (name.contains("{")) {
      return site.error(
          syntax,
          "the braces in `" + name + "` hold no loop variable",
          "Name one from a `for` above.");
    }
    Set<String> known = new LinkedHashSet<>();
    sample.table().columns().stream()
        .map(Column::name)
        .filter(n -> !n.isEmpty())
        .forEach(known::add);
    known.addAll(parameters);
    site.scope.names().forEach(known::add);
    return site.error(
        syntax,
        "`%s` is not a parameter, an earlier `let`, or a column of %s"
            .formatted(name, sample.table().source()),
        Words.suggest(name, known));
  }

  private Node call(Syntax syntax, Site site) {
    Functions.check(syntax, site.source);
    List<Node> arguments = new ArrayList<>();
    for (Syntax argument : syntax.arguments()) {
      Term term = term(argument, site);
      boolean textAllowed = syntax.token().is("missing") && isText(term);
      arguments.add(textAllowed ? code(term) : asNumber(term, argument, site));
    }
    return functions.apply(syntax.token(), arguments, site.source);
  }

  private Node expectation(Syntax syntax, Site site) {
    Node inner = number(syntax.arguments().get(0), site);
    if (inner.hasExpectation()) {
      throw site.error(
          syntax,
          "E[...] cannot hold another E[...]",
          "Give the inner mean a parameter and a moment of its own; or use mean(), which is"
              + " treated as known.");
    }
    Stream<Node> given = syntax.arguments().stream().skip(1).map(z -> variable(z, site)).distinct();
    return graph.apply(Op.EXPECTATION, Stream.concat(Stream.of(inner), given).toArray(Node[]::new));
  }

  private Node variable(Syntax syntax, Site site) {
    Term term = term(syntax, site);
    Column words =
        term instanceof Term.Data data && sample.isWords(data.column()) ? data.column() : null;
    Node node = words == null ? asNumber(term, syntax, site) : sample.codes(words);
    if (!node.usesData()
        || node.hasExpectation()
        || node.isSimulated()
        || IntStream.range(0, main).anyMatch(node::uses)) {
      throw site.error(
          syntax,
          "a conditioning variable must come from the data alone, or from it and the first stage",
          "After `|`, put columns or expressions in columns. For a logical or, write `or`.");
    }
    conditioning.computeIfAbsent(
        node,
        unused ->
            new Given(
                site.scope.expand(syntax.text(site.source)),
                node,
                node.usesParameters() ? new double[0] : graph.evaluate(node),
                words == null ? null : row -> sample.text(words, row)));
    return node;
  }

  private Node operator(Syntax syntax, Site site) {
    String sign = syntax.token().text();
    Syntax first = syntax.arguments().get(0);
    if (syntax.arguments().size() == 1) {
      Node operand = number(first, site);
      return sign.equals("+")
          ? operand
          : graph.apply(sign.equals("-") ? Op.NEGATE : Op.NOT, operand);
    }
    Syntax second = syntax.arguments().get(1);
    Term left = term(first, site);
    Term right = term(second, site);
    if (sign.equals("|")
        && !(isTruth(asNumber(left, first, site)) && isTruth(asNumber(right, second, site)))) {
      throw site.error(
          syntax,
          "outside E[...], `|` means `or`, and these are not both true or false",
          "To condition, put the `|` inside E[...]; else write `or`.");
    }
    boolean onText = syntax.token().is("==", "!=") && isText(left) && isText(right);
    if (onText) {
      warnIfAbsent(left, right, site);
      warnIfAbsent(right, left, site);
    }
    Node a = onText ? code(left) : asNumber(left, first, site);
    Node b = onText ? code(right) : asNumber(right, second, site);
    return switch (sign) {
      case "+" -> graph.apply(Op.ADD, a, b);
      case "-" -> graph.apply(Op.SUBTRACT, a, b);
      case "*" -> graph.apply(Op.MULTIPLY, a, b);
      case "/" -> graph.apply(Op.DIVIDE, a, b);
      case "^" -> graph.apply(Op.POWER, a, b);
      case "<" -> graph.apply(Op.LESS, a, b);
      case ">" -> graph.apply(Op.LESS, b, a);
      case "<=" -> graph.apply(Op.AT_MOST, a, b);
      case ">=" -> graph.apply(Op.AT_MOST, b, a);
      case "==" -> graph.apply(Op.EQUAL, a, b);
      case "!=" -> graph.apply(Op.NOT, graph.apply(Op.EQUAL, a, b));
      case "and" -> graph.apply(Op.AND, a, b);
      case "or", "|" -> graph.apply(Op.OR, a, b);
      default -> throw new IllegalStateException("the parser let through " + sign);
    };
  }

  private boolean isTruth(Node node) {
    return node.isTruth()
        || (!node.usesParameters()
            && !node.hasExpectation()
            && !node.isSimulated()
            && Arrays.stream(graph.evaluate(node))
                .allMatch(v -> v == 0 || v == 1 || Double.isNaN(v)));
  }

  private static boolean isText(Term term) {
    return term instanceof Term.Quoted
        || (term instanceof Term.Data data && data.column().isText());
  }

  private Node code(Term text) {
    return text instanceof Term.Data data
        ? sample.codes(data.column())
        : graph.constant(sample.codeOf(((Term.Quoted) text).text()));
  }

  private void warnIfAbsent(Term column, Term text, Site site) {
    if (column instanceof Term.Data data
        && text instanceof Term.Quoted quoted
        && !sample.holds(data.column(), quoted.text())) {
      warnings.accept(
          "%s: column `%s` is never \"%s\"; check its spelling and letter case"
              .formatted(site.source.place(), data.column().name(), quoted.text()));
    }
  }
}
