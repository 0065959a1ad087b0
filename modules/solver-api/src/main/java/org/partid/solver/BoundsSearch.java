package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /**
   * Looks for points, unless that is done; returns why the linear part has none, if it has none.
   */
  private Optional<Solution> findPoints(Solvers solvers) {
    if (feasible == null) {
      Solution any =
          new LinearBound(problem, working, solvers).minimize(new double[problem.dimension()]);
      if (any.status() != Status.OPTIMAL) {
        return Optional.of(any);
      }
      feasible = new FeasiblePoints(problem, working, solvers, any.primal());
    }
    return Optional.empty();
  }

  private Extremum search(Objective objective, Solvers solvers) {
    Optional<Solution> none = findPoints(solvers);
    if (none.isPresent()) {
      return Extremum.without(none.get().status(), none.get().message());
    }
    FeasiblePoints starts = Objects.requireNonNull(feasible);
    return starts.points.isEmpty()
        ? Extremum.without(Status.INFEASIBLE, "no search found a point that meets the conditions")
        : best(starts.region.on(solvers), objective, starts.points);
  }

  private Extremum best(Region region, Objective objective, List<double[]> points) {
    List<double[]> ranked = new ArrayList<>();
    for (double[] point : points) {
      boolean undefined = Double.isNaN(objective.loss(point, null));
      double[] start = undefined ? region.definedNear(point, objective) : point;
      if (Double.isNaN(objective.loss(start, null))) {
        if (IntStream.range(0, start.length).anyMatch(i -> region.isOut(start, i, Outline.FAR))) {
          continue;
        }
        return Extremum.without(
            Status.FAILED, "the target is not defined at some points of the set");
      }
      if (ranked.stream().noneMatch(other -> Arrays.equals(other, start))) {
        ranked.add(start);
      }
    }
    ranked.sort(Comparator.comparingDouble(point -> objective.loss(point, null)));
    if (ranked.isEmpty()) {
      return Extremum.without(Status.FAILED, "the target overflows at every point that was found");
    }
    var search = new LocalBound(region, objective, ranked);
    List<LocalBound.Reached> reached =
        Stream.concat(promising(ranked).stream(), objective.starts().stream())
            .map(search::descend)
            .sorted(Comparator.comparingDouble(LocalBound.Reached::loss))
            .toList();
    Extremum found = search.settle(reached.get(0));
    if (found.status() != Status.OPTIMAL) {
      return found;
    }
    double[] point = found.point();
    double[] scale = region.scaleAt(point, objective);
    double tied = objective.loss(point, null) + TIED * search.size(point);
    List<Vertex> ties =
        reached.stream()
            .filter(other -> other.loss() <= tied)
            .filter(
                other ->
                    IntStream.range(0, point.length)
                        .anyMatch(i -> Math.abs(other.point()[i] - point[i]) > 1e-2 * scale[i]))
            .limit(MOST_TIES)
            .map(search::settle)
            .filter(other -> other.status() == Status.OPTIMAL)
            .map(Extremum::vertex)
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
    // The search for a point of the set leaves good starts, on the slopes of any flat curves.
    findPoints(solvers);
    // With its rows relaxed too, the set may reach anywhere in the domain.
    BoundsProblem free = BoundsProblem.of(problem.domain(), RowGenerator.none());
    var none = new WorkingRows(free);
    Solution any = new LinearBound(free, none, solvers).minimize(new double[problem.dimension()]);
    if (any.status() != Status.OPTIMAL) {
      return Extremum.without(any.status(), any.message());
    }
    var space = new FeasiblePoints(free, none, solvers, any.primal());
    List<double[]> starts =
        Stream.concat(
                space.points.stream(),
                feasible == null ? Stream.empty() : feasible.misses().stream())
            .filter(start -> Double.isFinite(plain.lift(start)[start.length]))
            .sorted(Comparator.comparingDouble(start -> plain.lift(start)[start.length]))
            .limit(space.points.size())
            .toList();
    double unit =
        starts.stream()
            .mapToDouble(start -> plain.lift(start)[start.length])
            .filter(t -> t > 0)
            .min()
            .orElse(1);
    Relaxation scaled = inUnitsOf(unit);
    List<double[]> lifted = starts.stream().map(scaled::lift).toList();
    var search = new LocalBound(space.region.lift(scaled), scaled.amount, lifted);
    return lifted.stream()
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
