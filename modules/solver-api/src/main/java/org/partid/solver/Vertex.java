package org.partid.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An optimum, and the constraints that it touches.
 *
 * @param gradient the objective's, up to its sign
 * @param ties for a nonlinear program, the other optima found; null for a linear one
 */
record Vertex(
    double value,
    double[] point,
    double[] gradient,
    List<Contact> contacts,
    boolean exactDuals,
    @Nullable List<Vertex> ties) {
  /** A linear constraint whose slack is below this share of its terms has none. */
  static final double TOUCHING = 1e-9;

  /** A dual that explains less than this share of a linear objective's slope is rounding. */
  private static final double ROUNDING = 1e-11;

  /**
   * A constraint at the optimum; {@code side} is 1 at its upper bound, -1 at its lower, 0 at both.
   */
  record Contact(LinearConstraint limit, int side, double dual, double penalty) {
    /**
     * Returns the contact, if a constraint has a dual or no slack.
     *
     * @param sign 1 to minimize, or -1
     * @param dual for the loss, which is minimized
     */
    static Optional<Contact> of(
        LinearConstraint limit, double value, double allowance, double sign, double dual) {
      boolean below = dual > 0 || value - limit.lower() <= allowance;
      boolean above = dual < 0 || limit.upper() - value <= allowance;
      if (!(below || above) || Vectors.norm(limit.normal()) == 0) {
        return Optional.empty();
      }
      boolean lower = dual == 0 ? !above : dual > 0;
      return Optional.of(
          new Contact(
              limit,
              below && above ? 0 : above ? 1 : -1,
              sign * dual + 0.0,
              lower ? 0 - limit.penalty() : limit.penalty()));
    }

    Extremum.Active active() {
      return new Extremum.Active(limit.kind(), limit.index(), dual, penalty);
    }
  }

  /**
   * Returns a linear program's optimum.
   *
   * @param limits every constraint that may be touched, the box included
   * @param duals each one's, for the loss
   */
  static Vertex ofLinear(
      double value,
      double[] point,
      double[] slope,
      double sign,
      List<LinearConstraint> limits,
      double[] duals) {
    double[] units =
        Balance.units(
            Stream.concat(Stream.of(slope), limits.stream().map(LinearConstraint::normal)).toList(),
            point.length);
    double[] clean = withoutRounding(limits, duals, units, ROUNDING * Vectors.terms(slope, units));
    List<Contact> contacts = new ArrayList<>();
    for (int k = 0; k < clean.length; k++) {
      LinearConstraint limit = limits.get(k);
      double activity = Vectors.dot(limit.normal(), point);
      Contact.of(limit, activity, TOUCHING * limit.reach(point), sign, clean[k])
          .ifPresent(contacts::add);
    }
    return new Vertex(value, point, slope, contacts, true, null);
  }

  /**
   * Sets to 0 each dual that explains too little of the slope, or has a sign that no bound allows.
   */
  static double[] withoutRounding(
      List<LinearConstraint> limits, double[] duals, double[] units, double least) {
    double[] clean = new double[duals.length];
    for (int k = 0; k < clean.length; k++) {
      LinearConstraint limit = limits.get(k);
      boolean bounded = Double.isFinite(duals[k] > 0 ? limit.lower() : limit.upper());
      clean[k] = bounded && Math.abs(duals[k]) * limit.reach(units) > least ? duals[k] : 0;
    }
    return clean;
  }

  /** Returns each generated row that binds, with its dual. */
  Map<Integer, Double> bindingRows() {
    return contacts.stream()
        .filter(contact -> contact.limit.kind() == Extremum.Kind.ROW && contact.dual != 0)
        .collect(Collectors.toMap(contact -> contact.limit.index(), Contact::dual));
  }

  Vertex withTies(List<Vertex> others) {
    return new Vertex(value, point, gradient, contacts, exactDuals, others);
  }
}
