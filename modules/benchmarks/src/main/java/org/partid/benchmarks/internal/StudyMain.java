package org.partid.benchmarks.internal;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.partid.studies.internal.Engine;
import org.partid.studies.internal.Plan;
import org.partid.studies.internal.Request;
import org.partid.studies.internal.Study;

/** Measures how a study's time falls with threads, and how its memory grows with replications. */
public final class StudyMain {
  private static final int ROUNDS = 3;

  private StudyMain() {}

  public static void main(String[] arguments) {
    Plan plan = plan(100);
    seconds(plan, 2);
    double[][] times = new double[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      times[0][round] = seconds(plan, 1);
      times[1][round] = seconds(plan, 2);
    }
    double one = Race.median(times[0]);
    double two = Race.median(times[1]);
    System.out.printf(
        Locale.ROOT, "one thread %.2f s, two %.2f s: %.2f times as fast%n", one, two, one / two);
    for (int replications : new int[] {50, 500}) {
      System.out.printf(
          Locale.ROOT,
          "%d replications: %.2f MB in use at the last%n",
          replications,
          bytesInUse(plan(replications)) / 1e6);
    }
  }

  private static Plan plan(int replications) {
    return new Plan(
        new Request("as-interval", List.of(), List.of("V"), Map.of(), Map.of(), replications));
  }

  private static double seconds(Plan plan, int threads) {
    long start = System.nanoTime();
    Study.run(plan, Engine.local(threads), Optional.empty(), (done, total, left) -> {});
    return (System.nanoTime() - start) / 1e9;
  }

  private static long bytesInUse(Plan plan) {
    var bytes = new AtomicLong();
    Study.run(
        plan,
        Engine.local(2),
        Optional.empty(),
        (done, total, left) -> {
          if (done == total) {
            ManagementFactory.getMemoryMXBean().gc();
            bytes.set(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
          }
        });
    return bytes.get();
  }
}
