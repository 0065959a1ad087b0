package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Design;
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
  private final @Nullable AtomTerms atoms;
  private final CellMeans means;
  private final double[] stageErrors;

  final Layout layout;

  /** The sample's covariances. */
  final Covariances sample;

  Evaluation(Engine engine, double[] point) {
    this.engine = engine;
    options = engine.options;
    count = engine.moments.size();
    root = Math.sqrt(engine.model.design().units());
    fit = engine.model.firstStage().map(stage -> stage.fit(point)).orElse(null);
    all = fit == null ? point : fit.all();
    layout = engine.moving ? engine.layoutAt(all) : engine.layout;
    boolean plain = engine.model.design().isPlain();
    Supplier<UnitSums> units;
    if (engine.separated.isPresent()) {
      factors = engine.separated.get().factors(point);
      atoms = engine.separatedAtoms.orElse(null);
      units = engine.separatedSample::orElseThrow;
    } else {
      double[][] values = engine.values(all);
      double[] centres = Arrays.stream(values).mapToDouble(engine.model.design()::mean).toArray();
      Terms terms = Terms.of(values, centres);
      factors = Terms.factors(centres);
      atoms = plain || !engine.resamples(layout) ? new AtomTerms(layout, terms) : null;
      units = () -> UnitSums.ofSample(layout, terms, engine.cross);
    }
    means =
        plain
            ? Objects.requireNonNull(atoms).cellMeans(count, factors, engine.cross)
            : units.get().with(factors);
    stageErrors =
        fit == null ? new double[0] : fit.error().of(this::scaledMeans, all, scaledMeans(all));
    sample = new Covariances(means, count, options.floor, stageErrors);
  }

  /**
   * Returns sqrt(n) times the means, by cell and then moment, with other estimates in the same
   * cells.
   */
  private double[] scaledMeans(double[] point) {
    Design design = engine.model.design();
    double[][] values = engine.values(point);
    double[] byAtom = new double[layout.atoms.count() * count];
    for (int i = 0; i < design.rows(); i++) {
      int first = layout.atoms.of(i) * count;
      double weight = design.weight(i) * root / design.rows();
      for (int j = 0; j < count; j++) {
        byAtom[first + j] += weight * values[j][i];
      }
    }
    double[] byCell = new double[layout.cells * count];
    for (int atom = 0; atom < layout.atoms.count(); atom++) {
      for (int cell : layout.cellsOf[atom]) {
        for (int j = 0; j < count; j++) {
          byCell[cell * count + j] += byAtom[atom * count + j];
        }
      }
    }
    return byCell;
  }

  /** Returns the first tested moment whose mean or variance is not finite. */
  OptionalInt firstUndefined() {
    return IntStream.range(0, count)
        .filter(j -> !Double.isFinite(sample.between(Layout.WHOLE, j, Layout.WHOLE, j)[0]))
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
        resamples == null
            ? sample
            : new Covariances(resampled(), count, options.floor, stageErrors);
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
                  - (resamples != null && !resamples.isSubsample() ? scaled : 0);
          double[] shifted = new double[options.draws];
          if (sd > 0) {
            Arrays.fill(shifted, offset);
            Loops.add(shifted, factor, source);
          }
          return shifted;
        };
    double[] draws =
        engine.statistic.of(
            layout, values, engine.ownCovariances ? covariances : sample, options.draws);
    engine.inversion.drawsFailed((int) Arrays.stream(draws).filter(Double::isNaN).count());
    Arrays.setAll(draws, b -> Double.isNaN(draws[b]) ? Double.POSITIVE_INFINITY : draws[b]);
    return draws;
  }

  double criticalValue(double[] draws) {
    return Draws.orderStatistic(draws, options.rank) + options.uniformity;
  }

  /** The rows are evaluated again, since a search holds many of these objects and resamples few. */
  private CellMeans resampled() {
    if (engine.separated.isPresent()) {
      return engine.separatedSums().with(factors);
    }
    double[] centres = Arrays.stream(factors).mapToDouble(own -> own[0]).toArray();
    if (fit == null || options.resamples.isEmpty()) {
      return engine.resample(layout, Terms.of(engine.values(all), centres)).with(factors);
    }
    TermSums sums = engine.emptySums(layout, Terms.termsOf(count));
    for (int draw = 0; draw < options.draws; draw++) {
      Optional<double[]> again = fit.in(engine.counts.resamples, draw);
      if (again.isPresent()) {
        sums.fill(
            Terms.of(engine.values(again.get()), centres).columns(), engine.counts.batch(draw, 1));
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
      return ownProcess();
    }
    double[][] influences = fit.influences();
    double[][][] process;
    double[][] errors;
    FirstStage stage = engine.model.firstStage().orElseThrow();
    if (stage.hasOwnData()) {
      process = ownProcess();
      errors =
          engine.gaussian.independent(influences, stage.design(), engine.model.design().units());
    } else {
      double[][] joint =
          Stream.concat(Arrays.stream(engine.values(all)), Arrays.stream(influences))
              .toArray(double[][]::new);
      double[] centres = Arrays.stream(joint).mapToDouble(engine.model.design()::mean).toArray();
      Terms terms = Terms.of(joint, centres);
      process =
          layout.hasIndependentAtoms
              ? engine.gaussian.process(
                  new AtomTerms(layout, terms), Terms.factors(centres), means, count)
              : multiplied(
                  engine.resample(layout, terms).with(Terms.factors(centres)), joint.length);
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

  private double[][][] ownProcess() {
    return layout.hasIndependentAtoms
        ? engine.gaussian.process(Objects.requireNonNull(atoms), factors, means, count)
        : multiplied(resampled(), count);
  }

  /**
   * Returns the process from multipliers' means; the columns after the moments have a mean of 0.
   */
  private double[][][] multiplied(CellMeans drawn, int columns) {
    double[][][] process = new double[layout.cells][][];
    for (int cell = 0; cell < layout.cells; cell++) {
      process[cell] = new double[cell == Layout.WHOLE ? columns : count][];
      for (int j = 0; j < process[cell].length; j++) {
        double own = j < count ? means.mean(cell, j)[0] : 0;
        process[cell][j] =
            Arrays.stream(drawn.mean(cell, j)).map(mean -> root * (mean - own)).toArray();
      }
    }
    return process;
  }

  /** Returns, by cell, each moment's mean derivative in each estimate. */
  private double[][] slopes(int estimates) {
    Design design = engine.model.design();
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
                  byAtom[layout.atoms.of(first + i)][c] += design.weight(first + i) * column[i];
                }
              }
            });
    double[][] byCell = new double[layout.cells][count * estimates];
    for (int atom = 0; atom < byAtom.length; atom++) {
      for (int cell : layout.cellsOf[atom]) {
        Loops.add(byCell[cell], 1.0 / design.rows(), byAtom[atom]);
      }
    }
    return byCell;
  }
}
