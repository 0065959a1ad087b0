package org.partid.spark.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.partid.studies.internal.Engine;
import org.partid.studies.internal.Plan;

/**
 * Sends a study's units as a run of short jobs, so that results reach the checkpoint as they come.
 * The next job is always waiting, and takes the cores that the last one's slowest tasks leave idle.
 */
final class Waves {
  private static final long AIM_NANOS = 10_000_000_000L;
  private static final int TASKS_FOR_A_CORE = 4;

  private record Wave(List<Integer> units, JavaFutureAction<List<String>> outcomes) {}

  private Waves() {}

  static void run(JavaSparkContext spark, Plan plan, int[] units, Engine.Sink sink)
      throws ExecutionException, InterruptedException {
    Deque<Wave> sent = new ArrayDeque<>();
    long unitsInATask = 1;
    long last = System.nanoTime();
    for (int next = 0; next < units.length || !sent.isEmpty(); ) {
      while (next < units.length && sent.size() < 2) {
        int tasks = TASKS_FOR_A_CORE * spark.defaultParallelism();
        int end = (int) Math.min(units.length, next + tasks * unitsInATask);
        List<Integer> own = Arrays.stream(units, next, end).boxed().toList();
        sent.add(
            new Wave(
                own,
                spark
                    .parallelize(own, Math.min(tasks, own.size()))
                    .map(new Task(plan.request()))
                    .collectAsync()));
        next = end;
      }
      Wave wave = sent.remove();
      List<String> outcomes = wave.outcomes.get();
      for (int k = 0; k < outcomes.size(); k++) {
        sink.accept(wave.units.get(k), outcomes.get(k));
      }
      long took = System.nanoTime() - last;
      last += took;
      unitsInATask =
          took < AIM_NANOS / 2
              ? 2 * unitsInATask
              : took > 2 * AIM_NANOS ? (unitsInATask + 1) / 2 : unitsInATask;
    }
  }
}
