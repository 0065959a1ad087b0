package org.partid.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The least or greatest value of a target over a set. Its numbers exist only when the status is
 * {@link Status#OPTIMAL}; asking for them otherwise throws {@link SolverException}. Immutable.
 */
public final class Extremum {
  /** Where a constraint comes from. */
  public enum Kind {
    /** A side of the domain's box; the index is the variable. */
    BOX,
    /** A row of the domain. */
    DOMAIN,
    /** A generated row. */
    ROW,
    /** A nonlinear condition. */
    CURVE
  }

  /**
   * A constraint that holds with no slack.
   *
   * @param kind where it comes from
   * @param index its position among those of its kind
   * @param dual the derivative of the value with respect to its bound, as in {@link Solution}
   * @param penalty how far its penalty has moved that bound; negative for an equality's lower one
   */
  public record Active(Kind kind, int index, double dual, double penalty) {}

  private final Status status;
  private final String message;
  private final @Nullable Vertex vertex;

  private Extremum(Status status, String message, @Nullable Vertex vertex) {
    this.status = status;
    this.message = message;
    this.vertex = vertex;
  }

  static Extremum at(Vertex vertex) {
    return new Extremum(Status.OPTIMAL, "optimal", vertex);
  }

  static Extremum without(Status status, String message) {
    return new Extremum(status, message, null);
  }

  public Status status() {
    return status;
  }

  /** Returns the reason for the status. */
  public String message() {
    return message;
  }

  public double value() {
    return vertex().value();
  }

  public double[] point() {
    return vertex().point().clone();
  }

  /** Returns the constraints with no slack. Those with a dual other than 0 bind. */
  public List<Active> active() {
    return vertex().contacts().stream().map(Vertex.Contact::active).toList();
  }

  /** Returns whether the duals account for the target's gradient, as they may not at a kink. */
  public boolean hasExactDuals() {
    return vertex().exactDuals();
  }

  Vertex vertex() {
    if (vertex == null) {
      throw new SolverException(
          status, status == Status.LIMIT ? message : "a program has no optimum: " + message);
    }
    return vertex;
  }
}
