package org.partid.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Points of a bounds problem's set, found by lowering the curves' violation from many starts. */
final class FeasiblePoints {
  private final BoundsProblem problem;
  private final SplittableRandom random = new SplittableRandom(0);

  /** Where the searches that reached no feasible point came to rest. */
  private final List<double[]> misses = new ArrayList<>();

  final Region region;
  final List<double[]> points = new ArrayList<>();

  /**
   * Searches a problem whose linear part holds a known point.
   *
   * @throws SolverException if it finds no point, and that says nothing of whether there is one
   */
  FeasiblePoints(BoundsProblem problem, WorkingRows working, Solvers solvers, double[] known) {
    this.problem = problem;
    var outline = new Outline(problem, working, solvers, known);
    int count = 24 + 4 * known.length;
    List<double[]> starts = outline.points(count);
    double[] centre = new double[known.length];
    Arrays.setAll(
        centre,
        i ->
            starts.stream()
                .filter(point -> !outline.isFar(point))
                .mapToDouble(point -> point[i])
                .average()
                .orElse(known[i]));
    region = new Region(problem, working, outline.box, outline.scale, centre, solvers);
    starts.forEach(this::search);
    if (points.isEmpty()) {
      // An empty set is a strong claim, so look harder first.
      outline.points(3 * count).forEach(this::search);
    }
    for (int k = 0; k < 2 * count && points.size() < 3 && !misses.isEmpty(); k++) {
      crossing().ifPresent(this::search);
    }
    if (points.isEmpty()) {
      requireTelling();
    }
  }

  private void search(double[] start) {
    double[] point = region.restore(start);
    if (region.holds(point)) {
      points.add(point);
    } else if (Arrays.stream(region.excesses(point)).allMatch(Double::isFinite)) {
      misses.add(point);
    }
  }

  private double value(double[] point, int curve) {
    return problem.curves().valuesAt(point)[curve];
  }

  /**
   * Returns a point at which a violated curve changes sign, which a flat region gives no hint of.
   */
  private Optional<double[]> crossing() {
    double[] from = misses.get(random.nextInt(misses.size()));
    double[] excesses = region.excesses(from);
    int[] violated = IntStream.range(0, excesses.length).filter(j -> excesses[j] > 0).toArray();
    int curve = violated[random.nextInt(violated.length)];
    double sign = Math.signum(value(from, curve));
    List<double[]> partners =
        Stream.concat(misses.stream(), points.stream())
            .filter(other -> sign * value(other, curve) <= 0)
            .toList();
    if (partners.isEmpty()) {
      return Optional.empty();
    }
    double[] to = partners.get(random.nextInt(partners.size()));
    for (int halving = 0; halving < 60; halving++) {
      double[] middle = Vectors.middle(from, to);
      boolean crossed = sign * value(middle, curve) <= 0;
      to = crossed ? middle : to;
      from = crossed ? from : middle;
    }
    return Optional.of(to);
  }

  /** No point is an answer only if some search stopped for a reason other than a flat curve. */
  private void requireTelling() {
    if (misses.isEmpty()) {
      throw new SolverException("the conditions are not finite at any start");
    }
    if (misses.stream().allMatch(this::isStranded)) {
      throw new SolverException(
          "no point was found to meet the conditions, but each search stalled where one is flat");
    }
  }

  private boolean isStranded(double[] point) {
    double[] excesses = region.excesses(point);
    double[] units = region.unitsAt(point);
    return IntStream.range(0, units.length)
        .anyMatch(
            j ->
                excesses[j] > 0.999 * units[j]
                    && misses.stream().anyMatch(other -> value(other, j) * value(point, j) <= 0));
  }

  /** Returns where some searches for a point came to rest. */
  List<double[]> misses() {
    return misses;
  }
}
