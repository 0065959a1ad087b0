package org.partid.solver;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A choice of back ends, and the one way to call them. No back end is taken at its word: an answer
 * that fails its check comes back as {@link Status#FAILED}. Immutable, and safe for several
 * threads.
 *
 * <pre>{@code
 * Solution solution = Solvers.withDefaults().withLp("glop").solve(program);
 * }</pre>
 *
 * <p>Each method that takes a back end's name also takes {@link #AUTO}. It throws {@link
 * IllegalArgumentException}, with the alternatives, if no available back end has that name and can
 * do the work.
 */
public final class Solvers {
  /**
   * The default choice: the back end that is preferred for each problem's shape and size, and then
   * the next if that one fails or cannot load. A back end that is named has no such stand-in.
   */
  public static final String AUTO = "auto";

  private final Choice choice;
  private final Limits limits;
  private final SolverLog log;

  Solvers(Choice choice, Limits limits, SolverLog log) {
    this.choice = choice;
    this.limits = limits;
    this.log = log;
  }

  /** Returns {@link #AUTO} for every problem, with no limits. */
  public static Solvers withDefaults() {
    return new Solvers(new Choice(Map.of(), installed()), Limits.none(), new SolverLog());
  }

  /** Returns the back ends on the class path, in the order of their names. */
  public static List<Backend> installed() {
    return Registry.INSTALLED;
  }

  /** Returns why a back end cannot run here; an error from asking it is such a reason. */
  public static Optional<String> whyUnavailable(Backend backend) {
    try {
      return backend.whyUnavailable();
    } catch (RuntimeException | LinkageError e) {
      return Optional.of("it does not load (" + e + ")");
    }
  }

  private Solvers with(Choice changed) {
    return new Solvers(changed, limits, log);
  }

  public Solvers withLp(String name) {
    return with(choice.with(Choice.LP, name));
  }

  public Solvers withLp(LpBackend backend) {
    return with(choice.with(Choice.LP, Optional.of(backend)));
  }

  public Solvers withQp(String name) {
    return with(choice.with(Choice.QP, name));
  }

  public Solvers withQp(QpBackend backend) {
    return with(choice.with(Choice.QP, Optional.of(backend)));
  }

  public Solvers withNlp(String name) {
    return with(choice.with(Choice.NLP, name));
  }

  public Solvers withNlp(NlpBackend backend) {
    return with(choice.with(Choice.NLP, Optional.of(backend)));
  }

  /** Chooses for one role, whatever is chosen for the kinds of problem. */
  public Solvers withRole(Role role, String name) {
    return with(choice.with(role.label(), name));
  }

  /** Chooses for {@link Role#OUTER}. */
  public Solvers withCostly(CostlyBackend backend) {
    return with(choice.with(Role.OUTER.label(), Optional.of(backend)));
  }

  /** Chooses a local search on the true level for {@link Role#OUTER}. */
  public Solvers withOuter(NlpBackend backend) {
    return with(choice.with(Role.OUTER.label(), Optional.of(backend)));
  }

  public Solvers withLimits(Limits value) {
    return new Solvers(choice, value, log);
  }

  /** Records which back ends serve, and any fallback, in a log. */
  public Solvers withLog(SolverLog value) {
    return new Solvers(choice, limits, value);
  }

  /** Returns the solvers for a role's general problems: its own back end, wherever it can serve. */
  public Solvers forRole(Role role) {
    return with(choice.forRole(role));
  }

  public Limits limits() {
    return limits;
  }

  /**
   * Returns the name chosen for {@code lp}, {@code qp} and {@code nlp}, and each role that has one.
   */
  public Map<String, String> choices() {
    Map<String, String> names = new LinkedHashMap<>();
    Stream.concat(Stream.of(Choice.LP, Choice.QP, Choice.NLP), choice.named().keySet().stream())
        .forEach(slot -> names.put(slot, choice.get(slot).map(Backend::name).orElse(AUTO)));
    return names;
  }

  /**
   * Checks, ahead of any work, that programs which are not known to be convex can be solved.
   *
   * @throws IllegalArgumentException with the alternatives, if the NLP back end needs convexity
   */
  public void requireGeneralNlp() {
    choice.requireGeneralNlp();
  }

  /**
   * Solves a linear program. An optimum is checked for feasibility and a zero duality gap; a claim
   * that there is none is confirmed by programs whose optima can be checked.
   */
  public Solution solve(LinearProgram program) {
    try (LpSession session = open(program)) {
      return session.solve(program);
    }
  }

  /** Keeps a solver for a program and its variants. */
  public LpSession open(LinearProgram program) {
    return new LpSession(
        linear(Choice.LP, program.variables(), program.rows()), program, limits, log);
  }

  /** Solves a quadratic program, with the checks of a linear one. */
  public Solution solve(QuadraticProgram program) {
    LinearProgram linear = program.linearPart();
    List<QpBackend> candidates =
        choice.candidates(
            Choice.QP, QpBackend.class, any -> true, linear.variables(), linear.rows());
    Solvers running = started(log);
    return new Fallback<>(candidates, Choice.QP, log)
        .solution(backend -> CheckedSession.solve(program, backend, running, log));
  }

  /** Prepares for many distances to an orthant, with an equality at each marked place. */
  public OrthantSession openOrthant(boolean... equalities) {
    boolean automatic = choice.get(Choice.QP).isEmpty();
    if (automatic) {
      log.used(Choice.QP, OrthantSession.BUILT_IN);
    }
    return new OrthantSession(equalities, this, automatic);
  }

