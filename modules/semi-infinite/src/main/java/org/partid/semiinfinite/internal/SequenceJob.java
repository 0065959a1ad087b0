package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.partid.method.Binding;
import org.partid.method.Conflict;
import org.partid.method.Interval;
import org.partid.method.Sides;
import org.partid.semiinfinite.Quantity;
import org.partid.semiinfinite.SequenceProgram;
import org.partid.solver.BoundsProblem;
import org.partid.solver.EstimatedValue;
import org.partid.solver.Extremum;
import org.partid.solver.Objective;
import org.partid.solver.PenalizedProgram;
import org.partid.solver.Polytope;
import org.partid.solver.RowGenerator;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * A sequence program, solved through its dual (43). The greatest value is the least {@code d'y}
 * with {@code a_j'y >= t_j} for every term, and the least is the greatest with {@code a_j'y <=
 * t_j}.
 */
public final class SequenceJob {
  /** A change in a bound below this share of its standard error is of no account. */
  private static final double NEGLIGIBLE = 0.01;

  private final List<Quantity> totals;
  private final IntFunction<SequenceProgram.Term> terms;
  private final int count;
  private final Solvers solvers;
  private final int observations;
  private final double[] values;

  public SequenceJob(
      int observations,
      List<Quantity> totals,
      IntFunction<SequenceProgram.Term> terms,
      int count,
      Solvers solvers) {
    this.observations = observations;
    this.totals = totals;
    this.terms = terms;
    this.count = count;
    this.solvers = solvers;
    values = totals.stream().mapToDouble(Quantity::value).toArray();
  }

  public Interval interval(String name, double level, Sides sides, OptionalDouble given) {
    boolean penalized = IntStream.range(0, count).anyMatch(j -> terms.apply(j).share().isPresent());
    OptionalDouble epsilon = penalized ? given : OptionalDouble.of(1);
    List<String> warnings = new ArrayList<>();
    List<PenalizedEnd> ends = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      String end = Findings.endName(name, sign < 0);
      PenalizedEnd dual =
          PenalizedEnd.of(
              program(sign, count),
              objective(sign),
              epsilon,
              (active, at) -> influence(sign, active, at),
              solvers);
      if (dual.found().status() == Status.FAILED || dual.found().status() == Status.LIMIT) {
        return Interval.notConverged(
            name, null, null, List.of(Findings.trouble(dual.found(), "the search for " + end)));
      }
      dual.warnings()
          .forEach(warning -> warnings.add("in the dual program for " + end + ", " + warning));
      if (movesWithMoreTerms(sign, dual)) {
        warnings.add(end + " changes with twice as many terms, so take more");
      }
      ends.add(dual);
    }
    if (ends.stream().anyMatch(end -> end.found().status() != Status.OPTIMAL)) {
      Optional<Conflict> conflict = conflict();
      if (conflict.isPresent()) {
        return Interval.empty(name, conflict.get(), warnings);
      }
      if (ends.stream().anyMatch(end -> end.found().status() == Status.UNBOUNDED)) {
        return Interval.notConverged(
            name, null, null, List.of("the totals are too near to a conflict to tell"));
      }
    }
    PenalizedEnd lower = primal(ends.get(0), penalized);
    PenalizedEnd upper = primal(ends.get(1), penalized);
    double errors = Coverage.multiple(level, sides, lower, upper);
    return Interval.between(
        name, point(lower, errors, level), point(upper, errors, level), warnings);
  }

  /** Restates an end for the sequence, which is unbounded where its dual is infeasible. */
  private static PenalizedEnd primal(PenalizedEnd dual, boolean penalized) {
    boolean upper = !dual.maximizes();
    double infinite = upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    return new PenalizedEnd(
        upper,
        dual.found(),
        dual.found().status() == Status.OPTIMAL ? dual.value() : infinite,
        penalized ? dual.epsilon() : 0,
        dual.standardError(),
        dual.path(),
        dual.warnings());
  }

  private static Interval.Point point(PenalizedEnd end, double errors, double level) {
    Map<String, Double> sequence = new LinkedHashMap<>();
    if (end.found().status() == Status.OPTIMAL) {
      Findings.bound(end.found())
          .forEach(row -> sequence.put(Integer.toString(row.index()), Math.abs(row.dual())));
    }
    return new Interval.Point(
        end.widened(errors), sequence, List.of(), Optional.of(end.estimate(level)));
  }

  private boolean movesWithMoreTerms(int sign, PenalizedEnd dual) {
    Extremum more = solvers.solve(program(sign, 2 * count), objective(sign), dual.epsilon()).get(0);
    return more.status() != dual.found().status()
        || (more.status() == Status.OPTIMAL
            && Math.abs(more.value() - dual.value())
                > NEGLIGIBLE * dual.standardError() + 1e-9 * Math.abs(dual.value()));
  }

  private Objective objective(int sign) {
    Objective least = Objective.linear(0, values);
    return sign > 0 ? least.reversed() : least;
  }

  private PenalizedProgram program(int sign, int rows) {
    return new PenalizedProgram(
        box(values.length, Double.NEGATIVE_INFINITY),
        new Rows(rows, sign, false),
        PenaltyOptions.scale(observations, PenaltyOptions.DEFAULT_R));
  }

  private static Polytope box(int dimension, double lower) {
    return Polytope.box(
        DoubleStream.generate(() -> lower).limit(dimension).toArray(),
        DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(dimension).toArray());
  }

  private EstimatedValue.Influence influence(
      int sign, List<Extremum.Active> active, double epsilon) {
    return (point, duals) -> {
      double[] sum = new double[observations];
      for (int k = 0; k < point.length; k++) {
        add(sum, point[k], totals.get(k));
      }
      for (int r = 0; r < duals.length; r++) {
        SequenceProgram.Term term = terms.apply(active.get(r).index());
        add(sum, sign * duals[r], term.payoff());
        for (int k = 0; k < point.length; k++) {
          add(sum, -sign * duals[r] * point[k], term.loads().get(k));
        }
        double onShare = -duals[r] * active.get(r).penalty() / epsilon;
        term.share().ifPresent(share -> add(sum, onShare, share));
      }
      return sum;
    };
  }

  private void add(double[] sum, double factor, Quantity quantity) {
    quantity
        .influences()
        .ifPresent(
            influences -> {
              if (influences.length != observations) {
                throw new IllegalArgumentException(
                    "a quantity has " + influences.length + " influences, not " + observations);
              }
              Arrays.setAll(sum, i -> sum[i] + factor * influences[i]);
            });
  }

  /**
   * Finds the least amount by which every total must be free to move. By duality it is the greatest
   * {@code d'y} with {@code a_j'y <= 0} and {@code sum |y| <= 1}, where y is split by its sign.
   */
  private Optional<Conflict> conflict() {
    int size = values.length;
    double[] ones = DoubleStream.generate(() -> 1).limit(2L * size).toArray();
    double[] slope =
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(values).map(value -> -value))
            .toArray();
    var problem = BoundsProblem.of(box(2 * size, 0).withRow(0, ones, 1), new Rows(count, 1, true));
    Extremum found = solvers.solve(problem, List.of(Objective.linear(0, slope).reversed())).get(0);
    double[] split = found.point();
    double terms =
        IntStream.range(0, split.length).mapToDouble(k -> Math.abs(slope[k] * split[k])).sum();
    if (found.value() <= 1e-9 * terms) {
      return Optional.empty();
    }
    List<Binding> conditions =
        IntStream.range(0, size)
            .filter(k -> split[k] != split[size + k])
            .mapToObj(
                k -> new Binding("total " + k, "the sequence program", split[k] - split[size + k]))
            .toList();
    Map<String, Double> sequence = new LinkedHashMap<>();
    Findings.bound(found)
        .filter(row -> row.kind() == Extremum.Kind.ROW)
        .forEach(row -> sequence.put(Integer.toString(row.index()), row.dual()));
    return Optional.of(new Conflict(conditions, found.value(), sequence));
  }

  /** The terms as rows of the dual; or, if split, of the program for a conflict. */
  private final class Rows implements RowGenerator {
    private final int rows;
    private final int sign;
    private final boolean split;

    Rows(int rows, int sign, boolean split) {
      this.rows = rows;
      this.sign = sign;
      this.split = split;
    }

    @Override
    public int rows() {
      return rows;
    }

    @Override
    public double row(int row, double[] coefficients) {
      SequenceProgram.Term term = terms.apply(row);
      if (term.loads().size() != values.length) {
        throw new IllegalArgumentException(
            "term " + row + " needs one load for each of the " + values.length + " totals");
      }
      Arrays.setAll(
          coefficients,
          k -> (k < values.length ? sign : -sign) * term.loads().get(k % values.length).value());
      return split ? 0 : sign * term.payoff().value();
    }

    /** An endless share leaves no penalty. */
    @Override
    public double share(int row) {
      return terms.apply(row).share().map(Quantity::value).orElse(Double.POSITIVE_INFINITY);
    }
  }
}
