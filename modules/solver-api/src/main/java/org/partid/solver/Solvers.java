package org.partid.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A choice of back ends, and the one way to call them. No back end is taken at its word: an answer
 * that fails its check comes back as {@link Status#FAILED}. Immutable, and safe for several
 * threads.
 *
 * <pre>{@code
 * LpSolution solution = Solvers.withDefaults().withLp("glop").solve(program);
 * }</pre>
 */
public final class Solvers {
  private static final String LP = "linear programs";
  private static final String NLP = "nonlinear programs";

  private final @Nullable LpBackend lp;
  private final @Nullable NlpBackend nlp;
  private final @Nullable CostlyBackend costly;

  private Solvers(
      @Nullable LpBackend lp, @Nullable NlpBackend nlp, @Nullable CostlyBackend costly) {
    this.lp = lp;
    this.nlp = nlp;
    this.costly = costly;
  }

  /** Returns the choice of the most preferred back end for each kind of problem. */
  public static Solvers withDefaults() {
    return new Solvers(null, null, null);
  }

  /** Returns the back ends on the class path, the most preferred first. */
  public static List<Backend> installed() {
    return Registry.INSTALLED;
  }

  /**
   * Chooses the LP back end.
   *
   * @throws IllegalArgumentException if no available LP back end has the name
   */
  public Solvers withLp(String name) {
    return withLp(Registry.named(LpBackend.class, LP, name));
  }

  public Solvers withLp(LpBackend backend) {
    return new Solvers(backend, nlp, costly);
  }

  /**
   * Chooses the NLP back end.
   *
   * @throws IllegalArgumentException if no available NLP back end has the name
   */
  public Solvers withNlp(String name) {
    return withNlp(Registry.named(NlpBackend.class, NLP, name));
  }

  public Solvers withNlp(NlpBackend backend) {
    return new Solvers(lp, backend, costly);
  }

  public Solvers withCostly(CostlyBackend backend) {
    return new Solvers(lp, nlp, backend);
  }

  public LpBackend lp() {
    return lp != null ? lp : Registry.preferred(LpBackend.class, LP);
  }

  public NlpBackend nlp() {
    return nlp != null ? nlp : Registry.preferred(NlpBackend.class, NLP);
  }

  public CostlyBackend costly() {
    return costly != null ? costly : Registry.preferred(CostlyBackend.class, "costly constraints");
  }

  /**
   * Solves a linear program. An optimum is checked for feasibility and a zero duality gap; a claim
   * that there is none is confirmed by programs whose optima can be checked.
   */
  public LpSolution solve(LinearProgram program) {
    try (LpBackend.Session session = open(program)) {
      return session.solve(program);
    }
  }

  /** Keeps a solver for a program and its variants. Each answer is checked. */
  public LpBackend.Session open(LinearProgram program) {
    return new CheckedSession(lp(), program);
  }

  /**
   * Searches for a local minimum, from the point of the domain that is nearest to a start. The
   * objective and the feasibility of the answer are recomputed.
   */
  public NlpSolution solve(NonlinearProgram program, double[] start, NlpSettings settings) {
    Polytope domain = program.domain();
    Require.finite(Require.length(start, domain.dimension(), "coordinates"), "coordinates");
    Optional<double[]> inside = domain.nearest(start, this);
    if (inside.isEmpty()) {
      return new NlpSolution(Status.INFEASIBLE, "the domain is empty", start, Double.NaN);
    }
    NlpSolution answer = nlp().solve(program, inside.get(), settings, this);
    double[] claimed = answer.point();
    boolean usable =
        claimed.length == start.length && Arrays.stream(claimed).allMatch(Double::isFinite);
    Optional<double[]> point = usable ? domain.nearest(claimed, this) : Optional.empty();
    double[] values = program.valuesAt(point.orElse(inside.get()));
    boolean sound =
        point.isPresent()
            && Double.isFinite(values[0])
            && program.violation(values) <= settings.feasibilityTolerance();
    boolean wrong = answer.status() == Status.OPTIMAL && !sound;
    return new NlpSolution(
        wrong ? Status.FAILED : answer.status(),
        nlp().name() + ": " + (wrong ? "its answer is not feasible" : answer.message()),
        point.orElse(inside.get()),
        values[0]);
  }

  /** Searches for a global maximum. The answer's feasibility is recomputed with the true level. */
  public CostlySolution solve(CostlyProblem problem, CostlySettings settings) {
    CostlySolution answer = costly().solve(problem, settings, this);
    double[] point = answer.point();
    if (answer.status() != Status.OPTIMAL && answer.status() != Status.INFEASIBLE) {
      return answer;
    }
    boolean feasible =
        problem.domain().contains(point)
            && problem.largestConstraintAt(point) <= problem.levelAt(point);
    return feasible == (answer.status() == Status.OPTIMAL)
        ? answer
        : new CostlySolution(
            Status.FAILED,
            costly().name() + ": its point contradicts its status",
            point,
            answer.evaluations());
  }

  /**
   * Returns every draw's value, each from a checked linear program.
   *
   * @throws SolverException with their number, if any draws fail
   */
  public double[] values(CalibrationFamily family) {
    return Calibration.values(family, lp());
  }

  /**
   * Returns how many draws are feasible at a level.
   *
   * @throws SolverException with their number, if any draws fail
   */
  public int feasibleDraws(CalibrationFamily family, double level) {
    return (int) Arrays.stream(values(family)).filter(value -> value <= level).count();
  }

  /**
   * Returns the {@code rank}-th smallest value, counting from 1. Where the back end has a native
   * route, its deciding draw is solved again and checked.
   *
   * @throws SolverException with their number, if any draws fail
   */
  public OrderStatistic orderStatistic(CalibrationFamily family, int rank) {
    return Calibration.orderStatistic(family, rank, lp());
  }
}
