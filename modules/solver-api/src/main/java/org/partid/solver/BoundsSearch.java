package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a bounds problem for several objectives, which share the search for its points. */
final class BoundsSearch {
  /** Optima whose losses are within this share of the objective's size are tied. */
  private static final double TIED = 1e-9;

  private static final int MOST_TIES = 3;
  private static final int ADDED_STARTS = 4;

  private final BoundsProblem problem;
  private final WorkingRows working;
  private final Solvers given;
  private @Nullable FeasiblePoints feasible;

  BoundsSearch(BoundsProblem problem, WorkingRows working, Solvers given) {
    this.problem = problem;
    this.working = working;
    this.given = given;
  }

  Extremum solve(Objective objective) {
    return limited(
        solvers ->
            objective.isLinear() && problem.curves().count() == 0
                ? new LinearBound(problem, working, solvers).solve(objective)
                : search(objective, solvers));
  }

  /**
   * Runs one problem on its own clock. A search in which any step reached a limit has no answer.
   */
  private Extremum limited(Function<Solvers, Extremum> work) {
    SolverLog own = given.childLog();
    Extremum found;
    try {
      found = work.apply(given.started(own));
    } catch (SolverException e) {
      found = Extremum.without(e.status(), String.valueOf(e.getMessage()));
    }
    if (own.limitReached().isEmpty()) {
      return found;
    }
    feasible = null;
    return Extremum.without(Status.LIMIT, own.limitReached().get());
  }

  private Extremum search(Objective objective, Solvers solvers) {
    FeasiblePoints starts = feasible;
    if (starts == null) {
      Solution any =
          new LinearBound(problem, working, solvers).minimize(new double[problem.dimension()]);
      if (any.status() != Status.OPTIMAL) {
        return Extremum.without(any.status(), any.message());
      }
      starts = new FeasiblePoints(problem, working, solvers, any.primal());
      feasible = starts;
    }
    return starts.points().isEmpty()
        ? Extremum.without(Status.INFEASIBLE, "no search found a point that meets the conditions")
        : best(starts.region().on(solvers), objective, starts.points());
  }

  private Extremum best(Region region, Objective objective, List<double[]> points) {
    List<double[]> ranked = new ArrayList<>();
    for (double[] point : points) {
      boolean undefined = Double.isNaN(objective.loss(point, null));
      double[] start = undefined ? region.definedNear(point, objective) : point;
      if (Double.isNaN(objective.loss(start, null))) {
        return Extremum.without(
            Status.FAILED, "the target is not defined at some points of the set");
      }
      if (ranked.stream().noneMatch(other -> Arrays.equals(other, start))) {
        ranked.add(start);
      }
    }
    ranked.sort(Comparator.comparingDouble(point -> objective.loss(point, null)));
    LocalBound search = LocalBound.over(region, objective, ranked);
    List<LocalBound.Reached> reached =
        promising(ranked).stream()
            .map(search::descend)
            .sorted(Comparator.comparingDouble(LocalBound.Reached::loss))
            .toList();
    Extremum found = search.settle(reached.get(0));
    if (found.status() != Status.OPTIMAL) {
      return found;
    }
    double[] point = found.point();
    double[] scale = region.scaleAt(point);
    double tied = objective.loss(point, null) + TIED * search.size(point);
    List<double[]> ties =
        reached.stream()
            .filter(other -> other.loss() <= tied)
            .map(LocalBound.Reached::point)
            .filter(
                other ->
                    IntStream.range(0, point.length)
                        .anyMatch(i -> Math.abs(other[i] - point[i]) > 1e-2 * scale[i]))
            .limit(MOST_TIES)
            .toList();
    return Extremum.at(found.vertex().withTies(ties));
  }

  /**
   * Returns the best starts, and some spread over the rest. With curves, the set may be in pieces.
   */
  private List<double[]> promising(List<double[]> ranked) {
    if (problem.curves().count() > 0) {
      return ranked;
    }
    int best = ADDED_STARTS + problem.dimension() / 2;
    int stride = Math.max(1, ranked.size() / best);
    return IntStream.range(0, ranked.size())
        .filter(k -> k < best || k % stride == 0)
        .mapToObj(ranked::get)
        .toList();
  }

  /** Returns the least amount by which to relax every row and curve so that the set has a point. */
  Extremum leastRelaxation() {
    return limited(this::relax);
  }

  private Extremum relax(Solvers solvers) {
    Relaxation plain = inUnitsOf(1);
    if (problem.curves().count() == 0) {
      return plain.restate(
          new LinearBound(plain.lifted, new WorkingRows(plain.lifted), solvers)
              .solve(plain.amount));
    }
    // With its rows relaxed too, the set may reach anywhere in the domain.
    BoundsProblem free = BoundsProblem.of(problem.domain(), RowGenerator.none());
    var none = new WorkingRows(free);
    Solution any = new LinearBound(free, none, solvers).minimize(new double[problem.dimension()]);
    if (any.status() != Status.OPTIMAL) {
      return Extremum.without(any.status(), any.message());
    }
    var space = new FeasiblePoints(free, none, solvers, any.primal());
    List<double[]> starts = new ArrayList<>(space.points());

    double unit =
        starts.stream()
            .mapToDouble(start -> plain.lift(start)[start.length])
            .filter(t -> t > 0 && Double.isFinite(t))
            .min()
            .orElse(1);
    Relaxation scaled = inUnitsOf(unit);
    var search = new LocalBound(space.region().lift(scaled), scaled.amount, 0, 1);
    return starts.stream()
        .map(scaled::lift)
        .filter(start -> Double.isFinite(start[problem.dimension()]))
        .map(search::descend)
        .min(Comparator.comparingDouble(LocalBound.Reached::loss))
        .map(reached -> scaled.restate(search.settle(reached)))
        .orElse(Extremum.without(Status.FAILED, "the conditions are not finite at any start"));
  }

  private Relaxation inUnitsOf(double unit) {
    return new Relaxation(
        problem, unit, DoubleStream.generate(() -> unit).limit(problem.curves().count()).toArray());
  }
}
