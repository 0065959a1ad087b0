package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.partid.conditional.Conditional;
import org.partid.method.Criterion;
import org.partid.moments.internal.search.Acceptance;

/** The conditional test as a search sees it, on the scale of the statistic's square root. */
final class SearchView implements Acceptance {
  /** Stands for a statistic or a row that is infinite. */
  private static final double CERTAIN = 1e12;

  private final Engine engine;
  private final Function<double[], Evaluation> evaluate;
  private final boolean ks;

  /** Where each instrument's rows start, and the last one's end. */
  private final int[] firstRow;

  SearchView(Engine engine, Function<double[], Evaluation> evaluate) {
    this.engine = engine;
    this.evaluate = evaluate;
    ks = engine.options.form == Conditional.Form.KS;
    List<Layout.Instrument> instruments = engine.layout.instruments;
    firstRow = new int[instruments.size() + 1];
    for (int g = 0; g < instruments.size(); g++) {
      firstRow[g + 1] = firstRow[g] + rowsOf(instruments.get(g));
    }
  }

  private int rowsOf(Layout.Instrument instrument) {
    return Arrays.stream(instrument.moments())
        .map(j -> engine.moments.get(j).isEquality() ? 2 : 1)
        .sum();
  }

  private static double rooted(double squared) {
    return Math.min(CERTAIN, Math.sqrt(squared));
  }

  @Override
  public Reading read(double[] point) {
    return new View(evaluate.apply(point));
  }

  /**
   * Where the cells move, rows cannot be compared between points, and the statistic is the only
   * one.
   */
  @Override
  public double bound(double[] rows) {
    if (engine.moving) {
      return rows[0];
    }
    double total = 0;
    for (int g = 0; g + 1 < firstRow.length; g++) {
      double own = 0;
      for (int row = firstRow[g]; row < firstRow[g + 1]; row++) {
        double square = rows[row] > 0 ? rows[row] * rows[row] : 0;
        own = engine.options.criterion == Criterion.SUM ? own + square : Math.max(own, square);
      }
      total = ks ? Math.max(total, own) : total + engine.layout.instruments.get(g).weight() * own;
    }
    return rooted(total);
  }

  @Override
  public boolean isUneven() {
    return engine.model.firstStage().isPresent();
  }

  @Override
  public boolean isContinuous() {
    return !engine.moving && engine.inversion.isContinuous();
  }

  @Override
  public boolean isCostly() {
    boolean perRow = engine.separated.isEmpty() && engine.resamples(engine.layout);
    long work =
        (engine.separated.isPresent() ? 0 : engine.model.design().units() / (perRow ? 1 : 20))
            + Arrays.stream(engine.layout.cellsOf).mapToLong(cells -> cells.length).sum();
    return engine
            .model
            .firstStage()
            .filter(stage -> perRow || stage.dependsOnParameters())
            .isPresent()
        || work * engine.moments.size() * engine.options.draws > 2e7;
  }

  /**
   * Each cell's studentized moments, their standard deviations, and their whole errors over those.
   */
  private record Rows(double[] values, double[] units, double[] scales) {}

  private Rows studentize(Evaluation at) {
    int count =
        engine.moving
            ? at.layout.instruments.stream().mapToInt(this::rowsOf).sum()
            : firstRow[firstRow.length - 1];
    var rows = new Rows(new double[count], new double[count], new double[count]);
    int row = 0;
    for (Layout.Instrument instrument : at.layout.instruments) {
      for (int k = 0; k < instrument.moments().length; k++) {
        int j = instrument.moments()[k];
        int cell = instrument.cells()[k];
        double sd = Math.sqrt(at.sample.variance(cell, j)[0]);
        double scaled = at.scaledMean(cell, j)[0];
        double value = sd > 0 ? scaled / sd : Math.signum(scaled) * CERTAIN;
        double excess = sd > 0 ? at.sample.stageError(cell, j) / sd : 0;
        for (int side = 0; side < (engine.moments.get(j).isEquality() ? 2 : 1); side++) {
          rows.units[row] = sd;
          rows.scales[row] = Math.sqrt(1 + excess * excess);
          rows.values[row++] = side == 0 ? value : -value;
        }
      }
    }
    return rows;
  }

  private final class View implements Reading {
    private final Evaluation at;
    private final double[] rows;
    private final double[] units;
    private final double[] scales;
    private final double headroom;
    private final double statistic;

    View(Evaluation at) {
      this.at = at;
      Rows own = studentize(at);
      headroom = Arrays.stream(own.scales).max().orElse(1);
      statistic = engine.moving || engine.cross ? rooted(at.statistic()) : bound(own.values);
      rows = engine.moving ? new double[] {statistic} : own.values;
      units = engine.moving ? new double[] {1} : own.units;
      scales =
          engine.moving
              ? new double[] {Acceptance.leadingScale(own.values, own.scales)}
              : own.scales;
    }

    @Override
    public double[] scales() {
      return scales;
    }

    @Override
    public double headroom() {
      return headroom;
    }

    @Override
    public double statistic() {
      return statistic;
    }

    @Override
    public double[] rows() {
      return rows;
    }

    @Override
    public double[] units() {
      return units;
    }

    /** Where a piece is 0, its largest row carries it on below, so that it keeps a slope. */
    @Override
    public double[] pieces() {
      if (!ks) {
        return new double[] {
          statistic > 0
              ? statistic
              : Arrays.stream(rows).max().orElseThrow() / Math.sqrt(firstRow.length)
        };
      }
      if (engine.options.criterion == Criterion.MAX) {
        return rows;
      }
      double[] own = new double[1];
      return IntStream.range(0, firstRow.length - 1)
          .mapToDouble(
              g -> {
                engine.statistic.ofOne(
                    at.layout.instruments.get(g), at::scaledMean, at.sample, own);
                return own[0] > 0
                    ? rooted(own[0])
                    : Arrays.stream(rows, firstRow[g], firstRow[g + 1]).max().orElseThrow();
              })
          .toArray();
    }

    @Override
    public double level() {
      return rooted(at.criticalValue(at.draws(engine.options.shift)));
    }

    @Override
    public double[] draws() {
      return Arrays.stream(at.draws(engine.options.shift)).map(SearchView::rooted).toArray();
    }

    @Override
    public double ceiling() {
      return rooted(at.criticalValue(at.draws(0)));
    }
  }
}
