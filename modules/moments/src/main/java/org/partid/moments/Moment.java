package org.partid.moments;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.partid.moments.internal.language.Condition;
import org.partid.moments.internal.language.Condition.Relation;

/** One moment condition, and what the compiler found. It speaks of an expression m, its excess. */
public final class Moment {
  /** What a condition says. */
  public enum Form {
    /** {@code E[m | z] <= 0} or {@code = 0}, for any number of variables z, or none. */
    MEAN,
    /** {@code E[m | z]} does not rise with z. For {@code E[e | z] increasing}, m is minus e. */
    MONOTONE,
    /** {@code cov(m f(z), g(z)) <= 0} for all positive, increasing f and g; m is minus e. */
    ASSOCIATED
  }

  /** How a moment depends on the data. */
  record Structure(boolean separable, boolean constant) {}

  private final Design design;
  private final Condition condition;
  private final RowFunction excess;
  private final List<Covariate> given;
  private final Supplier<Structure> structure;

  Moment(
      Design design,
      Condition condition,
      RowFunction excess,
      List<Covariate> given,
      Supplier<Structure> structure) {
    this.design = design;
    this.condition = condition;
    this.excess = excess;
    this.given = given;
    this.structure = structure;
  }

  /** Returns the design of its sample. */
  public Design design() {
    return design;
  }

  Condition condition() {
    return condition;
  }

  /**
   * Checks that it speaks of a mean.
   *
   * @throws ModelException if it states a shape
   */
  public void requireMean() {
    if (form() != Form.MEAN) {
      throw new ModelException(
          place(),
          "`" + label() + "` restricts covariances, and this method takes only means",
          "Use the method `penalized`.");
    }
  }

  public Form form() {
    return switch (condition.relation()) {
      case AT_MOST, EQUAL -> Form.MEAN;
      case DECREASING -> Form.MONOTONE;
      case ASSOCIATED -> Form.ASSOCIATED;
    };
  }

  /**
   * Returns the variables on which it conditions. Moments share the same object for the same one.
   */
  public List<Covariate> given() {
    return given;
  }

  /** Returns m in each row. Moments share the same object for the same expression. */
  public RowFunction excess() {
    return excess;
  }

  /** Returns the innermost term that is not linear in the parameters, in the user's words. */
  public Optional<String> nonlinearTerm() {
    return condition.nonlinearTerm();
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
    return condition.relation() == Relation.EQUAL;
  }

  /** Returns whether it forms a pair with the moment before it, as in {@code a <= E[..] <= b}. */
  public boolean isSecondOfPair() {
    return condition.secondOfPair();
  }

  /** Returns whether it is linear in the parameters, and free of the first stage. */
  public boolean isLinear() {
    return condition.excess().isLinearInParameters() && !excess.usesFirstStage();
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
    return structure.get().separable;
  }

  /** Returns whether it is the same in every row, so that it cannot be studentized. */
  public boolean isConstant() {
    return structure.get().constant;
  }
}
