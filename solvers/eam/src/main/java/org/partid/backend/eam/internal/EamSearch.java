package org.partid.backend.eam.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.partid.backend.eam.internal.ExpectedImprovement.Proposal;
import org.partid.solver.CheapProblem;
import org.partid.solver.CostlySolution;
import org.partid.solver.NlpSolution;
import org.partid.solver.Status;

/** One search, stage by stage: initialize, find a feasible point, E-A-M, and finish. */
final class EamSearch {
  /** E-A-M looks for a first feasible point while some point has this chance of being one. */
  private static final double LEAST_CHANCE = 0.01;

  /** The stopping rule must hold this many times running, since the M-step's starts vary. */
  private static final int CALM_STEPS = 2;

  private static final int GUESSES = 64;
  private static final int RIVALS = 4;

  private final Workspace work;
  private final Archive archive;
  private final DirectSearch direct;
  private final Lookout lookout;
  private final Surrogate surrogate;
  private final List<Evaluation> starts = new ArrayList<>();

  EamSearch(Workspace work) {
    this.work = work;
    archive = work.archive;
    direct = new DirectSearch(work);
    lookout = new Lookout(work, direct);
    surrogate = new Surrogate(work);
  }

  CostlySolution run() {
    try {
      initialize();
      if (starts.isEmpty()) {
        return stop(Status.FAILED, "the problem is not defined at any point tried");
      }
      if (!findFeasible()) {
        return concludeInfeasible();
      }
      scout();
      iterate();
      polishRivals();
      do {
        direct.settle(archive.best());
        direct.polish(archive.best(), DirectSearch.NARROWEST);
      } while (lookout.findsBetter());
      var border = new Border(work);
      return border.locate()
          ? stop(Status.OPTIMAL, "converged")
          : stop(Status.FAILED, "the last local search failed (" + border.failure() + ")");
    } catch (Archive.BudgetSpent e) {
      return stop(
          Status.LIMIT, "the limit of " + archive.all().size() + " evaluations was reached");
    }
  }

  /** The paper's 10 d + 1 uniform points are seldom feasible, so some descend to be starts. */
  private void initialize() {
    for (double[] start : work.settings.starts()) {
      work.problem
          .domain()
          .nearest(start, work.solvers)
          .map(archive::evaluate)
          .ifPresent(starts::add);
    }
    int descents = starts.isEmpty() ? 2 * work.dimension() + 4 : 0;
    for (int k = 0; k <= 10 * work.dimension(); k++) {
      Evaluation drawn = work.evaluateUniformDraw();
      if (k < descents && Double.isFinite(drawn.violation())) {
        starts.add(drawn.feasible() ? drawn : descend(drawn));
      }
    }
    starts.add(archive.best());
    work.allowForRounding(archive.best());
    starts.removeIf(start -> Double.isInfinite(start.violation()));
  }

  private Evaluation descend(Evaluation from) {
    CheapProblem cheap = work.problem.replaceLevel(from.level());
    return work.evaluate(work.deepest(cheap, from.point(), new double[0]).point(), from);
  }

  private boolean findFeasible() {
    for (Evaluation start : starts.stream().distinct().sorted(Evaluation.BEST_FIRST).toList()) {
      if (!archive.best().feasible()) {
        lookout.search(start, work.problem.domain());
      }
    }
    if (!archive.best().feasible()) {
      iterate();
      direct.mend(archive.best(), work.problem.domain());
    }
    return archive.best().feasible();
  }

  /** That nothing is feasible is an answer only if the violation is at a minimum. */
  private CostlySolution concludeInfeasible() {
    Evaluation best = archive.best();
    CheapProblem cheap = work.problem.replaceLevel(best.level());
    NlpSolution deepest = work.deepest(cheap, best.point(), new Frame(work, best.point()).steps(1));
    return deepest.status() == Status.OPTIMAL
        ? stop(Status.INFEASIBLE, "no feasible point was found")
        : stop(Status.FAILED, "the search for a feasible point failed (" + deepest.message() + ")");
  }

