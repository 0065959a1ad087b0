package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.partid.method.Binding;
import org.partid.method.Conflict;
import org.partid.method.Interval;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Target;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.Workers;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.SetSearch;
import org.partid.solver.CostlySettings;
import org.partid.solver.Solvers;

/**
 * The sample's bounds where a moment jumps in the parameters. The set is that of a test whose
 * critical value is 0, so the search for a confidence set finds it. There are no duals.
 */
final class StepBounds implements Acceptance {
  private static final int MOST_ROWS = 20_000;

  /** How far past an end, as a share of the width, the conditions that stop it are looked for. */
  private static final double BEYOND = 1e-4;

  private final Model model;
  private final ParameterSpace space;
  private final List<Restriction> restrictions;

  /** One factor for every row, which puts them on about the scale of a t statistic. */
  private final double factor;

  /** Each side of each row: its restriction, its place there, and its sign. */
  private final List<int[]> sides = new ArrayList<>();

  StepBounds(Model model, Restrictions cells) {
    this.model = model;
    space = new ParameterSpace(model, "bounds", Solvers.withDefaults());
    space.requireLinear(List.of());
    restrictions = model.moments().stream().map(cells::of).toList();
    for (int j = 0; j < restrictions.size(); j++) {
      Moment moment = model.moments().get(j);
      if ((moment.isEquality() && moment.isContinuous())
          || sides.size() + restrictions.get(j).rows() > MOST_ROWS) {
        throw new ModelException(
            moment.place(),
            "with a moment that jumps in the parameters, `bounds` takes no equality that does not,"
                + " and at most "
                + Words.count(MOST_ROWS, "row"),
            "Solve such an equality for one parameter, use fewer cells, or smooth `y <= b` as"
                + " pnorm((b - y) / h).");
      }
      for (int row = 0; row < restrictions.get(j).rows(); row++) {
        for (int sign = 1; sign >= (moment.isEquality() ? -1 : 1); sign -= 2) {
          sides.add(new int[] {j, row, sign});
        }
      }
    }
    double[] any = space.polytope().sample(new SplittableRandom(0), Solvers.withDefaults());
    double size =
        Arrays.stream(excesses(any)).map(Math::abs).filter(value -> value > 0).average().orElse(1);
    factor = Math.sqrt(model.design().units()) / size;
  }

  /** Returns each side's violation, in its moment's own units. */
  private double[] excesses(double[] point) {
    List<Family> families =
        restrictions.stream().map(restriction -> restriction.at(point)).toList();
    double[] unused = new double[point.length];
    double[] excesses =
        sides.stream()
            .mapToDouble(side -> -side[2] * families.get(side[0]).row(side[1], unused))
            .toArray();
    for (int k = 0; k < excesses.length; k++) {
      if (!Double.isFinite(excesses[k])) {
        throw model.whyUndefined(sides.get(k)[0], point);
      }
    }
    return excesses;
  }

  @Override
  public Reading read(double[] point) {
    double[] rows = Arrays.stream(excesses(point)).map(excess -> factor * excess).toArray();
    return new Values(
        bound(rows),
        rows,
        DoubleStream.generate(() -> 1).limit(rows.length).toArray(),
        rows,
        Double.MIN_NORMAL,
        Double.MIN_NORMAL);
  }

  private record Values(
      double statistic,
      double[] rows,
      double[] units,
      double[] pieces,
      double level,
      double ceiling)
      implements Reading {}

  @Override
  public boolean isContinuous() {
    return false;
  }

  @Override
  public boolean isCostly() {
    return false;
  }

  List<Interval> bounds(
      List<Target> targets, Instruments instruments, List<String> warnings, Solvers solvers) {
    var none = new Provenance(Map.of(), Map.of(), List.of());
    Function<double[], TestResult> nearest =
        point ->
            new TestResult(
                model.name(point),
                bound(excesses(point)),
                0,
                OptionalDouble.empty(),
                List.of(),
                none);
    List<String> all = new ArrayList<>(warnings);
    all.add("a moment jumps in the parameters, so the result rests on a search, and has no duals");
    try (var workers =
        new Workers(Runtime.getRuntime().availableProcessors(), (stage, done, total) -> {})) {
      List<Interval> found =
          new SetSearch(
                  model, instruments, space, this, nearest, CostlySettings.withDefaults(), solvers)
              .intervals(targets, all, workers);
      return IntStream.range(0, found.size())
          .mapToObj(k -> explained(found.get(k), space.gradient(targets.get(k))))
          .toList();
    }
  }

  private Interval explained(Interval found, double[] slope) {
    if (found.status() == Interval.Status.EMPTY) {
      TestResult nearest = found.leastRejected().orElseThrow();
      var conflict =
          new Conflict(violated(values(nearest.at())), nearest.statistic(), nearest.at());
      return Interval.empty(found.target(), conflict, found.warnings());
    }
    if (found.status() != Interval.Status.OK) {
      return found;
    }
    double step =
        BEYOND
            * (found.upper() - found.lower())
            / Arrays.stream(slope).map(part -> part * part).sum();
    BiFunction<Interval.Point, Integer, Interval.Point> withBinding =
        (end, way) -> {
          double[] beyond = values(end.at());
          Arrays.setAll(beyond, i -> beyond[i] + way * step * slope[i]);
          return new Interval.Point(
              end.value(), end.at(), violated(space.polytope().clamp(beyond)), Optional.empty());
        };
    return Interval.between(
            found.target(),
            withBinding.apply(found.lowest().orElseThrow(), -1),
            withBinding.apply(found.highest().orElseThrow(), 1),
            found.warnings())
        .withGaps(found.gaps());
  }

  private static double[] values(Map<String, Double> at) {
    return at.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private List<Binding> violated(double[] point) {
    double[] excesses = excesses(point);
    return IntStream.range(0, excesses.length)
        .filter(k -> excesses[k] > 0)
        .mapToObj(sides::get)
        .map(
            side ->
                Statement.of(
                    model.moments().get(side[0]), restrictions.get(side[0]).describe(side[1])))
        .map(statement -> new Binding(statement.text(), statement.place(), Double.NaN))
        .toList();
  }
}
