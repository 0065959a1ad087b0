package org.partid.studies.internal.designs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Population.Range;
import org.partid.studies.internal.Row;
import org.partid.studies.internal.StudyDesign;

/** Kaido, Molinari and Stoye's Set 1: an entry game with uniform shocks in four types of market. */
final class MarketTypes implements StudyDesign {
  private static final String SAMPLE =
      """
      simulate: {kind: uniform, u1: uniform, u2: uniform, coin: uniform}
      let:
        market: floor(4*kind)
        stays1: u1 > 0.4 - market/10
        stays2: u2 > 0.6 - market/10
        second_is_picked: coin < 0.6
      data:
        type: market
        y1: stays1 or not (stays2 or second_is_picked)
        y2: stays2 or (not stays1 and second_is_picked)
      """;

  private static final String MODEL =
      """
      # Kaido, Molinari and Stoye's Set 1. A firm always enters alone. Beside its rival it enters if
      # its uniform shock passes delta less the market's zeta. Each type has a known share of 1/4.
      parameters:
        delta1: [0, 1]
        delta2: [0, 1]
        zeta1: [0, 1]
        zeta2: [0, 1]
        zeta3: [0, 1]
      constraints:
        - for: {k: 1..3, firm: 1..2}
          constraints:
            - zeta{k} <= delta{firm}
      let:
        zeta0: 0
      moments:
        - for: {k: 0..3}
          let:
            here: type == k
            stays1: 1 - delta1 + zeta{k}
            stays2: 1 - delta2 + zeta{k}
          moments:
            - E[here and y1 and y2] = stays1*stays2/4
            - stays1*(1 - stays2)/4 <= E[here and y1 and not y2] <= (1 - stays2)/4
      """;

  private static final double RHO = 5.04;

  @Override
  public String name() {
    return "kms-set1";
  }

  @Override
  public List<String> tables() {
    return List.of("2", "1");
  }

  @Override
  public int replications(String table) {
    return table.equals("1") ? 300 : 1000;
  }

  @Override
  public List<Row> rows(String table) {
    Map<String, Range> identified = new LinkedHashMap<>();
    identified.put("delta1", new Range(0.387166, 0.423940));
    identified.put("delta2", new Range(0.583377, 0.608377));
    identified.put("zeta1", new Range(0.099630, 0.100613));
    identified.put("zeta2", new Range(0.199365, 0.201050));
    identified.put("zeta3", new Range(0.299166, 0.301377));
    var population = new Population(name(), SAMPLE, ProjectionTable.ROWS, Map.of(), identified);
    Cell calibrated = ProjectionTable.calibrated(RHO);
    Cell plain = ProjectionTable.method("projection");
    return table.equals("1")
        ? ProjectionTable.rows(
            population,
            MODEL,
            List.of("delta1", "delta2"),
            List.of(ProjectionTable.method("profile"), calibrated, plain),
            301)
        : ProjectionTable.rows(
            population, MODEL, List.copyOf(identified.keySet()), List.of(calibrated, plain), 1001);
  }
}
