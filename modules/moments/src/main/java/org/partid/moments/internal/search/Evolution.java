package org.partid.moments.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Differential evolution on the statistic, until it meets an accepted value or stalls. */
final class Evolution {
  private Evolution() {}

  /** Returns whether it found an accepted value. Its moves are differences of the first members. */
  static boolean findsAny(Judge judge, List<Trial> first, int generations) {
    List<Trial> members = new ArrayList<>(first);
    SplittableRandom random = judge.random;
    Trial best = Collections.min(members, Comparator.comparingDouble(trial -> trial.statistic));
    for (int generation = 0, idle = 0;
        generation < generations && 3 * idle < generations;
        generation++) {
      double before = best.statistic;
      for (int k = 0; k < members.size(); k++) {
        Trial member = members.get(k);
        double[] step =
            Points.between(
                members.get(random.nextInt(members.size())).point,
                members.get(random.nextInt(members.size())).point);
        step =
            Points.along(
                Points.times(random.nextDouble(0.3, 0.9), step),
                random.nextDouble(),
                Points.between(member.point, best.point));
        Trial child = judge.read(Points.within(judge.space, member.point, step));
        boolean leads = child.statistic < best.statistic;
        // The level moves too, so some that do not lead are tested as well.
        if ((leads || random.nextInt(10) == 0) && judge.accepts(child)) {
          return true;
        }
        members.set(k, child.statistic <= member.statistic ? child : member);
        best = leads ? child : best;
      }
      idle = best.statistic < before - 1e-4 * Math.abs(before) ? 0 : idle + 1;
    }
    return judge.accepts(best);
  }
}
