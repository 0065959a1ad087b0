package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.MomentValues;

/**
 * How far each moment is from failing at a parameter value, in standard errors: minus the
 * studentized moment. An equality has none to spare, and a conditional moment has the least of its
 * products with the instruments.
 */
final class Slacks {
  /** The moments that have a slack, in the model's order. */
  final List<Moment> moments = new ArrayList<>();

  /** The others, by the reason. */
  final Map<String, List<String>> leftOut = new LinkedHashMap<>();

  private final Model model;
  private final Model products;

  /** For each of {@link #moments}, its places among the moments of {@link #products}. */
  private final List<int[]> rows = new ArrayList<>();

  Slacks(InForce inForce) {
    model = inForce.model();
    boolean shaped = model.moments().stream().anyMatch(moment -> moment.form() != Moment.Form.MEAN);
    Optional<Instruments> instruments = inForce.instruments().filter(unused -> !shaped);
    products = instruments.map(this::instrumented).orElse(model);
    for (int j = 0; j < model.moments().size(); j++) {
      Moment moment = model.moments().get(j);
      if (moment.isConstant()) {
        leaveOut(moment, "that have no variance");
      } else if (products != model) {
        moments.add(moment);
        rows.add(productsOf(moment));
      } else if (moment.given().isEmpty()) {
        moments.add(moment);
        rows.add(new int[] {j});
      } else {
        leaveOut(
            moment,
            instruments.isPresent() && !shaped
                ? "whose cells are too many, or depend on a first stage"
                : "on cells, of which those that bind are listed below");
      }
    }
  }

  /** The conditional test takes instruments that cannot be made into moments of their own. */
  private Model instrumented(Instruments instruments) {
    try {
      return model.instrumented(instruments);
    } catch (ModelException refused) {
      return model;
    }
  }

  private void leaveOut(Moment moment, String reason) {
    leftOut.computeIfAbsent(reason, unused -> new ArrayList<>()).add(moment.label());
  }

  /** A product has its moment's place, and its label followed by the cell. */
  private int[] productsOf(Moment moment) {
    String start = moment.label() + (moment.given().isEmpty() ? "" : " [");
    return IntStream.range(0, products.moments().size())
        .filter(
            k -> {
              Moment product = products.moments().get(k);
              return product.place().equals(moment.place())
                  && (moment.given().isEmpty()
                      ? product.label().equals(start)
                      : product.label().startsWith(start));
            })
        .toArray();
  }

  /** Returns a slack for each of {@link #moments}; NaN where it is undefined or has no variance. */
  double[] at(double[] point) {
    MomentValues values = products.evaluateForStudentizing(point, false);
    return rows.stream()
        .mapToDouble(
            own ->
                Arrays.stream(own)
                    .mapToDouble(j -> slack(values, j))
                    .filter(Double::isFinite)
                    .min()
                    .orElse(Double.NaN))
        .toArray();
  }

  private double slack(MomentValues values, int j) {
    double studentized = Math.sqrt(model.design().units()) * values.mean(j) / values.sd(j);
    return -(products.moments().get(j).isEquality() ? Math.abs(studentized) : studentized);
  }
}
