package org.partid.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;
import org.partid.moments.internal.graph.ScalarProgram;
import org.partid.moments.internal.graph.Separation;
import org.partid.moments.internal.language.Condition;
import org.partid.moments.internal.language.Given;
import org.partid.moments.internal.search.Homotopy;

/**
 * Every moment of a model, row by row, for methods that form their own sums. A point here holds the
 * main parameters and then any of the first stage. Safe for several threads.
 */
public final class MomentRows {
  private final Graph graph;
  private final List<Condition> conditions;
  private final int main;
  private final int all;
  private final Lazy<RowProgram> values;
  private final Lazy<RowProgram> slopes;
  private final Map<Node, RowFunction> variables = new ConcurrentHashMap<>();

  /** The moments as sums of (data term) x (parameter term). */
  public static final class Terms {
    private final Graph graph;
    private final List<Node> terms;
    private final int[][] termsOf;
    private final ScalarProgram factors;

    private Terms(Graph graph, List<Separation> separations) {
      this.graph = graph;
      terms = separations.stream().flatMap(s -> s.terms().keySet().stream()).distinct().toList();
      Map<Node, Integer> index = new HashMap<>();
      terms.forEach(term -> index.put(term, index.size()));
      termsOf =
          separations.stream()
              .map(
                  s ->
                      s.terms().keySet().stream()
                          .mapToInt(t -> Objects.requireNonNull(index.get(t)))
                          .toArray())
              .toArray(int[][]::new);
      factors =
          new ScalarProgram(
              separations.stream().flatMap(s -> s.terms().values().stream()).toList());
    }

    /** Returns the number of distinct data terms. */
    public int count() {
      return terms.size();
    }

    /** Returns a data term's value in each row. */
    public double[] values(int term) {
      return graph.evaluate(terms.get(term)).clone();
    }

    /** Returns the data terms of a moment. */
    public int[] of(int moment) {
      return termsOf[moment].clone();
    }

    /** Returns, by moment, the factor of each of its data terms. */
    public double[][] factors(double[] point) {
      double[] flat = factors.run(point);
      double[][] byMoment = new double[termsOf.length][];
      for (int j = 0, next = 0; j < byMoment.length; next += termsOf[j++].length) {
        byMoment[j] = Arrays.copyOfRange(flat, next, next + termsOf[j].length);
      }
      return byMoment;
    }
  }

  MomentRows(Graph graph, List<Condition> conditions, int main, int all) {
    this.graph = graph;
    this.conditions = conditions;
    this.main = main;
    this.all = all;
    List<Node> excesses = conditions.stream().map(Condition::excess).toList();
    values = new Lazy<>(graph, () -> graph.overRows(excesses));
    slopes =
        new Lazy<>(
            graph,
            () -> {
              List<Node> derivatives =
                  Derivatives.append(graph, excesses, all)
                      .subList(excesses.size(), excesses.size() * (1 + all));
              return graph.overRows(
                  IntStream.range(0, derivatives.size())
                      .filter(k -> k % all >= main)
                      .mapToObj(derivatives::get)
                      .toList());
            });
  }

  /** Returns each moment's value in each row. */
  public double[][] values(double[] point) {
    double[][] columns = new double[conditions.size()][graph.rows()];
    values.get().run(point, RowProgram.copyInto(columns));
    return columns;
  }

  /**
   * Passes on the derivatives with respect to the first stage's parameters: the columns of the
   * first moment, then those of the second, and so on.
   */
  public void forEachFirstStageSlope(double[] point, RowFunction.Blocks blocks) {
    slopes.get().run(point, blocks::accept);
  }

  /** Returns whether a moment can jump as the first stage's estimates move. */
  public boolean jumpsWithFirstStage(int moment) {
    return IntStream.range(main, all).anyMatch(conditions.get(moment).excess()::jumpsIn);
  }

  /**
   * Returns what finds starts for some of these moments, where they jump. There must be no first
   * stage.
   *
   * @hidden it serves the search in this module, and is no part of the API
   */
  @SuppressWarnings("InvalidBlockTag") // The linter does not know this standard tag.
  public Homotopy homotopy(List<Moment> moments, Instruments instruments) {
    synchronized (graph) {
      return new Homotopy(
          graph,
          moments,
          moments.stream().map(moment -> moment.condition().excess()).toList(),
          main,
          instruments);
    }
  }

  /** Returns the separated form, if every moment has one. */
  public Optional<Terms> terms() {
    synchronized (graph) {
      var finder = new Separation.Finder(graph);
      List<Separation> found =
          conditions.stream().flatMap(c -> finder.separate(c.excess()).stream()).toList();
      return found.size() == conditions.size()
          ? Optional.of(new Terms(graph, found))
          : Optional.empty();
    }
  }

  /**
   * Returns a moment's conditioning variables, with values for those that depend on the first
   * stage.
   *
   * @throws ModelException if one is not finite
   */
  public List<Covariate> given(int moment, double[] point) {
    List<Covariate> given = new ArrayList<>();
    for (Given z : conditions.get(moment).given()) {
      double[] own = z.values();
      if (z.node().usesParameters()) {
        own =
            variables
                .computeIfAbsent(z.node(), node -> new RowFunction(graph, node, all, null))
                .values(point);
        if (!Arrays.stream(own).allMatch(Double::isFinite)) {
          throw new ModelException(
              conditions.get(moment).place(),
              "the conditioning variable `"
                  + z.name()
                  + "` is NaN or infinite at the first stage's estimates",
              "Guard the expression with if() or min().");
        }
      }
      given.add(new Covariate(new Given(z.name(), z.node(), own, z.text())));
    }
    return given;
  }
}
