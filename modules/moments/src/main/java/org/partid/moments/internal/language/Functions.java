package org.partid.moments.internal.language;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Op;

/** The language's functions, applied to arguments that are already nodes. */
final class Functions {
  private static final int MANY = Integer.MAX_VALUE;

  private record Signature(int least, int most, String usage) {}

  private static final Map<String, Signature> SIGNATURES = signatures();

  private final Sample sample;
  private final Graph graph;
  private final Map<List<Object>, Node> summaries = new HashMap<>();

  Functions(Sample sample) {
    this.sample = sample;
    graph = sample.graph();
  }

  private static Map<String, Signature> signatures() {
    Map<String, Signature> all = new TreeMap<>();
    Stream.of("abs", "floor", "exp", "log", "sqrt", "pnorm", "dnorm", "qnorm")
        .forEach(name -> all.put(name, new Signature(1, 1, "x")));
    Stream.of("missing", "mean", "median", "sd")
        .forEach(name -> all.put(name, new Signature(1, 1, "column")));
    Stream.of("min", "max").forEach(name -> all.put(name, new Signature(2, MANY, "a, b, ...")));
    all.put("if", new Signature(3, 3, "condition, a, b"));
    all.put("pnorm2", new Signature(3, 3, "a, b, correlation"));
    all.put("quantile", new Signature(2, 2, "column, probability"));
    return all;
  }

  /** Refuses an unknown function, or a wrong number of arguments. */
  static void check(Syntax call, Source source) {
    String name = call.token().text();
    Signature signature = SIGNATURES.get(name);
    if (signature == null) {
      throw source.error(
          call.token().offset(),
          "there is no function named `" + name + "`",
          name.equals("E")
              ? "An expectation takes square brackets: E[...]."
              : Words.suggest(name, SIGNATURES.keySet()) + " To multiply, write `*`.");
    }
    int count = call.arguments().size();
    if (count < signature.least || count > signature.most) {
      throw source.error(
          call.token().offset(),
          "`" + name + "` cannot take " + Words.count(count, "argument"),
          "Write " + name + "(" + signature.usage + ").");
    }
  }

  Node apply(Token name, List<Node> arguments, Source source) {
    return switch (name.text()) {
      case "missing" -> sample.missingness().of(arguments.get(0));
      case "mean", "median", "sd", "quantile" ->
          summaries.computeIfAbsent(
              List.of(name.text(), arguments), unused -> summarize(name, arguments, source));
      case "min", "max" ->
          arguments.stream().reduce((a, b) -> graph.apply(op(name), a, b)).orElseThrow();
      default -> graph.apply(op(name), arguments.toArray(Node[]::new));
    };
  }

  private static Op op(Token name) {
    return Op.valueOf(name.text().toUpperCase(Locale.ROOT));
  }

  private Node summarize(Token name, List<Node> arguments, Source source) {
    Summaries values = presentValues(name, arguments.get(0), source);
    double probability = arguments.size() > 1 ? arguments.get(1).constant().orElse(-1) : 0.5;
    if (!(probability >= 0 && probability <= 1)) {
      throw source.error(
          name.offset(),
          "the probability of a quantile must be a number from 0 to 1",
          "Write, for example, quantile(x, 0.25).");
    }
    double summary =
        switch (name.text()) {
          case "mean" -> values.mean();
          case "sd" -> values.sd();
          default -> values.quantile(probability);
        };
    if (Double.isNaN(summary)) {
      throw source.error(
          name.offset(),
          "this summary is NaN, since some values are infinite",
          "Guard them with if().");
    }
    return graph.constant(summary);
  }

  private Summaries presentValues(Token name, Node argument, Source source) {
    if (argument.usesParameters() || argument.hasExpectation() || argument.isSimulated()) {
      throw source.error(
          name.offset(),
          "`"
              + name.text()
              + "` summarizes data alone, not parameters, simulated variables or E[...]",
          "For a mean that depends on those, write E[...].");
    }
    double[] values = graph.evaluate(argument);
    double[] missing = graph.evaluate(sample.missingness().of(argument));
    int[] present = IntStream.range(0, values.length).filter(row -> missing[row] == 0).toArray();
    if (present.length == 0) {
      throw source.error(
          name.offset(), "every value of this summary is missing", "Check the column in the data.");
    }
    for (int row : present) {
      if (Double.isNaN(values[row])) {
        throw source.error(
            name.offset(),
            "the argument of `" + name.text() + "` is NaN at " + sample.place(row),
            "Correct that row, or guard the expression with if().");
      }
    }
    int[] counting = Arrays.stream(present).filter(row -> sample.weight(row) > 0).toArray();
    // With no positive weight there is no design, which is the better error, and comes later.
    int[] used = counting.length > 0 ? counting : present;
    return new Summaries(
        Arrays.stream(used).mapToDouble(row -> values[row]).toArray(),
        Arrays.stream(used)
            .mapToDouble(row -> counting.length > 0 ? sample.weight(row) : 1)
            .toArray());
  }
}
