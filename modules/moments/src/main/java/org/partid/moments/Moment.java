package org.partid.moments;

import org.partid.moments.internal.language.BoundModel.Condition;

/** One moment condition, {@code E[m] <= 0} or {@code E[m] = 0}, and what the compiler found. */
public final class Moment {
  private final Condition condition;
  private final boolean separable;
  private final boolean constant;

  Moment(Condition condition, boolean separable, boolean constant) {
    this.condition = condition;
    this.separable = separable;
    this.constant = constant;
  }

  /** Returns the condition in the user's words, with the values of any loop variables. */
  public String label() {
    return condition.label();
  }

  /** Returns the file and line that state it. */
  public String place() {
    return condition.place();
  }

  public boolean isEquality() {
    return condition.equality();
  }

  /** Returns whether it forms a pair with the moment before it, as in {@code a <= E[..] <= b}. */
  public boolean isSecondOfPair() {
    return condition.secondOfPair();
  }

  /** Returns whether it is linear in the parameters. */
  public boolean isLinear() {
    return condition.excess().isLinearInParameters();
  }

  /** Returns whether it is free of jumps as the parameters move. */
  public boolean isContinuous() {
    return !condition.excess().jumps();
  }

  /** Returns whether it is free of both jumps and kinks. */
  public boolean isSmooth() {
    return isContinuous() && !condition.excess().isKinked();
  }

  /** Returns whether it is a sum of (data term) x (parameter term), which costs nothing per row. */
  public boolean isSeparable() {
    return separable;
  }

  /** Returns whether it is the same in every row, so that it cannot be studentized. */
  public boolean isConstant() {
    return constant;
  }
}