  /**
   * Searches for a local minimum, from the point of the domain that is nearest to a start. The
   * objective and the feasibility of the answer are recomputed.
   *
   * @throws IllegalArgumentException if the named back end needs convexity, and the program lacks
   *     it
   */
  public NlpSolution solve(NonlinearProgram program, double[] start, NlpSettings settings) {
    if (!program.convex()) {
      requireGeneralNlp();
    }
    List<NlpBackend> candidates =
        choice.candidates(
            Choice.NLP,
            NlpBackend.class,
            backend -> program.convex() || !backend.needsConvexity(),
            program.domain().dimension(),
            program.size() - 1);
    return new CheckedNlp(program, settings, started(log), log)
        .solve(start, new Fallback<>(candidates, Choice.NLP, log));
  }

  /**
   * Searches for a global maximum. The answer's feasibility is recomputed with the true level. A
   * search that does not converge is not handed to another back end, which could only be weaker.
   */
  public CostlySolution solve(CostlyProblem problem, CostlySettings settings) {
    Backend backend =
        choice
            .get(Role.OUTER.label())
            .orElseGet(
                () ->
                    Registry.ranked(
                            choice.pool(),
                            CostlyBackend.class,
                            costly -> whyUnavailable(costly).isEmpty(),
                            problem.domain().dimension(),
                            problem.count())
                        .get(0));
    log.used(Role.OUTER.label(), backend.name());
    var own = new SolverLog(log);
    return CheckedSearch.run(backend, problem, settings, started(own), own);
  }

  /**
   * Optimizes each objective over a set, on the back ends of {@link Role#BOUNDS}. An empty set
   * gives {@link Status#INFEASIBLE}; with curves, that means that no search found a point.
   *
   * @throws IllegalArgumentException if a search is needed, and the NLP back end needs convexity
   */
  public List<Extremum> solve(BoundsProblem problem, List<Objective> objectives) {
    var search = new BoundsSearch(problem, new WorkingRows(problem), forRole(Role.BOUNDS));
    return objectives.stream().map(search::solve).toList();
  }

  /**
   * Finds the least amount by which to relax every generated row and every curve, each in its own
   * units, so that the set has a point. The conditions with duals cannot hold together.
   */
  public Extremum leastRelaxation(BoundsProblem problem) {
    return new BoundsSearch(problem, new WorkingRows(problem), forRole(Role.BOUNDS))
        .leastRelaxation();
  }

  /**
   * Optimizes an objective at each epsilon, on the back ends of {@link Role#PENALIZED}. The rows
   * taken for one value serve the next.
   *
   * @throws IllegalArgumentException if a search is needed, and the NLP back end needs convexity
   */
  public List<Extremum> solve(PenalizedProgram program, Objective objective, double... epsilons) {
    var working = new WorkingRows(program.at(1));
    Solvers own = forRole(Role.PENALIZED);
    return Arrays.stream(epsilons)
        .mapToObj(epsilon -> new BoundsSearch(program.at(epsilon), working, own).solve(objective))
        .toList();
  }

  /**
   * Finds the least further relaxation at one epsilon, as {@link #leastRelaxation(BoundsProblem)}
   * does.
   */
  public Extremum leastRelaxation(PenalizedProgram program, double epsilon) {
    BoundsProblem problem = program.at(epsilon);
    return new BoundsSearch(problem, new WorkingRows(problem), forRole(Role.PENALIZED))
        .leastRelaxation();
  }

  /**
   * Returns every draw's value, each from a checked linear program.
   *
   * @throws SolverException with their number, if any draws fail
   */
  public double[] values(CalibrationFamily family) {
    return calibration(family).values();
  }

  /**
   * Returns how many draws are feasible at a level, from one feasibility program for each.
   *
   * @throws SolverException with their number, if any draws fail
   */
  public int feasibleDraws(CalibrationFamily family, double level) {
    return new RootFinding(family, calibration(family)).feasibleDraws(level);
  }

  /**
   * Returns the {@code rank}-th smallest value, counting from 1. Where the back end has a native
   * route, its deciding draw is solved again and checked.
   *
   * @throws SolverException with their number, if any draws fail
   */
  public OrderStatistic orderStatistic(CalibrationFamily family, int rank) {
    return calibration(family).orderStatistic(family.requireRank(rank));
  }

  /**
   * Returns the same order statistic as the least level at which {@code rank} draws are feasible,
   * by root finding on feasibility programs. It is good to about seven digits.
   *
   * @throws SolverException with their number, if any draws fail
   */
  public OrderStatistic leastFeasibleLevel(CalibrationFamily family, int rank) {
    return new RootFinding(family, calibration(family)).leastLevel(family.requireRank(rank));
  }

  private Calibration calibration(CalibrationFamily family) {
    Polytope local = family.localSet();
    Fallback<LpBackend> fallback =
        forRole(Role.CALIBRATION)
            .linear(Role.CALIBRATION.label(), local.dimension() + 1, family.rows() + local.rows());
    return new Calibration(family, fallback, limits.started(), log);
  }

  private Fallback<LpBackend> linear(String role, int variables, int rows) {
    return new Fallback<>(
        choice.candidates(Choice.LP, LpBackend.class, any -> true, variables, rows), role, log);
  }

  /** Returns the solvers for one problem's subproblems, which share its clock. */
  Solvers started(SolverLog into) {
    return new Solvers(choice, limits.started(), into);
  }

  /** Returns a log that keeps one problem's limits to itself. */
  SolverLog childLog() {
    return new SolverLog(log);
  }
}
