package org.partid.moments.internal.search;

import java.util.Arrays;

/**
 * An uneven test on the scale of a t statistic. Each row is divided by its whole error, so a search
 * heads for where the moments hold, and not for where their own variance is large. The statistic
 * and the level are divided by one number, so no verdict changes.
 */
final class Rescaled implements Acceptance {
  private final Acceptance test;

  private Rescaled(Acceptance test) {
    this.test = test;
  }

  static Acceptance ifUneven(Acceptance test) {
    return test.isUneven() ? new Rescaled(test) : test;
  }

  @Override
  public Reading read(double[] point) {
    return new View(test.read(point));
  }

  @Override
  public Referee referee() {
    return new Relay(test.referee());
  }

  @Override
  public double bound(double[] rows) {
    return test.bound(rows);
  }

  @Override
  public boolean isUneven() {
    return true;
  }

  @Override
  public boolean isContinuous() {
    return test.isContinuous();
  }

  @Override
  public boolean isCostly() {
    return test.isCostly();
  }

  @Override
  public int density() {
    return test.density();
  }

  private record Relay(Referee referee) implements Referee {
    @Override
    public Ruling rule(Reading reading, boolean mayGuess) {
      View view = (View) reading;
      Ruling ruling = referee.rule(view.own, mayGuess);
      return new Ruling(ruling.level() / view.divisor, ruling.guessed());
    }

    @Override
    public Referee fork() {
      return new Relay(referee.fork());
    }
  }

  private static final class View implements Reading {
    private final Reading own;
    private final double[] scales;
    private final double[] rows;
    private final double divisor;

    View(Reading own) {
      this.own = own;
      scales = own.scales();
      double[] given = own.rows();
      rows = new double[given.length];
      Arrays.setAll(rows, row -> given[row] / scales[row]);
      divisor = Acceptance.leadingScale(given, scales);
    }

    private double[] divided(double[] values) {
      return Arrays.stream(values).map(value -> value / divisor).toArray();
    }

    @Override
    public double statistic() {
      return own.statistic() / divisor;
    }

    @Override
    public double[] rows() {
      return rows;
    }

    @Override
    public double[] units() {
      double[] units = own.units().clone();
      Arrays.setAll(units, row -> units[row] * scales[row]);
      return units;
    }

    @Override
    public double[] pieces() {
      double[] pieces = own.pieces();
      return Arrays.equals(pieces, own.rows()) ? rows : divided(pieces);
    }

    @Override
    public double level() {
      return own.level() / divisor;
    }

    @Override
    public double[] draws() {
      return divided(own.draws());
    }

    @Override
    public double ceiling() {
      return own.ceiling() / divisor;
    }

    @Override
    public double headroom() {
      return Math.max(1, own.headroom() / divisor);
    }
  }
}
