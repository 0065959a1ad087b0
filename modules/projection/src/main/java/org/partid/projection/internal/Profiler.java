package org.partid.projection.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.partid.moments.Target;
import org.partid.moments.internal.CurvedConstraints;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.search.Inversion;
import org.partid.moments.internal.search.StudentizedMoments;
import org.partid.solver.Polytope;
import org.partid.solver.SolverException;
import org.partid.solver.VectorFunction;

/**
 * Profiles the moments on one target, from starts that serve each of its values. For one thread.
 */
final class Profiler {
  final Inversion inversion;
  final CriticalLevel level;
  final Target target;
  final CurvedConstraints curves;

  /** Each parameter's natural step, and the most that one changes the target. */
  final double[] steps;

  final double unit;
  private final List<double[]> starts;
  private final NavigableMap<Double, ProfileTest> tests = new TreeMap<>();
  private int programs;
  private int unconverged;

  /** Takes some starts, of which the first is the best. */
  Profiler(Inversion inversion, CriticalLevel level, Target target, List<double[]> starts) {
    this.inversion = inversion;
    this.level = level;
    this.target = target;
    this.starts = starts;
    Polytope space = level.space.polytope();
    steps = Survey.naturalSteps(level.moments, space, starts.get(0));
    curves = level.space.curves().scaledAt(starts.get(0), steps);
    unit = CurvedConstraints.unit(target.function(), space, starts.get(0), steps);
  }

  /** Returns the local minima of the statistic over a set, the least first. */
  List<NullSet.Found> minima(NullSet set, Stream<double[]> more) {
    List<NullSet.Found> found =
        Stream.concat(more, starts.stream())
            .flatMap(start -> set.minimize(level.moments, start).stream())
            .sorted(Comparator.comparingDouble(NullSet.Found::squares))
            .toList();
    if (!found.isEmpty() && ties(found).noneMatch(NullSet.Found::converged)) {
      // A search that ran out of steps is often only a few short.
      NullSet.Found again =
          set.minimize(level.moments, found.get(0).point())
              .filter(NullSet.Found::converged)
              .orElseThrow(() -> new SolverException("the statistic could not be minimized"));
      return Stream.concat(Stream.of(again), found.stream()).toList();
    }
    return found;
  }

  private static Stream<NullSet.Found> ties(List<NullSet.Found> sorted) {
    double least = sorted.get(0).squares();
    return sorted.stream().filter(found -> found.squares() <= least + 1e-3 * (1 + least));
  }

  ProfileTest at(double value) {
    ProfileTest test = tests.get(value);
    if (test == null) {
      var set = new NullSet(this, value);
      Stream<double[]> beside =
          Stream.of(tests.lowerEntry(value), tests.higherEntry(value))
              .filter(Objects::nonNull)
              .flatMap(entry -> entry.getValue().minimizers.stream().limit(1));
      List<NullSet.Found> found = minima(set, beside);
      test =
          found.isEmpty()
              ? new ProfileTest(this, value, Double.POSITIVE_INFINITY, List.of(), set)
              : new ProfileTest(
                  this,
                  value,
                  found.get(0).squares(),
                  ties(found).map(NullSet.Found::point).toList(),
                  set);
      tests.put(value, test);
    }
    return test;
  }

  /** Returns one draw's G + t / kappa. The gradient of t is exact, and that of G a difference. */
  VectorFunction penalizedRows(int draw) {
    StudentizedMoments moments = level.moments;
    UnaryOperator<double[]> process = level.process(draw);
    Polytope space = level.space.polytope();
    double kappa = level.tuning.kappa;
    return (point, rows, gradients) -> {
      moments.evaluate(point, rows, gradients);
      double[] here = process.apply(point);
      Arrays.setAll(rows, row -> rows[row] / kappa + here[row]);
      for (int i = 0; gradients != null && i < point.length; i++) {
        double[] moved = point.clone();
        moved[i] += (point[i] + 1e-3 * steps[i] <= space.upper(i) ? 1e-3 : -1e-3) * steps[i];
        double[] there = moved[i] == point[i] ? here : process.apply(moved);
        for (int row = 0; row < rows.length; row++) {
          double slope = (there[row] - here[row]) / (moved[i] - point[i]);
          gradients[row][i] = gradients[row][i] / kappa + (Double.isFinite(slope) ? slope : 0);
        }
      }
    };
  }

  void solved(boolean converged) {
    programs++;
    unconverged += converged ? 0 : 1;
  }

  /** Returns a warning if some draws' programs did not converge. */
  Optional<String> warning() {
    return unconverged == 0
        ? Optional.empty()
        : Optional.of(
            ("%s of the draws' %s for %s did not converge; each keeps the best value found, which"
                    + " can only raise the critical value")
                .formatted(unconverged, Words.count(programs, "program"), target.name()));
  }
}
