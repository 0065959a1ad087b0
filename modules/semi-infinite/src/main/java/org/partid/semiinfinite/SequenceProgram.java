package org.partid.semiinfinite;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.partid.method.Estimate;
import org.partid.method.Interval;
import org.partid.method.Sides;
import org.partid.semiinfinite.internal.SequenceJob;
import org.partid.solver.Solvers;

/**
 * Bounds on a linear function of an endless sequence, under finitely many restrictions (Flynn,
 * section 4.6):
 *
 * <pre>sum_j theta_j payoff_j  subject to  sum_j theta_j load_kj = total_k for each k, theta >= 0
 * </pre>
 *
 * <p>It is solved through its dual, which has a variable for each total and a generated row for
 * each term, and the standard errors come from both solutions. It takes the first so many terms,
 * and warns if twice as many would move a bound. The endless program has the same value as its dual
 * if the dual's feasible set is bounded and not empty. Immutable.
 */
public final class SequenceProgram {
  /**
   * One term of the sequence.
   *
   * @param payoff its coefficient in the target
   * @param loads its coefficient in each restriction
   * @param share the part of the sample behind its estimates, if the dual's row is to be penalized
   */
  public record Term(Quantity payoff, List<Quantity> loads, Optional<Quantity> share) {
    /** Copies the list. */
    public Term {
      loads = List.copyOf(loads);
    }

    /** Returns a term whose numbers are all known. */
    public static Term known(double payoff, double... loads) {
      return new Term(
          Quantity.known(payoff),
          Arrays.stream(loads).mapToObj(Quantity::known).toList(),
          Optional.empty());
    }
  }

  private record Statement(
      int observations, List<Quantity> totals, IntFunction<Term> terms, int count) {}

  private final Statement statement;
  private final double level;
  private final Sides sides;
  private final OptionalDouble epsilon;
  private final Solvers solvers;

  private SequenceProgram(
      Statement statement, double level, Sides sides, OptionalDouble epsilon, Solvers solvers) {
    this.statement = statement;
    this.level = level;
    this.sides = sides;
    this.epsilon = epsilon;
    this.solvers = solvers;
  }

  /**
   * States a program.
   *
   * @param observations the size of the sample behind every estimate; at least 3
   * @param terms gives the term at any position from 0, up to twice the count
   * @param count how many terms to take
   */
  public static SequenceProgram of(
      int observations, List<Quantity> totals, IntFunction<Term> terms, int count) {
    if (observations < 3 || totals.isEmpty() || count < 1 || count > Integer.MAX_VALUE / 2) {
      throw new IllegalArgumentException(
          "a program needs 3 observations, a total, and from 1 to 2^30 - 1 terms");
    }
    var statement = new Statement(observations, List.copyOf(totals), terms, count);
    return new SequenceProgram(
        statement, 0.95, Sides.BOTH, OptionalDouble.empty(), Solvers.withDefaults());
  }

  /** Sets the confidence level; 0.95 by default. */
  public SequenceProgram withLevel(double value) {
    if (!(value > 0 && value < 1)) {
      throw new IllegalArgumentException("a level is between 0 and 1, not " + value);
    }
    return new SequenceProgram(statement, value, sides, epsilon, solvers);
  }

  /** Sets whether the level is the whole interval's, as by default, or each end's. */
  public SequenceProgram withSides(Sides value) {
    return new SequenceProgram(statement, level, value, epsilon, solvers);
  }

  /**
   * Fixes epsilon for the terms that have a share; by default section 7's rule chooses it. A
   * penalty relaxes the dual, so it narrows the bounds: it charges the sequence for using such a
   * term.
   */
  public SequenceProgram withEpsilon(double value) {
    return new SequenceProgram(statement, level, sides, OptionalDouble.of(value), solvers);
  }

  public SequenceProgram withSolvers(Solvers value) {
    return new SequenceProgram(statement, level, sides, epsilon, value);
  }

  /**
   * Returns the confidence interval. Each end has its {@link Estimate}, and the terms of the
   * sequence that are not 0, named by their positions.
   *
   * @param name what to call the target
   */
  public Interval interval(String name) {
    return new SequenceJob(
            statement.observations, statement.totals, statement.terms, statement.count, solvers)
        .interval(name, level, sides, epsilon);
  }
}
