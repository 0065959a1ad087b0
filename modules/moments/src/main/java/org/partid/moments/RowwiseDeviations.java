package org.partid.moments;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.partid.moments.internal.Vectors;

/**
 * The resamples of moments that do not separate: the product of the bases' values with each
 * distinct row's surplus weight in each draw, part by part.
 */
final class RowwiseDeviations implements MomentBlock.Deviations {
  private final RowLayout layout;
  private final RowGroups groups;
  private final Function<double[], double[][]> values;
  private final Resamples resamples;
  private final int draws;
  private final SurplusTable table;

  /** For each part, the moments that keep it. */
  private final int[][] momentsOf;

  /** Takes what gives each base's value in each group. */
  RowwiseDeviations(
      RowLayout layout,
      Function<double[], double[][]> values,
      Resamples resamples,
      int draws,
      long tableBytes) {
    this.layout = layout;
    this.values = values;
    this.resamples = resamples;
    this.draws = draws;
    groups = layout.groups;
    table = new SurplusTable(groups, resamples, draws, tableBytes);
    momentsOf = new int[layout.parts()][];
    Arrays.setAll(
        momentsOf,
        part ->
            IntStream.range(0, layout.indices.length)
                .filter(m -> Arrays.binarySearch(layout.partsOf[m], part) >= 0)
                .toArray());
  }

  /**
   * Returns each base's value in each group, over the number of rows. The surpluses sum to 0, so a
   * base that is kept in every row may lose its first value, which saves digits.
   */
  private double[][] scaledValues(double[] parameters) {
    double[][] scaled = values.apply(parameters);
    double rows = groups.rows();
    for (int base = 0; base < scaled.length; base++) {
      double[] own = scaled[base];
      double shift = base < layout.wholeBases ? own[0] : 0;
      for (int g = 0; g < own.length; g++) {
        own[g] = (own[g] - shift) / rows;
      }
    }
    return scaled;
  }

  @Override
  public void addAll(double[] parameters, double[][] deviations) {
    double[][] scaled = scaledValues(parameters);
    SurplusTable.Product product = table.new Product(scaled);
    for (int part = 0; part < momentsOf.length; part++) {
      double[][] sums = product.over(layout.starts[part], layout.starts[part + 1]);
      for (int m : momentsOf[part]) {
        Vectors.add(deviations[layout.indices[m]], sums[layout.baseOf[m]]);
      }
    }
    for (int draw = table.draws; draw < draws; draw++) {
      double[] own = inOneDraw(scaled, groups.surplus(resamples, draw));
      for (int m = 0; m < own.length; m++) {
        deviations[layout.indices[m]][draw] += own[m];
      }
    }
  }

  private double[] inOneDraw(double[][] scaled, double[] surplus) {
    double[] deviations = new double[layout.indices.length];
    double[] sums = new double[scaled.length];
    for (int part = 0; part < momentsOf.length; part++) {
      for (int base = 0; base < sums.length; base++) {
        double[] own = scaled[base];
        double sum = 0;
        for (int g = layout.starts[part]; g < layout.starts[part + 1]; g++) {
          sum += own[g] * surplus[g];
        }
        sums[base] = sum;
      }
      for (int m : momentsOf[part]) {
        deviations[m] += sums[layout.baseOf[m]];
      }
    }
    return deviations;
  }

  @Override
  public BiConsumer<double[], double[]> draw(int draw) {
    double[] surplus = groups.surplus(resamples, draw);
    return (parameters, deviations) -> {
      double[] own = inOneDraw(scaledValues(parameters), surplus);
      for (int m = 0; m < own.length; m++) {
        deviations[layout.indices[m]] += own[m];
      }
    };
  }
}
