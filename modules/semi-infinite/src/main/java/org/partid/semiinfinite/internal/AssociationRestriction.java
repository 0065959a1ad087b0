package org.partid.semiinfinite.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.partid.moments.Moment;
import org.partid.moments.internal.Words;

/**
 * Flynn's Example 2: for each two orthants, the covariance of the moment within the first with the
 * indicator of the second. There are far more rows than sums, so each is made when it is asked for.
 */
final class AssociationRestriction implements Restriction {
  private final Moment moment;
  private final Orthants orthants;
  private final int[] corners;
  private final double[] shares;

  AssociationRestriction(Moment moment, Orthants orthants) {
    this.moment = moment;
    this.orthants = orthants;
    corners = orthants.corners;
    shares = orthants.shares;
  }

  @Override
  public Moment moment() {
    return moment;
  }

  @Override
  public int rows() {
    return corners.length * corners.length;
  }

  @Override
  public Family at(double[] point) {
    return new Rows(AtomSums.of(moment.excess(), point, orthants.atoms, null));
  }

  @Override
  public String describe(int row) {
    int first = row / corners.length;
    int second = row % corners.length;
    long both = orthants.observations(orthants.meet(first, second));
    return "on %s, with %s; %s"
        .formatted(orthants.describe(first), orthants.describe(second), Words.count(both, "row"));
  }

  @Override
  public void addInfluence(int row, double[] excess, double weight, double onShare, double[] sum) {
    boolean[] first = orthants.holds(row / corners.length);
    boolean[] second = orthants.holds(row % corners.length);
    double share = shares[corners[row % corners.length]];
    double mean = 0;
    for (int i = 0; i < sum.length; i++) {
      mean += first[orthants.atoms.of(i)] ? moment.design().weight(i) * excess[i] / sum.length : 0;
    }
    for (int i = 0; i < sum.length; i++) {
      int atom = orthants.atoms.of(i);
      double within = first[atom] ? excess[i] : 0;
      sum[i] +=
          weight * (within - mean) * ((second[atom] ? 1 : 0) - share)
              + (first[atom] && second[atom] ? onShare : 0);
    }
  }

  private final class Rows implements Family {
    private final int[] parameters = moment.excess().parameters();

    /** By column and point of the grid: the mean of the column times the orthant's indicator. */
    private final double[][] means;

    /** The same for the column's absolute value. */
    private final double[][] sizes;

    Rows(List<AtomSums> columns) {
      means = columns.stream().map(column -> cumulative(column.values)).toArray(double[][]::new);
      sizes = columns.stream().map(column -> cumulative(column.sizes)).toArray(double[][]::new);
    }

    private double[] cumulative(Sums sums) {
      return orthants.cumulative(
          atom -> sums.get(atom).doubleValue() / orthants.atoms.observations());
    }

    @Override
    public int rows() {
      return AssociationRestriction.this.rows();
    }

    @Override
    public double row(int row, double[] coefficients) {
      Arrays.fill(coefficients, 0);
      int first = corners[row / corners.length];
      int both = orthants.meet(row / corners.length, row % corners.length);
      double share = shares[corners[row % corners.length]];
      for (int k = 0; k < parameters.length; k++) {
        coefficients[parameters[k]] = covariance(1 + k, first, both, share);
      }
      return 0 - covariance(0, first, both, share);
    }

    private double covariance(int column, int first, int both, double share) {
      double covariance = means[column][both] - means[column][first] * share;
      return Math.abs(covariance) <= ROUNDING * (sizes[column][both] + sizes[column][first] * share)
          ? 0
          : covariance;
    }

    @Override
    public double share(int row) {
      return shares[orthants.meet(row / corners.length, row % corners.length)];
    }

    /** Sums the columns at the point first, after which a row costs the same for any dimension. */
    @Override
    public void screen(double[] point, double[] radius, double weight, IntConsumer candidates) {
      double[] levels = new double[shares.length];
      double[] margins = new double[shares.length];
      for (int c = 0; c < means.length; c++) {
        double factor = c == 0 ? weight : point[parameters[c - 1]];
        double doubt = 10 * ROUNDING * Math.abs(factor) + (c == 0 ? 0 : radius[parameters[c - 1]]);
        for (int at = 0; at < levels.length; at++) {
          levels[at] += factor * means[c][at];
          margins[at] += doubt * sizes[c][at];
        }
      }
      for (int first = 0; first < corners.length; first++) {
        double level = levels[corners[first]];
        double margin = margins[corners[first]];
        for (int second = 0; second < corners.length; second++) {
          if (levels[orthants.meet(first, second)] - level * shares[corners[second]] + margin
              >= 0) {
            candidates.accept(first * corners.length + second);
          }
        }
      }
    }

    @Override
    public boolean isFinite() {
      return Arrays.stream(sizes).allMatch(column -> Double.isFinite(column[0]));
    }
  }
}
