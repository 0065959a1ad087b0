package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Points of a bounds problem's set, found by lowering the curves' violation from many starts. */
final class FeasiblePoints {
  private static final int RESCALINGS = 5;

  private final BoundsProblem problem;
  private final WorkingRows working;
  private final Solvers solvers;
  private final Outline outline;
  private final double[] centre;
  private double[] scale;
  private double[] units = {};
  private List<double[]> points;

  /**
   * Searches a problem whose linear part holds a known point.
   *
   * @throws SolverException if it can neither find a point nor settle on a least violation
   */
  FeasiblePoints(BoundsProblem problem, WorkingRows working, Solvers solvers, double[] known) {
    this.problem = problem;
    this.working = working;
    this.solvers = solvers;
    outline = new Outline(problem, working, solvers, known);
    scale = outline.scale;
    int count = 24 + 4 * known.length;
    List<double[]> starts = outline.points(count);
    points = starts;
    centre = new double[known.length];
    Arrays.setAll(
        centre, i -> starts.stream().mapToDouble(point -> point[i]).average().orElseThrow());
    if (problem.curves().count() > 0) {
      points = search(starts);
      if (points.isEmpty()) {
        // An empty set is a strong claim, so look harder first.
        points = search(outline.points(3 * count));
      }
      // In a box far wider than the set, the first tolerances are too loose.
      for (int pass = 0; pass < RESCALINGS && !points.isEmpty() && narrowScale(); pass++) {
        points = search(points);
      }
    }
  }

  List<double[]> points() {
    return points;
  }

  Region region() {
    return new Region(problem, working, outline.box, scale, units, centre, solvers);
  }

  private List<double[]> search(List<double[]> starts) {
    units = units(starts);
    var relaxation = new Relaxation(problem, 0, units);
    var search = new LocalBound(region().lift(relaxation), relaxation.amount, 0, 1);
    List<double[]> found = new ArrayList<>();
    List<LocalBound.Reached> misses = new ArrayList<>();
    for (double[] start : starts) {
      double[] lifted = relaxation.lift(start);
      if (lifted[start.length] == 0) {
        found.add(start);
      } else if (Double.isFinite(lifted[start.length])) {
        LocalBound.Reached reached = search.descend(lifted);
        Optional<double[]> inside = inside(reached.point());
        if (inside.isEmpty() && reached.loss() < 1e-4) {
          Extremum settled = search.settle(reached);
          inside = settled.status() == Status.OPTIMAL ? inside(settled.point()) : inside;
        }
        inside.ifPresentOrElse(found::add, () -> misses.add(reached));
      }
    }
    return found.isEmpty() ? lastChance(search, misses) : found;
  }

  /** The best of the misses must be a local minimum of the violation, or else lead to a point. */
  private List<double[]> lastChance(LocalBound search, List<LocalBound.Reached> misses) {
    LocalBound.Reached best =
        misses.stream()
            .min(Comparator.comparingDouble(LocalBound.Reached::loss))
            .orElseThrow(() -> new SolverException("the conditions are not finite at any start"));
    return inside(search.settle(best).point()).stream().toList();
  }

  private Optional<double[]> inside(double[] lifted) {
    return Optional.of(Arrays.copyOf(lifted, centre.length)).filter(region()::holds);
  }

  /** Returns each curve's median size, with its change over the variables' scales. */
  private double[] units(List<double[]> starts) {
    int count = problem.curves().count();
    double[][] sizes = new double[count][starts.size()];
    double[] values = new double[count];
    double[][] gradients = new double[count][centre.length];
    for (int k = 0; k < starts.size(); k++) {
      problem.curves().functions().evaluate(starts.get(k), values, gradients);
      for (int j = 0; j < count; j++) {
        sizes[j][k] = Math.abs(values[j]) + Vectors.terms(gradients[j], scale);
      }
    }
    return Arrays.stream(sizes)
        .mapToDouble(all -> Vectors.median(Arrays.stream(all).filter(size -> size > 0)).orElse(1))
        .toArray();
  }

  /** Fits the scales to the points found; returns whether that is worth another search. */
  private boolean narrowScale() {
    double[] narrow = scale.clone();
    double[] before = units;
    for (int i = 0; i < narrow.length; i++) {
      int variable = i;
      double size = points.stream().mapToDouble(point -> Math.abs(point[variable])).max().orElse(0);
      narrow[i] =
          Math.min(
              scale[i], Math.max(2 * size, Math.max(1e-3 * scale[i], 1e-9 * outline.scale[i])));
    }
    scale = narrow;
    double[] after = units(points);
    return IntStream.range(0, after.length).anyMatch(j -> after[j] < 0.1 * before[j]);
  }
}
