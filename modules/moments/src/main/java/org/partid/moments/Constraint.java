package org.partid.moments;

import java.util.Optional;
import org.partid.moments.internal.language.Condition;
import org.partid.moments.internal.language.Condition.Relation;

/** A restriction on the parameters alone. */
public final class Constraint {
  private final Condition condition;
  private final ParameterFunction excess;

  Constraint(Condition condition, ParameterFunction excess) {
    this.condition = condition;
    this.excess = excess;
  }

  /** Returns the condition in the user's words. */
  public String label() {
    return condition.label();
  }

  /** Returns the file and line that state it. */
  public String place() {
    return condition.place();
  }

  /** Returns the function that must be at most 0, or equal to 0. */
  public ParameterFunction excess() {
    return excess;
  }

  public boolean isEquality() {
    return condition.relation() == Relation.EQUAL;
  }

  /** Returns the innermost term that is not linear in the parameters, in the user's words. */
  public Optional<String> nonlinearTerm() {
    return condition.nonlinearTerm();
  }
}
