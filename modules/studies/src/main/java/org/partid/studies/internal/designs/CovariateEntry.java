package org.partid.studies.internal.designs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.partid.studies.internal.Cell;
import org.partid.studies.internal.Population;
import org.partid.studies.internal.Row;

/**
 * Andrews and Shi's section 9.4: an entry game whose coefficients are a first stage. The paper does
 * not give their true values; here each is 0.5.
 */
final class CovariateEntry extends ConditionalDesign {
  private static final String SAMPLE =
      """
      simulate: {c1: uniform, c2: uniform, v1: normal, v2: normal, v: normal, u1: normal, u2: normal}
      let:
        theta1: 1
        theta2: 1
        variance: 1
        first_is_picked: 0
        b1: sqrt(variance)*(c1 < 0.5)
        b2: sqrt(variance)*(c2 < 0.5)
        profit1: 0.5*(1 + b1 + sqrt(variance)*v1 + v) + u1
        profit2: 0.5*(1 + b2 + sqrt(variance)*v2 + v) + u2
        both: profit1 >= theta1 and profit2 >= theta2
        first_can: profit1 >= 0 and profit2 < theta2
        second_can: profit2 >= 0 and profit1 < theta1
        first_alone: first_can and (not second_can or first_is_picked or profit1 > profit2)
      data:
        d1: b1
        d2: b2
        x1: sqrt(variance)*v1
        x2: sqrt(variance)*v2
        common: v
        y1: both or first_alone
        y2: both or (second_can and not first_alone)
      """;

  private static final String MODEL =
      """
      # Andrews and Shi's (9.12) and (9.13). Firm 1 enters if index1 - theta1*y2 + shock >= 0, and firm 2
      # likewise. Given theta, the indices are estimated from the number of entrants.
      parameters:
        theta1: [-0.5, 4]
        theta2: [-0.5, 4]
      let:
        index1: a1 + b1*d1 + c1*x1 + g1*common
        index2: a2 + b2*d2 + c2*x2 + g2*common
        neither: pnorm(-index1)*pnorm(-index2)
        duopoly: pnorm(index1 - theta1)*pnorm(index2 - theta2)
      first-stage:
        parameters: {a1: 0, b1: 0, c1: 0, g1: 0, a2: 0, b2: 0, c2: 0, g2: 0}
        maximize: E[log(if(y1 != y2, 1 - neither - duopoly, if(y1, duopoly, neither)))]
      moments:
        - E[pnorm(index1)*pnorm(theta2 - index2) - (y1 and not y2) | index1, index2] >= 0
        - E[pnorm(theta1 - index1)*pnorm(index2) - (y2 and not y1) | index1, index2] >= 0
        - E[(y1 and y2) - duopoly | index1, index2] = 0
        - E[(not y1 and not y2) - neither | index1, index2] = 0
      """;

  private static final String RULE = "equilibrium";

  CovariateEntry() {
    super(MODEL, 500, 3);
  }

  @Override
  public String name() {
    return "as-entry";
  }

  @Override
  public List<String> tables() {
    return List.of("VII", "VIII");
  }

  @Override
  Cell start() {
    return base.with("theta1", 1).with("theta2", 1).with("variance", 1.0).with(RULE, "most-profit");
  }

  @Override
  Population population(Cell cell) {
    Map<String, Double> constants = new HashMap<>(point(cell, true));
    constants.put("variance", cell.number("variance"));
    constants.put("first_is_picked", cell.text(RULE).equals("first") ? 1.0 : 0);
    Map<String, Population.Range> identified = new TreeMap<>();
    point(cell, true).forEach((name, value) -> identified.put(name, Population.Range.of(value)));
    return new Population(name(), SAMPLE, (int) cell.number("n"), constants, identified);
  }

  @Override
  Map<String, Double> point(Cell cell, boolean inside) {
    double step = inside ? 0 : 0.1 * Math.sqrt(500 / cell.number("n"));
    return Map.of("theta1", cell.number("theta1") - step, "theta2", cell.number("theta2") - step);
  }

  @Override
  public List<Row> rows(String table) {
    if (table.equals("VIII")) {
      return variations(
          List.of(
              vary("n", 250, 1000),
              tuning(2, 4),
              vary("variance", 2.0, 0.5),
              vary(RULE, "first"),
              medians(1000)));
    }
    int[][] effects = {{0, 0}, {1, 0}, {1, 1}, {2, 0}, {2, 1}, {3, 0}, {2, 2}, {3, 1}};
    return panels(
        Arrays.stream(effects)
            .flatMap(
                own -> statistics(start().with("theta1", own[0]).with("theta2", own[1]), GMS)));
  }
}
