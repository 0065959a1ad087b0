package org.partid.simulated.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.search.Acceptance;

/**
 * Decides values from some of the resamples, where each costs a pass over the simulated rows. A
 * draw changes little between near values, so the draws are taken in the order that they had at the
 * nearest value that was computed in full, the largest first.
 *
 * <p>A value is accepted once enough draws reach its statistic, which is exact. Where a guess is
 * allowed, it is rejected once too few others would, even after one and a half times the largest
 * change that any has shown. That can be wrong, as where a small cell makes the draws jump, so the
 * search audits it.
 */
final class Screening implements Acceptance.Referee {
  private static final int FIRST_LOOK = 24;

  private final SimulatedJob job;
  private final List<Anchor> anchors;

  /** A value's rows and draws, and the draws' numbers from the largest down. */
  private record Anchor(double[] rows, double[] draws, int[] order) {}

  Screening(SimulatedJob job, List<Anchor> known) {
    this.job = job;
    anchors = new ArrayList<>(known);
  }

  @Override
  public Screening fork() {
    return new Screening(job, anchors);
  }

  @Override
  public Acceptance.Ruling rule(Acceptance.Reading reading, boolean mayGuess) {
    CorrectedTest test = (CorrectedTest) reading;
    double[] rows = test.rows();
    Optional<Anchor> nearest =
        anchors.stream().min(Comparator.comparingDouble(a -> distance(a.rows, rows)));
    double[] draws = nearest.isEmpty() ? test.draws() : nearest.get().draws.clone();
    int done =
        nearest.isEmpty() ? draws.length : update(test, nearest.get().order, draws, mayGuess);
    if (done == draws.length) {
      int[] order =
          IntStream.range(0, draws.length)
              .boxed()
              .sorted(Comparator.comparingDouble(b -> -draws[b]))
              .mapToInt(Integer::intValue)
              .toArray();
      anchors.add(new Anchor(rows, draws, order));
    }
    double level = Draws.orderStatistic(draws, job.rank);
    return new Acceptance.Ruling(level, done < draws.length && test.statistic() > level);
  }

  private static double distance(double[] first, double[] second) {
    double[] difference = first.clone();
    Vectors.addMultiple(difference, -1, second);
    return Vectors.dot(difference, difference);
  }

  /** Replaces another value's draws by this one's until it is decided; returns how many it took. */
  private int update(CorrectedTest test, int[] order, double[] draws, boolean mayGuess) {
    int needed = draws.length - job.rank + 1;
    double statistic = test.statistic();
    double change = 0;
    int reached = 0;
    int done = 0;
    while (done < draws.length) {
      int next = Math.min(draws.length, done + Math.max(done / 2, FIRST_LOOK));
      // Past half of the draws, the rest are worth having, to guide the values near this one.
      int[] some = Arrays.copyOfRange(order, done, 2 * next > draws.length ? draws.length : next);
      double[] fresh = test.draws(some);
      for (int k = 0; k < some.length; k++) {
        change = Math.max(change, Math.abs(fresh[k] - draws[some[k]]));
        draws[some[k]] = fresh[k];
        reached += fresh[k] >= statistic ? 1 : 0;
      }
      done += some.length;
      int deciding = done + needed - reached - 1;
      if (reached >= needed
          || (mayGuess
              && (deciding >= draws.length || draws[order[deciding]] + 1.5 * change < statistic))) {
        break;
      }
    }
    return done;
  }
}
