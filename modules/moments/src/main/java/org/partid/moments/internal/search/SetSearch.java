package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.ConfidenceSet;
import org.partid.method.Interval;
import org.partid.method.TestResult;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Target;
import org.partid.moments.internal.Cholesky;
import org.partid.moments.internal.ParameterSpace;
import org.partid.moments.internal.Streams;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.Workers;
import org.partid.solver.CostlySettings;
import org.partid.solver.SolverException;
import org.partid.solver.Solvers;
import org.partid.solver.Status;

/**
 * Inverts a test, with no grid from the user: each target's range over the accepted values, its
 * gaps, and the set itself. With one free parameter it scans the line. With more, it locates the
 * set, spreads points over it, and hunts for each end.
 */
public final class SetSearch {
  private static final int GAP_SLICES = 48;

  private final Model model;
  private final ParameterSpace space;
  private final CostlySettings settings;
  private final Function<double[], TestResult> inFull;
  private final Judge judge;
  private final Optional<Homotopy> homotopy;
  private final List<double[]> free;
  private final Map<Target, String> troubles = new HashMap<>();
  private @Nullable Line line;
  private OptionalDouble level = OptionalDouble.empty();

  /** Each target's interval, and for a set, the values that were tried. */
  public record Found(List<Interval> intervals, List<ConfidenceSet.Point> points) {}

  /**
   * Takes the model before any instruments, and its test twice: as the search sees it, and in full,
   * to explain an empty set.
   */
  public SetSearch(
      Model model,
      Instruments instruments,
      ParameterSpace space,
      Acceptance test,
      Function<double[], TestResult> inFull,
      CostlySettings settings,
      Solvers solvers) {
    this.model = model;
    this.space = space;
    this.inFull = inFull;
    this.settings = settings;
    judge =
        new Judge(
            Rescaled.ifUneven(test),
            space.polytope(),
            solvers,
            settings.evaluations(),
            Streams.seed(settings.seed(), -1));
    free = Points.freeDirections(space.polytope());
    // On a line, any one verdict can decide an end.
    judge.mayGuess = free.size() > 1;
    List<Moment> means =
        model.moments().stream().filter(moment -> moment.form() == Moment.Form.MEAN).toList();
    boolean smoothable =
        !test.isContinuous() && free.size() > 1 && model.firstStage().isEmpty() && !means.isEmpty();
    homotopy =
        smoothable ? Optional.of(model.rows().homotopy(means, instruments)) : Optional.empty();
  }

  /** Has each end report its error from the draws, given the confidence level. */
  SetSearch withDrawsErrors(double confidence) {
    level = OptionalDouble.of(confidence);
    return this;
  }

  /** Returns each target's interval, with some warnings added to its own. */
  public List<Interval> intervals(List<Target> targets, List<String> warnings, Workers workers) {
    return search(targets, List.of(), 0, warnings, workers).intervals;
  }

  /**
   * Returns the set of one or two targets.
   *
   * @param known values that may be accepted
   * @param resolution the number of the finest steps across each target's range
   */
  public Found set(
      List<Target> targets,
      List<double[]> known,
      int resolution,
      List<String> warnings,
      Workers workers) {
    List<double[]> moves =
        targets.stream()
            .map(space::gradient)
            .map(g -> free.stream().mapToDouble(axis -> Vectors.dot(g, axis)).toArray())
            .toList();
    double[][] products =
        moves.stream()
            .map(a -> moves.stream().mapToDouble(b -> Vectors.dot(a, b)).toArray())
            .toArray(double[][]::new);
    if (targets.isEmpty()
        || targets.size() > 2
        || (targets.size() == 2 && !new Cholesky(products, 1e-15).isDefinite())) {
      throw new ModelException(
          model.source(),
          "a set is drawn in one target, or in two that can move apart; not in "
              + Words.list(targets.stream().map(Target::name).toList()),
          "Name one or two with --target.");
    }
    if (resolution < 2) {
      throw new IllegalArgumentException("a resolution is at least 2");
    }
    return search(targets, known, resolution, warnings, workers);
  }

