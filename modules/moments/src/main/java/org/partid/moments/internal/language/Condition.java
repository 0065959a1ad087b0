package org.partid.moments.internal.language;

import java.util.List;
import java.util.Optional;
import org.partid.moments.internal.graph.Node;

/**
 * One condition, with its names resolved.
 *
 * @param excess the expression in each row, of which the relation speaks
 * @param secondOfPair whether it is the second half of a chain, whose first half precedes it
 * @param given the variables on which it conditions
 * @param nonlinearTerm the innermost term that is not linear in the parameters, as it was written
 */
public record Condition(
    String place,
    String label,
    Node excess,
    Relation relation,
    boolean secondOfPair,
    List<Given> given,
    Optional<String> nonlinearTerm) {
  /** What holds of the excess's mean. */
  public enum Relation {
    AT_MOST,
    EQUAL,
    DECREASING,
    /** Minus the excess is positively associated with the conditioning variables. */
    ASSOCIATED
  }
}