  /** Learns the width, and follows the cheap constraints outwards from every start. */
  private void scout() {
    Evaluation first = archive.best();
    var frame = new Frame(work, first.point());
    double reach = frame.reach(work.objectiveGradient(first.point()));
    work.assumeWidth(Double.isFinite(reach) ? reach / 100 : 0);
    work.assumeWidth(100 * Math.ulp(first.objective()));
    direct.settle(first);

    CheapProblem backwards = work.problem.reversed().replaceLevel(first.level());
    NlpSolution farSide = work.best(backwards, first.point(), frame.steps(1));
    if (farSide.status() == Status.OPTIMAL) {
      work.assumeWidth((archive.best().objective() - farSide.objective()) / 2);
    }
    starts.stream().distinct().forEach(direct::settle);
  }

  /**
   * Repeats the three steps until neither the expected nor the last gain matters. A model whose
   * promises keep failing has nothing more to teach, so a long run without gain also ends it.
   */
  private void iterate() {
    boolean improving = archive.best().feasible();
    int calm = 0;
    int fruitless = 0;
    while (calm < CALM_STEPS
        && fruitless < 20 + 2 * work.dimension()
        && archive.best().feasible() == improving) {
      Evaluation before = archive.best();
      double promise = Double.POSITIVE_INFINITY;
      if (work.random.nextDouble() < work.settings.exploration()) {
        Evaluation drawn = work.evaluateUniformDraw();
        if (Double.isFinite(drawn.violation())) {
          starts.add(drawn.feasible() ? drawn : descend(drawn));
        }
      } else {
        Optional<Proposal> proposal = surrogate.update().map(this::propose);
        proposal.ifPresent(chosen -> work.evaluate(chosen.point(), before));
        promise = proposal.map(Proposal::promise).orElse(0.0);
      }
      boolean gained =
          improving && archive.best().objective() - before.objective() > work.negligibleGain();
      fruitless = gained ? 0 : fruitless + 1;
      calm = gained || promise > (improving ? work.negligibleGain() : LEAST_CHANCE) ? 0 : calm + 1;
    }
  }

  /** On a flat face the level decides where the end is, so each far-flung leader gets a trial. */
  private void polishRivals() {
    double bar = archive.best().objective() - 0.1 * work.width();
    List<Frame> tried = new ArrayList<>();
    for (Evaluation leader : archive.all().stream().sorted(Evaluation.BEST_FIRST).toList()) {
      if (!leader.feasible() || leader.objective() < bar || tried.size() == RIVALS) {
        return;
      }
      if (tried.stream().allMatch(frame -> frame.distance(leader.point()) > 2)) {
        tried.add(new Frame(work, leader.point()));
        direct.polish(leader, 0.5);
      }
    }
  }

  /** Maximizes from the best point, from a start, and from the best of many cheap guesses. */
  private Proposal propose(Kriging model) {
    Evaluation best = archive.best();
    var improvement = new ExpectedImprovement(work, model);
    List<Evaluation> ahead =
        archive.all().stream()
            .filter(e -> e.objective() > best.objective() && e.violation() < 3 * work.scale)
            .toList();
    List<double[]> guesses = new ArrayList<>();
    for (int k = 0; k < GUESSES; k++) {
      double[] guess = work.problem.domain().sample(work.random, work.solvers);
      if (k % 2 == 0 && !ahead.isEmpty()) {
        double[] nearMiss = pick(ahead).point();
        double share = Math.pow(work.random.nextDouble(), 4);
        Arrays.setAll(guess, i -> nearMiss[i] + share * (guess[i] - nearMiss[i]));
      }
      guesses.add(work.problem.domain().clamp(guess));
    }
    return Stream.of(best.point(), pick(starts).point(), improvement.mostPromising(guesses))
        .map(improvement::maximizeFrom)
        .max(Comparator.comparingDouble(Proposal::promise))
        .orElseThrow();
  }

  private Evaluation pick(List<Evaluation> choices) {
    return choices.get(work.random.nextInt(choices.size()));
  }

  private CostlySolution stop(Status status, String message) {
    return new CostlySolution(status, message, archive.best().point(), archive.all().size());
  }
}