  private Found search(
      List<Target> targets,
      List<double[]> known,
      int resolution,
      List<String> warnings,
      Workers workers) {
    var report = new Report(model, space, judge, warnings);
    var locator = new Locator(judge, homotopy);
    try {
      locator.survey(known);
      if (free.size() <= 1) {
        scanLine(resolution);
      } else if (locator.locate() || judge.overturnsGuesses(new double[judge.space.dimension()])) {
        locator.spread();
      } else if (locator.isStranded()) {
        throw new SolverException(
            "no accepted value was found, but the search stalled where a moment is flat, so that is"
                + " no rejection");
      }
    } catch (SolverException e) {
      return new Found(
          targets.stream().map(target -> report.unfinished(target, trouble(target, e))).toList(),
          List.of());
    }
    if (judge.accepted.isEmpty()) {
      TestResult nearest = inFull.apply(Objects.requireNonNull(judge.lowest).point);
      return new Found(
          targets.stream().map(target -> report.empty(target, nearest, free.size())).toList(),
          List.of());
    }
    if (line == null) {
      hunt(targets, workers);
    }
    List<ConfidenceSet.Point> points = List.of();
    if (resolution > 0 && targets.size() == 2 && troubles.isEmpty()) {
      try {
        points =
            new Raster(judge, targets.stream().map(space::gradient).toList(), resolution, workers)
                .points();
      } catch (SolverException e) {
        targets.forEach(target -> troubles.put(target, trouble(target, e)));
      }
    }
    int slices =
        resolution > 0 && targets.size() == 1
            ? resolution
            : GAP_SLICES / (judge.test.isCostly() ? 3 : 1);
    List<Outcome<Profile>> profiles =
        workers.map(
            "looking for gaps", targets, target -> attempt(target, () -> profile(target, slices)));
    List<Interval> intervals = new ArrayList<>();
    for (int k = 0; k < targets.size(); k++) {
      Target target = targets.get(k);
      Profile profile = profiles.get(k).value;
      String trouble = troubles.getOrDefault(target, profiles.get(k).trouble);
      intervals.add(
          profile == null || !trouble.isEmpty()
              ? report.unfinished(target, trouble)
              : report.finished(target, profile.gaps()));
      points =
          resolution > 0 && targets.size() == 1 && profile != null && trouble.isEmpty()
              ? profile.points()
              : points;
    }
    if (level.isPresent()) {
      List<Interval> bare = intervals;
      intervals =
          workers.map(
              "measuring the draws' error",
              IntStream.range(0, bare.size()).boxed().toList(),
              k ->
                  report.withDrawsErrors(
                      targets.get(k), bare.get(k), level.getAsDouble(), seed(0, 0)));
    }
    double[] origin = new double[judge.space.dimension()];
    UnaryOperator<List<Double>> whole =
        values ->
            IntStream.range(0, values.size())
                .mapToObj(k -> values.get(k) + targets.get(k).function().value(origin))
                .toList();
    return new Found(
        intervals,
        points.stream()
            .map(point -> new ConfidenceSet.Point(whole.apply(point.values()), point.accepted()))
            .toList());
  }

  private void scanLine(int resolution) {
    double[] direction = free.isEmpty() ? new double[judge.space.dimension()] : free.get(0);
    // Each pass starts nearer to the set, and so has more digits for it.
    for (int pass = 0; pass < 3 && judge.accepted.isEmpty(); pass++) {
      new Line(judge, Objects.requireNonNull(judge.lowest).point, direction).findsAny(4);
    }
    int density = Math.max(resolution, judge.test.density());
    line = new Line(judge, Objects.requireNonNull(judge.lowest).point, direction);
    line.scan(density, density, judge.test.isCostly() ? 1e-4 : 1e-7);
  }

  private Profile profile(Target target, int slices) {
    return line != null
        ? Profile.of(line, space.gradient(target))
        : Profile.between(judge.fork(seed(0, 0)), space.gradient(target), slices);
  }

  /** What a step gave, or else why it gave nothing. */
  private record Outcome<T>(@Nullable T value, String trouble) {}

  private static <T> Outcome<T> attempt(Target target, Supplier<T> step) {
    try {
      return new Outcome<>(step.get(), "");
    } catch (SolverException e) {
      return new Outcome<>(null, trouble(target, e));
    }
  }

  private static String trouble(Target target, SolverException e) {
    return "the search for %s did not converge: %s; %s"
        .formatted(
            target.name(),
            e.getMessage(),
            e.status() == Status.LIMIT
                ? "raise `evaluations`, `time-limit` or `iteration-limit`"
                : "try another `seed`, `nlp` or `lp`, or a narrower box");
  }

  private long seed(int round, int end) {
    return Streams.seed(settings.seed(), 2L * end + round);
  }

  /**
   * Hunts for every end; and again for each that another's hunt carried further, or that rests on
   * guesses, if another's proved wrong.
   */
  private void hunt(List<Target> targets, Workers workers) {
    List<double[]> directions =
        targets.stream()
            .map(space::gradient)
            .flatMap(up -> Stream.of(Points.times(-1, up), up))
            .toList();
    double[] reached = new double[directions.size()];
    List<Integer> ends = IntStream.range(0, reached.length).boxed().toList();
    for (int round = 0; round < 2; round++) {
      int number = round;
      List<Judge> judges = ends.stream().map(end -> judge.fork(seed(number, end))).toList();
      List<Integer> open = ends;
      List<Outcome<Double>> outcomes =
          workers.map(
              "searching for the ends",
              IntStream.range(0, open.size()).boxed().toList(),
              k ->
                  attempt(
                      targets.get(open.get(k) / 2),
                      () -> push(judges.get(k), directions.get(open.get(k)), number == 0)));
      int shared = judge.accepted.size();
      for (int k = 0; k < open.size(); k++) {
        judge.accepted.addAll(
            judges.get(k).accepted.subList(shared, judges.get(k).accepted.size()));
        judge.highestLevel = Math.max(judge.highestLevel, judges.get(k).highestLevel);
        judge.mayGuess &= judges.get(k).mayGuess;
        Double value = outcomes.get(k).value;
        reached[open.get(k)] = value == null ? Double.POSITIVE_INFINITY : value;
        if (value == null) {
          troubles.put(targets.get(open.get(k) / 2), outcomes.get(k).trouble);
        }
      }
      ends =
          IntStream.range(0, open.size())
              .filter(
                  k ->
                      judge.reach(directions.get(open.get(k))) > reached[open.get(k)]
                          || (judges.get(k).mayGuess
                              && !judge.mayGuess
                              && Double.isFinite(reached[open.get(k)])))
              .mapToObj(open::get)
              .toList();
    }
  }

  private double push(Judge own, double[] direction, boolean first) {
    var hunt = new EndHunt(own, direction);
    if (first && own.test.isContinuous()) {
      hunt.improve(settings);
    }
    hunt.finish(settings.tolerance());
    return own.reach(direction);
  }
}
