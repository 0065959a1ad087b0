package org.partid.semiinfinite.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.partid.moments.Moment;
import org.partid.moments.internal.cells.Cells;

/** The mean of a moment in each cell: Flynn's (15), divided by the cell's share. */
final class MeanRestriction implements Restriction {
  private final Moment moment;
  private final Cells cells;
  private final double[] shares;

  MeanRestriction(Moment moment, Cells cells) {
    this.moment = moment;
    this.cells = cells;
    shares = IntStream.range(0, cells.count()).mapToDouble(cells::share).toArray();
  }

  @Override
  public Moment moment() {
    return moment;
  }

  @Override
  public int rows() {
    return shares.length;
  }

  @Override
  public Family at(double[] point) {
    List<AtomSums> columns = AtomSums.of(moment.excess(), point, cells.atoms(), null);
    columns.forEach(column -> column.accumulated(cells.atoms(), null));
    return new CellTable(moment, columns, shares, this::mean);
  }

  private double mean(AtomSums column, int cell) {
    double sum = column.values.over(cells, cell).doubleValue();
    return Math.abs(sum) <= Family.ROUNDING * column.sizes.over(cells, cell).doubleValue()
        ? 0
        : sum / (shares[cell] * cells.atoms().observations());
  }

  @Override
  public String describe(int row) {
    return moment.given().isEmpty() ? "" : cells.describe(row);
  }

  @Override
  public void addInfluence(int row, double[] excess, double weight, double onShare, double[] sum) {
    for (int i : cells.members(row)) {
      sum[i] += weight * excess[i] / shares[row] + onShare;
    }
  }
}
