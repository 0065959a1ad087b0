package org.partid.backend.eam.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.partid.solver.NlpSettings;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.VectorFunction;

/** The A-step: chooses the points that the kriging model sees, and fits its length scales. */
final class Surrogate {
  /** A point that violates the level by more than this many scales says little about the border. */
  private static final double RELEVANT = 3;

  private static final int REFIT_EVERY = 8;

  private final Workspace work;
  private double[] logScales = {};
  private int sinceFit;

  Surrogate(Workspace work) {
    this.work = work;
  }

  /** Returns a model of the archive as it now stands, if enough of it is defined. */
  Optional<Kriging> update() {
    List<Evaluation> sample = sample();
    if (sample.size() < 2) {
      return Optional.empty();
    }
    double[][] points = sample.stream().map(Evaluation::point).toArray(double[][]::new);
    double[] levels = sample.stream().mapToDouble(Evaluation::level).toArray();
    Function<double[], Kriging> model =
        scales -> new Kriging(work.settings.kernel(), points, levels, scales, 1e-4 * work.scale);
    if (sinceFit++ % REFIT_EVERY == 0) {
      logScales = maximizeLikelihood(model, scaleBounds(points));
    }
    return Optional.of(model.apply(logScales));
  }

  /** The cost of a model is cubic in its points, so it takes the latest of the relevant ones. */
  private List<Evaluation> sample() {
    List<Evaluation> all = new ArrayList<>(work.archive.all());
    all.removeIf(e -> Double.isInfinite(e.violation()));
    Collections.reverse(all);
    double limit = Math.max(0, work.archive.best().violation()) + RELEVANT * work.scale;
    all.sort(Comparator.comparingDouble(e -> Math.max(limit, e.violation())));
    long relevant = all.stream().filter(e -> e.violation() <= limit).count();
    long size = Math.min(Math.max(relevant, work.dimension() + 3L), 60L + 4L * work.dimension());
    return all.stream().limit(size).toList();
  }

  private Polytope scaleBounds(double[][] points) {
    int n = work.dimension();
    double[] lower = new double[n];
    double[] upper = new double[n];
    for (int i = 0; i < n; i++) {
      int variable = i;
      var range = Arrays.stream(points).mapToDouble(p -> p[variable]).summaryStatistics();
      double side = work.problem.domain().width(i);
      double spread = Math.max(range.getMax() - range.getMin(), side > 0 ? 1e-12 * side : 1);
      lower[i] = Math.log(0.03 * spread);
      upper[i] = Math.log(10 * spread);
    }
    return Polytope.box(lower, upper).withVariable(Math.log(1e-8), Math.log(0.03));
  }

  private double[] maximizeLikelihood(Function<double[], Kriging> model, Polytope bounds) {
    double[] start = logScales;
    if (start.length == 0) {
      start = new double[bounds.dimension()];
      Arrays.setAll(start, i -> bounds.lower(i) + 0.6 * bounds.width(i));
    }
    VectorFunction deviance =
        (scales, values, gradients) -> {
          Kriging fitted = model.apply(scales);
          values[0] = fitted.deviance();
          if (gradients != null) {
            System.arraycopy(fitted.devianceGradient(), 0, gradients[0], 0, scales.length);
          }
        };
    // The scales only steer the search, so a fit that stops early still serves.
    NlpSettings rough = NlpSettings.of(0.3, 1).withIterations(12);
    return work.solvers.solve(new NonlinearProgram(deviance, 0, 0, bounds), start, rough).point();
  }
}
