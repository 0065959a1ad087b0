package org.partid.benchmarks.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.partid.method.Method;
import org.partid.moments.Model;
import org.partid.projection.CalibratedProjection;

/** Times every interval of a model: on one thread and two, or beside the paper's recipe. */
public final class JobMain {
  private static final int TURNS = 7;

  private JobMain() {}

  /** Takes {@code threads} or {@code recipe}, and a model file. */
  public static void main(String[] arguments) {
    Path file = Path.of(arguments[1]);
    CalibratedProjection method =
        CalibratedProjection.withDefaults().withOptions(Model.load(file).options());
    Run first = run(file, method.withThreads(2));
    System.out.printf(
        Locale.ROOT, "%s: the first run takes %.2f s on two threads%n", file, first.seconds);
    for (double warmed = first.seconds; warmed < 15; ) {
      warmed += run(file, method.withThreads(2)).seconds;
    }
    boolean recipe = arguments[0].equals("recipe");
    double[][] seconds = new double[2][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      for (int threads = recipe ? 2 : 1; threads <= 2; threads++) {
        Run run = run(file, method.withThreads(threads));
        if (!Arrays.equals(run.ends, first.ends)) {
          throw new IllegalStateException("the ends differ from one run to another");
        }
        seconds[threads - 1][turn] = run.seconds;
      }
    }
    double usual = Race.median(seconds[1]);
    if (recipe) {
      Run slow =
          run(
              file,
              method
                  .withThreads(2)
                  .withOptions(Runs.settings("lp", "glop", "calibration", "feasibility")));
      System.out.printf(
          Locale.ROOT,
          "  later runs %.2f s; the recipe %.1f s, which is %.0f times those and %.0f times the"
              + " first; its ends differ by %.4f%n",
          usual,
          slow.seconds,
          slow.seconds / usual,
          slow.seconds / first.seconds,
          IntStream.range(0, slow.ends.length)
              .mapToDouble(k -> Math.abs(slow.ends[k] - first.ends[k]))
              .max()
              .orElseThrow());
    } else {
      double alone = Race.median(seconds[0]);
      System.out.printf(
          Locale.ROOT,
          "  later runs %.2f s, and %.2f s on one thread: %.2f times, with identical ends%n",
          usual,
          alone,
          alone / usual);
    }
  }

  private record Run(double seconds, double[] ends) {}

  /** Each run reads the files anew, so that it keeps no resamples. */
  private static Run run(Path file, Method method) {
    long start = System.nanoTime();
    Model model = Model.load(file);
    double[] ends = Runs.ends(method.intervals(model, model.targets()));
    return new Run((System.nanoTime() - start) / 1e9, ends);
  }
}
