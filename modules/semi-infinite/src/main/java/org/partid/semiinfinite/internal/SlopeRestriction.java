package org.partid.semiinfinite.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.partid.moments.Covariate;
import org.partid.moments.Moment;
import org.partid.moments.internal.cells.Atoms;
import org.partid.moments.internal.cells.Cells;

/**
 * The slope of a moment on its instrument in each cell in which that varies: Flynn's (11), divided
 * by the same expression for the instrument itself.
 */
final class SlopeRestriction implements Restriction {
  private final Moment moment;
  private final Covariate z;
  private final Cells cells;
  private final int[] cellOf;
  private final double[] shares;

  /** The instrument's mean and variance in each row's cell. */
  private final DD[] means;

  private final double[] variances;

  SlopeRestriction(Moment moment, Cells cells) {
    this.moment = moment;
    this.cells = cells;
    z = moment.given().get(0);
    Atoms atoms = cells.atoms();
    var varies = new BitSet();
    for (int i = 0; i < atoms.observations(); i++) {
      if (z.value(i) != z.value(atoms.first(atoms.of(i)))) {
        varies.set(atoms.of(i));
      }
    }
    cellOf =
        IntStream.range(0, cells.count())
            .filter(
                cell ->
                    cells.to(cell, 0) - cells.from(cell, 0) > 1 || varies.get(cells.from(cell, 0)))
            .toArray();
    shares = Arrays.stream(cellOf).mapToDouble(cells::share).toArray();
    AtomSums own = AtomSums.of(z, atoms).accumulated(atoms, z);
    means =
        Arrays.stream(cellOf)
            .mapToObj(cell -> own.values.over(cells, cell).divide(cells.size(cell)))
            .toArray(DD[]::new);
    variances =
        IntStream.range(0, cellOf.length).mapToDouble(row -> covariance(own, row)).toArray();
  }

  private double covariance(AtomSums column, int row) {
    int cell = cellOf[row];
    DD sum =
        column
            .products
            .over(cells, cell)
            .subtract(column.values.over(cells, cell).multiply(means[row]));
    return sum.doubleValue() / cells.size(cell);
  }

  @Override
  public Moment moment() {
    return moment;
  }

  @Override
  public int rows() {
    return cellOf.length;
  }

  @Override
  public Family at(double[] point) {
    List<AtomSums> columns = AtomSums.of(moment.excess(), point, cells.atoms(), z);
    columns.forEach(column -> column.accumulated(cells.atoms(), z));
    return new CellTable(moment, columns, shares, this::slope);
  }

  private double slope(AtomSums column, int row) {
    double covariance = covariance(column, row);
    double size = column.sizes.over(cells, cellOf[row]).doubleValue() / cells.size(cellOf[row]);
    // An instrument that varies only in its last digits is constant.
    return variances[row] <= 0
            || Math.abs(covariance) <= Family.ROUNDING * size * Math.sqrt(variances[row])
        ? 0
        : covariance / variances[row];
  }

  @Override
  public String describe(int row) {
    return cells.describe(cellOf[row]);
  }

  /** The derivative of share^2 covariance is share times (product of deviations + covariance). */
  @Override
  public void addInfluence(int row, double[] excess, double weight, double onShare, double[] sum) {
    int[] members = cells.members(cellOf[row]);
    double centre = means[row].doubleValue();
    double mean = 0;
    for (int i : members) {
      mean += excess[i];
    }
    mean /= members.length;
    double factor = weight / (shares[row] * variances[row]);
    double covariance = 0;
    for (int i : members) {
      double product = (excess[i] - mean) * (z.value(i) - centre);
      sum[i] += factor * product;
      covariance += product;
    }
    double common = factor * covariance / members.length + onShare;
    for (int i : members) {
      sum[i] += common;
    }
  }
}
