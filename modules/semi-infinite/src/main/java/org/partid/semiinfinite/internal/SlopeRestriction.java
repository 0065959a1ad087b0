package org.partid.semiinfinite.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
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
    cellOf = IntStream.range(0, cells.count()).filter(varying(atoms)).toArray();
    shares = Arrays.stream(cellOf).mapToDouble(cells::share).toArray();
    AtomSums own = AtomSums.of(z, atoms).accumulated(atoms, z);
    means =
        Arrays.stream(cellOf)
            .mapToObj(cell -> own.values.over(cells, cell).divide(own.sizes.over(cells, cell)))
            .toArray(DD[]::new);
    variances =
        IntStream.range(0, cellOf.length).mapToDouble(row -> covariance(own, row)).toArray();
  }

  /** Returns whether z takes two values in a cell, among the rows with weight. */
  private IntPredicate varying(Atoms atoms) {
    double[] seen = new double[atoms.count()];
    Arrays.fill(seen, Double.NaN);
    // Each atom counts its values up to 2, and then those before it.
    int[] values = new int[atoms.count() + 1];
    for (int i = 0; i < atoms.observations(); i++) {
      int atom = atoms.of(i);
      if (atoms.design().weight(i) > 0 && z.value(i) != seen[atom] && values[atom + 1] < 2) {
        seen[atom] = z.value(i);
        values[atom + 1]++;
      }
    }
    Arrays.parallelPrefix(values, Integer::sum);
    return cell -> values[cells.to(cell, 0)] - values[cells.from(cell, 0)] > 1;
  }

  /** Returns the weight of a row's cell, where the mean observation has 1. */
  private double mass(int row) {
    return shares[row] * cells.atoms().observations();
  }

  private double covariance(AtomSums column, int row) {
    int cell = cellOf[row];
    DD sum =
        column
            .products
            .over(cells, cell)
            .subtract(column.values.over(cells, cell).multiply(means[row]));
    return sum.doubleValue() / mass(row);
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
    double size = column.sizes.over(cells, cellOf[row]).doubleValue() / mass(row);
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
      mean += moment.design().weight(i) * excess[i];
    }
    mean /= mass(row);
    double factor = weight / (shares[row] * variances[row]);
    double covariance = 0;
    for (int i : members) {
      double product = (excess[i] - mean) * (z.value(i) - centre);
      sum[i] += factor * product;
      covariance += moment.design().weight(i) * product;
    }
    double common = factor * covariance / mass(row) + onShare;
    for (int i : members) {
      sum[i] += common;
    }
  }
}
