package org.partid.studies.internal.designs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.partid.method.Option;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Population.Range;
import org.partid.studies.internal.Row;
import org.partid.studies.internal.StudyDesign;

/** Kaido, Molinari and Stoye's Set 2: an entry game with normal shocks and binary covariates. */
final class NormalEntry implements StudyDesign {
  /** The covariate's part in the effect of a rival, and the shocks' correlation. */
  enum Variant {
    DGP1(-1, 0),
    DGP2(-0.75, 0),
    DGP3(-0.75, 0.5);

    private final double slope;
    private final double correlation;

    Variant(double slope, double correlation) {
      this.slope = slope;
      this.correlation = correlation;
    }
  }

  private static final String SAMPLE =
      """
      simulate: {kind: uniform, e1: normal, e2: normal, coin: uniform}
      let:
        slope: -1
        r: 0
        x1: if(kind < 0.3, -1, 1)
        x2: if(kind < 0.1 or (kind >= 0.3 and kind < 0.6), -1, 1)
        profit1: 0.5 + 0.25*x1 + e1
        profit2: 0.5 + 0.25*x2 + r*e1 + sqrt(1 - r^2)*e2
        stays1: profit1 - 1 + slope*x1 >= 0
        stays2: profit2 - 1 + slope*x2 >= 0
        first_can: profit1 >= 0 and not stays2
        second_can: profit2 >= 0 and not stays1
      data:
        z1: x1
        z2: x2
        y1: (stays1 and stays2) or (first_can and not (second_can and coin < 0.5))
        y2: (stays1 and stays2) or (second_can and not (first_can and coin >= 0.5))
      """;

  private static final String MODEL =
      """
      # Kaido, Molinari and Stoye's Set 2, conditions (5.1) to (5.4). Firm 1 enters if
      #   zeta11 + zeta12*z1 + (delta11 + delta12*z1)*y2 + shock >= 0,
      # and firm 2 likewise. The shares of the four values of (z1, z2) are known.
      parameters:
        zeta11: [-2, 2]
        zeta12: [-2, 2]
        delta11: [-4, 0]
        delta12: [-4, 0]
        zeta21: [-2, 2]
        zeta22: [-2, 2]
        delta21: [-4, 0]
        delta22: [-4, 0]
      %smoments:
        - for: {a: [-1, 1], b: [-1, 1]}
          let:
            here: z1 == a and z2 == b
            share: 0.25 + 0.1*a + 0.05*b
            alone1: zeta11 + zeta12*a
            alone2: zeta21 + zeta22*b
            both1: alone1 + delta11 + delta12*a
            both2: alone2 + delta21 + delta22*b
            neither: %s
            duopoly: %s
            possible: %s
            certain: %s + %s - neither
          moments:
            - E[here and not y1 and not y2] = share*neither
            - E[here and y1 and y2] = share*duopoly
            - share*certain <= E[here and not y1 and y2] <= share*possible
      """;

  private static final double RHO = 6.02;

  private final Variant variant;

  NormalEntry(Variant variant) {
    this.variant = variant;
  }

  @Override
  public String name() {
    return "kms-set2-" + Option.word(variant);
  }

  @Override
  public List<String> tables() {
    return switch (variant) {
      case DGP1 -> List.of("3");
      case DGP2 -> List.of("4", "6");
      case DGP3 -> List.of("5");
    };
  }

  @Override
  public int replications(String table) {
    return 1000;
  }

  private String model() {
    boolean correlated = variant.correlation != 0;
    String joint = correlated ? "pnorm2(%s, %s, %s)" : "pnorm(%s)*pnorm(%s)";
    return MODEL.formatted(
        correlated ? "  r: [0, 0.95]\n" : "",
        joint.formatted("-alone1", "-alone2", "r"),
        joint.formatted("both1", "both2", "r"),
        joint.formatted("-both1", "alone2", "-r"),
        joint.formatted("-both1", "both2", "-r"),
        joint.formatted("-alone1", "-both2", "r"));
  }

  private Map<String, Range> identified() {
    List<Range> ranges =
        switch (variant) {
          case DGP1 -> List.of(Range.of(0.5), Range.of(0.25), Range.of(-1), Range.of(-1));
          case DGP2 ->
              List.of(
                  new Range(0.404722, 0.58944),
                  new Range(0.236389, 0.265967),
                  new Range(-1.158171, -0.831923),
                  new Range(-0.789602, -0.715584));
          case DGP3 ->
              List.of(
                  new Range(0.465029, 0.533108),
                  new Range(0.240329, 0.260579),
                  new Range(-1.068661, -0.926777),
                  new Range(-0.782181, -0.720808),
                  new Range(0.499761, 0.5));
        };
    List<String> names = List.of("zeta11", "zeta12", "delta11", "delta12", "r");
    Map<String, Range> identified = new LinkedHashMap<>();
    IntStream.range(0, ranges.size()).forEach(k -> identified.put(names.get(k), ranges.get(k)));
    return identified;
  }

  @Override
  public List<Row> rows(String table) {
    var population =
        new Population(
            name(),
            SAMPLE,
            ProjectionTable.ROWS,
            Map.of("slope", variant.slope, "r", variant.correlation),
            identified());
    return table.equals("6")
        ? ProjectionTable.rows(
            population,
            model(),
            List.of("zeta11", "delta11"),
            List.of(ProjectionTable.calibrated(5.87), ProjectionTable.calibrated(10)),
            1001)
        : ProjectionTable.rows(
            population,
            model(),
            List.copyOf(population.identified().keySet()),
            List.of(ProjectionTable.calibrated(RHO), ProjectionTable.method("projection")),
            1001);
  }
}
