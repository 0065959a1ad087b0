package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.FirstStage;
import org.partid.moments.Resamples;
import org.partid.moments.internal.Draws;

/** The conditional test at one parameter value. For one thread. */
final class Evaluation {
  private final Engine engine;
  private final TestOptions options;
  private final int count;
  private final double root;
  private final FirstStage.@Nullable Fit fit;
  private final double[] all;
  private final double[][] factors;
  private final AtomTerms atoms;
  private final CellMeans means;

  final Layout layout;

  /** The sample's covariances. */
  final Covariances sample;

  Evaluation(Engine engine, double[] point) {
    this.engine = engine;
    options = engine.options;
    count = engine.moments.size();
    root = Math.sqrt(engine.model.observations());
    fit = engine.model.firstStage().map(stage -> stage.fit(point)).orElse(null);
    all = fit == null ? point : fit.all();
    layout = engine.moving ? engine.layoutAt(all) : engine.layout;
    if (engine.separated.isPresent()) {

      factors = engine.separated.get().factors(point);
      atoms = engine.separatedAtoms.orElseThrow();
    } else {
      double[][] values = engine.values(all);
      double[] centres = Arrays.stream(values).mapToDouble(Terms::mean).toArray();

      factors = Terms.factors(centres);
      atoms = new AtomTerms(layout, Terms.of(values, centres));
    }
    means = atoms.cellMeans(count, factors, engine.cross);
    sample = new Covariances(means, count, options.floor);
  }

  /** Returns the first tested moment whose mean or variance is not finite. */
  OptionalInt firstUndefined() {
    return IntStream.range(0, count)
        .filter(j -> !Double.isFinite(means.product(Layout.WHOLE, j, j)[0]))
        .findFirst();
  }

  /** Returns sqrt(n) times a moment's mean under one cell. */
  double[] scaledMean(int cell, int moment) {
    return new double[] {root * means.mean(cell, moment)[0]};
  }

  double statistic() {
    return engine.statistic.of(layout, this::scaledMean, sample, 1)[0];
  }

  /** Returns the statistic that one moment would give alone. */
  double statisticOf(int only) {
    return engine
        .statistic
        .of(
            layout,
            (cell, j) ->
                j == only
                    ? scaledMean(cell, j)
                    : new double[] {
                      engine.moments.get(j).isEquality() ? 0 : Double.NEGATIVE_INFINITY
                    },
            sample,
            1)[0];
  }

  /** Returns the statistic in each draw, with slack moments shifted by so many standard errors. */
  double[] draws(double shift) {
    Resamples resamples = options.resamples.orElse(null);
    Covariances covariances =
        resamples == null ? sample : new Covariances(resampled(resamples), count, options.floor);
    double[][][] process = resamples == null ? gaussian() : new double[0][][];
    Statistic.Values values =
        (cell, j) -> {
          double[] source = resamples == null ? process[cell][j] : covariances.mean(cell, j);
          double sd = Math.sqrt(sample.variance(cell, j)[0]);
          double scaled = scaledMean(cell, j)[0];
          double factor = resamples == null ? 1 : Math.sqrt(resamples.size());
          // Slack is judged against the whole error, of which a first stage's part may be most.
          double error = fit == null ? sd : Math.max(sd, factor * Draws.sd(source));
          // Equation (4.10), in the moment's own units. With no variance it is in no draw.
          boolean slack = !engine.moments.get(j).isEquality() && -scaled > options.kappa * error;
          double offset =
              (slack ? -shift * sd : 0)
                  - (resamples != null && resamples.isBootstrap() ? scaled : 0);
          double[] shifted = new double[options.draws];
          if (sd > 0) {
            Arrays.fill(shifted, offset);
            Loops.add(shifted, factor, source);
          }
          return shifted;
        };
    double[] draws = engine.statistic.of(layout, values, covariances, options.draws);
    engine.inversion.drawsFailed((int) Arrays.stream(draws).filter(Double::isNaN).count());
    Arrays.setAll(draws, b -> Double.isNaN(draws[b]) ? Double.POSITIVE_INFINITY : draws[b]);
    return draws;
  }

  double criticalValue(double[] draws) {
    return Draws.orderStatistic(draws, options.rank) + options.uniformity;
  }

  /** The rows are evaluated again, since a search holds many of these objects and resamples few. */
  private CellMeans resampled(Resamples resamples) {
    if (engine.separated.isPresent()) {
      return engine.separatedSums().with(factors);
    }
    double[] centres = Arrays.stream(factors).mapToDouble(own -> own[0]).toArray();
    if (fit == null) {
      return engine.resample(layout, Terms.of(engine.values(all), centres)).with(factors);
    }
    ResampledSums sums = engine.emptySums(layout, atoms.termsOf);
    for (int draw = 0; draw < options.draws; draw++) {
      Optional<double[]> again = fit.in(resamples, draw);
      if (again.isPresent()) {
        sums.fill(
            Terms.of(engine.values(again.get()), centres).columns(),
            new CountTable.Batch(draw, 1, resamples.counts(draw)));
      } else {
        sums.fail(draw);
      }
    }
    return sums.with(factors);
  }

  /**
   * Adds to each instrumented moment its slope in the first stage's estimates, times their error.
   */
  private double[][][] gaussian() {
    if (fit == null) {
      return engine.gaussian.process(atoms, factors, means, count);
    }
    double[][] influences = fit.influences();
    double[][][] process;
    double[][] errors;
    if (engine.model.firstStage().orElseThrow().hasOwnData()) {
      process = engine.gaussian.process(atoms, factors, means, count);
      errors = engine.gaussian.independent(influences, engine.model.observations());
    } else {
      double[][] joint =
          Stream.concat(Arrays.stream(engine.values(all)), Arrays.stream(influences))
              .toArray(double[][]::new);
      double[] centres = Arrays.stream(joint).mapToDouble(Terms::mean).toArray();
      process =
          engine.gaussian.process(
              new AtomTerms(layout, Terms.of(joint, centres)),
              Terms.factors(centres),
              means,
              count);
      errors = Arrays.copyOfRange(process[Layout.WHOLE], count, joint.length);
    }
    double[][] slopes = slopes(errors.length);
    for (int cell = 0; cell < layout.cells; cell++) {
      for (int c = 0; c < count * errors.length; c++) {
        Loops.add(process[cell][c / errors.length], slopes[cell][c], errors[c % errors.length]);
      }
    }
    return process;
  }

  /** Returns, by cell, each moment's mean derivative in each estimate. */
  private double[][] slopes(int estimates) {
    double[][] byAtom = new double[layout.atoms.count()][count * estimates];
    engine
        .model
        .rows()
        .forEachFirstStageSlope(
            all,
            (first, length, block) -> {
              for (int c = 0; c < count * estimates; c++) {
                double[] column =
                    block[engine.positions[c / estimates] * estimates + c % estimates];
                for (int i = 0; i < length; i++) {
                  byAtom[layout.atoms.of(first + i)][c] += column[i];
                }
              }
            });
    double[][] byCell = new double[layout.cells][count * estimates];
    for (int atom = 0; atom < byAtom.length; atom++) {
      for (int cell : layout.cellsOf[atom]) {
        Loops.add(byCell[cell], 1 / (root * root), byAtom[atom]);
      }
    }
    return byCell;
  }
}
