package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.moments.Design;
import org.partid.moments.Sampling;
import org.partid.moments.Setting;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.Words;

/** Reads the weights and the clusters of the rows that a model keeps. */
final class DesignReader {
  private static final int FEW_CLUSTERS = 30;

  private final Table table;
  private final Sampling sampling;
  private final boolean secondary;
  private final @Nullable Column weights;
  private final @Nullable Column clusters;
  final List<String> warnings = new ArrayList<>();

  /** A first stage's own data is secondary: it may lack the columns. */
  DesignReader(Table table, Sampling sampling, boolean secondary) {
    this.table = table;
    this.sampling = sampling;
    this.secondary = secondary;
    weights = sampling.weights().flatMap(name -> column("weights", name)).orElse(null);
    clusters = sampling.cluster().flatMap(name -> column("cluster", name)).orElse(null);
  }

  private Optional<Column> column(String option, Setting name) {
    List<Column> found = table.find(name.text().strip().replaceAll("^`(.*)`$", "$1"));
    if (found.isEmpty() && secondary) {
      warnings.add(
          "the first stage's data, %s, has no column `%s`, so `%s` does not apply to it"
              .formatted(table.source(), name.text(), option));
      return Optional.empty();
    }
    if (found.size() != 1) {
      throw new InputException(
          name.place(),
          "`%s` names `%s`, which matches %s of %s"
              .formatted(
                  option,
                  name.text(),
                  found.isEmpty() ? "no column" : "several columns",
                  table.source()),
          Words.suggest(name.text(), table.columns().stream().map(Column::name).toList()));
    }
    return Optional.of(found.get(0));
  }

  /**
   * Returns the weights for summaries. Rows that are yet to be dropped may have bad ones, which
   * count as 0.
   */
  double @Nullable [] provisional(int[] rows) {
    Column column = weights;
    return column == null
        ? null
        : Arrays.stream(rows).mapToDouble(column::number).map(w -> isValid(w) ? w : 0).toArray();
  }

  private static boolean isValid(double weight) {
    return weight >= 0 && Double.isFinite(weight);
  }

  Design read(int[] rows) {
    double[] own = weights == null ? null : weights(weights, rows);
    int[] unitOf = clusters == null ? null : units(clusters, rows);
    int units = unitOf == null ? rows.length : Arrays.stream(unitOf).max().orElse(0) + 1;
    long counting =
        IntStream.range(0, rows.length)
            .filter(i -> own == null || own[i] > 0)
            .map(i -> unitOf == null ? i : unitOf[i])
            .limit(unitOf == null ? FEW_CLUSTERS : rows.length)
            .distinct()
            .count();
    if (counting < 2) {
      throw new InputException(
          table.source(),
          units < 2 && clusters != null
              ? "every row has the same `%s`, and a single cluster gives no variance"
                  .formatted(clusters.name())
              : "fewer than two %s have positive weights, which gives no variance"
                  .formatted(unitOf == null ? "rows" : "clusters"),
          "Name another column, or leave the option out.");
    }
    if (unitOf != null && counting < FEW_CLUSTERS) {
      warnings.add(
          "%s has only %s; with fewer than %s clusters, intervals tend to be too short"
              .formatted(table.source(), Words.count(counting, "cluster"), FEW_CLUSTERS));
    }
    var design = new Design(rows.length, own, unitOf, sampling.scheme(), blockLength(units));
    if (!design.isPlain()) {
      warnIfUneven(design, counting);
    }
    return design;
  }

  /** Kish's effective number: of so many units of equal weight, a mean would be as precise. */
  private void warnIfUneven(Design design, long counting) {
    double[] shares = design.unitSums(row -> 1);
    double effective = (double) shares.length * shares.length / Vectors.dot(shares, shares);
    if (effective < Math.min(FEW_CLUSTERS, counting) / 2.0) {
      warnings.add(
          "a few %ss hold most of the weight in %s, which counts as only %s of equal weight; intervals are then unreliable"
              .formatted(
                  design.unitName(),
                  table.source(),
                  Words.count(Math.round(effective), design.unitName())));
    }
  }

  private double[] weights(Column column, int[] rows) {
    for (int row : rows) {
      double weight = column.number(row);
      if (!isValid(weight)) {
        String fault =
            Double.isNaN(weight)
                ? column.text(row).map(word -> "`" + word + "`, not a number").orElse("missing")
                : weight < 0 ? "negative, " + Words.number(weight) : "infinite";
        throw new InputException(
            table.place(row),
            "the weight in column `%s` is %s".formatted(column.name(), fault),
            "Give every row a finite weight from 0 up, or remove the row.");
      }
    }
    return Arrays.stream(rows).mapToDouble(column::number).toArray();
  }

  private int[] units(Column column, int[] rows) {
    Map<Object, Integer> numbers = new HashMap<>();
    int[] units = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      Optional<String> text = column.isText() ? column.text(rows[i]) : Optional.empty();
      double number = column.number(rows[i]);
      if (text.isEmpty() && (Double.isNaN(number) || Math.abs(number) >= 0x1p53)) {
        throw new InputException(
            table.place(rows[i]),
            "the cluster in column `%s` is %s"
                .formatted(
                    column.name(),
                    Double.isNaN(number)
                        ? "missing"
                        : "a number too long to be told from its neighbours"),
            "Give every row a cluster, as text or as a number of at most 15 digits; or remove the"
                + " row.");
      }
      units[i] =
          numbers.computeIfAbsent(
              text.isPresent() ? text.get() : Double.valueOf(number + 0.0),
              unused -> numbers.size());
    }
    return units;
  }

  private int blockLength(int units) {
    if (sampling.scheme() != Sampling.Scheme.BLOCK) {
      return 1;
    }
    long root = 1;
    while (root * root * root < units) {
      root++;
    }
    int length = sampling.blockLength().orElse((int) root);
    if (2L * length > units) {
      throw new InputException(
          table.source(),
          "a `block-length` of %s is more than half of the %s"
              .formatted(length, Words.count(units, clusters == null ? "row" : "cluster")),
          "Give a length that is small beside the series.");
    }
    return length;
  }
}
