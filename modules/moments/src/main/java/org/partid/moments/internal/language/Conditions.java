package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Op;
import org.partid.moments.internal.language.Binder.Site;
import org.partid.moments.internal.language.Condition.Relation;
import org.partid.moments.internal.language.ModelFile.Statement;

/** Turns a statement's sides into conditions, and holds them to the rules on expectations. */
final class Conditions {
  private final Sample sample;
  private final Graph graph;
  private final Binder binder;

  Conditions(Sample sample, Binder binder) {
    this.sample = sample;
    this.binder = binder;
    graph = sample.graph();
  }

  /** Returns one condition, or the two of a chain. */
  List<Condition> of(Statement statement, Scope scope, boolean isMoment) {
    Source source = statement.source();
    Syntax.Chain chain = statement.chain();
    Token sign = chain.relation();
    var site = new Site(source, scope);
    List<Node> sides = chain.sides().stream().map(side -> binder.number(side, site)).toList();
    List<Condition> all = new ArrayList<>();
    for (int k = 0; k < Math.max(1, sides.size() - 1); k++) {
      List<Node> own = sides.subList(k, Math.min(k + 2, sides.size()));
      Node excess = excess(sign, own);
      requireAveraged(excess, source);
      List<Given> given = List.of();
      if (isMoment) {
        given = given(excess.hasExpectation() ? own : sides, source);
        requireMoment(excess, given, source);
      } else {
        requireParametersOnly(excess, source);
        binder.requireNoFirstStage(excess, source, "a constraint");
      }
      if (own.size() == 1) {
        requireShape(sign, given, source);
      }
      String text =
          chain.texts().get(k)
              + " "
              + sign.text()
              + (own.size() > 1 ? " " + chain.texts().get(k + 1) : "");
      all.add(
          new Condition(
              source.place(),
              scope.expand(text).replaceAll("\\s+", " ") + scope.describe(),
              graph.withoutExpectations(excess),
              relation(sign),
              k > 0,
              given,
              binder.nonlinearTerm(excess)));
    }
    return all;
  }

  private Node excess(Token sign, List<Node> sides) {
    if (sides.size() == 1) {
      return sign.is("decreasing") ? sides.get(0) : graph.apply(Op.NEGATE, sides.get(0));
    }
    int flip = sign.is(">=") ? 1 : 0;
    return graph.apply(Op.SUBTRACT, sides.get(flip), sides.get(1 - flip));
  }

  private static Relation relation(Token sign) {
    return switch (sign.text()) {
      case "<=", ">=" -> Relation.AT_MOST;
      case "increasing", "decreasing" -> Relation.DECREASING;
      case "associated" -> Relation.ASSOCIATED;
      default -> Relation.EQUAL;
    };
  }

  /** Returns the variables on which every expectation in some sides conditions. */
  private List<Given> given(List<Node> sides, Source source) {
    List<List<Node>> lists =
        sides.stream()
            .flatMap(side -> side.expectations().stream())
            .map(Node::conditioning)
            .toList();
    if (lists.stream().map(Set::copyOf).distinct().count() > 1) {
      throw source.error(
          "its expectations do not all condition on the same variables",
          "Put the same variables after `|` in each; for an overall mean, use mean(), which is"
              + " treated as known.");
    }
    return lists.isEmpty() ? List.of() : lists.get(0).stream().map(binder::given).toList();
  }

  static void requireAveraged(Node node, Source source) {
    if (node.usesDraws()) {
      throw source.error(
          "a simulated variable is used outside E[...]",
          "Move it inside E[...], which averages over the rows and their draws.");
    }
  }

  private void requireMoment(Node excess, List<Given> given, Source source) {
    if (excess.usesDataOutsideExpectation(
        node -> given.stream().anyMatch(variable -> sample.same(variable.node(), node)))) {
      throw source.error(
          "a column is used outside E[...]"
              + (given.isEmpty() ? "" : ", and is not conditioned on"),
          "Move it inside E[...], or condition on it; or use mean(), which is treated as known.");
    }
    if (!excess.isLinearInExpectations()) {
      throw source.error(
          "the condition is not linear in its expectations, so it is not the mean of anything",
          "Multiply it out, as in `E[y] <= b * E[x]`; or give one mean a parameter and a moment of"
              + " its own.");
    }
  }

  private static void requireShape(Token word, List<Given> given, Source source) {
    if (given.isEmpty()) {
      throw source.error(
          word.offset(),
          "`" + word.text() + "` needs a conditional expectation",
          "Under `moments`, write `E[e | z] " + word.text() + "`.");
    }
    if (given.size() > 1 && !word.is("associated")) {
      throw source.error(
          word.offset(),
          "`" + word.text() + "` takes one conditioning variable",
          "State a condition for each, as in `E[e | %s] %s`."
              .formatted(given.get(0).name(), word.text()));
    }
  }

  private static void requireParametersOnly(Node node, Source source) {
    if (node.usesData() || node.hasExpectation()) {
      throw source.error(
          "a constraint cannot use a column or E[...], whose sampling error would go uncounted",
          "State it under `moments`; or use mean(), which is treated as known.");
    }
  }
}
