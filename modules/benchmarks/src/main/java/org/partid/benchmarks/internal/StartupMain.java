package org.partid.benchmarks.internal;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Times {@code partid check} from outside, beside a Java program that does nothing. */
public final class StartupMain {
  private static final int WARM_UPS = 2;
  private static final int ROUNDS = 21;

  private StartupMain() {}

  /** The yardstick. */
  public static final class Nothing {
    private Nothing() {}

    public static void main(String[] arguments) {}
  }

  /** Takes a model, the checkout's launcher and the archive's. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, URISyntaxException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path classes =
        Path.of(Nothing.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> names = List.of("nothing", "checkout", "archive");
    List<List<String>> commands =
        List.of(
            List.of(java, "-cp", classes.toString(), Nothing.class.getName()),
            List.of(arguments[1], "check", arguments[0]),
            List.of(arguments[2], "check", arguments[0]));
    // They take turns, so that a change in the machine's load falls on all alike.
    double[][] times = new double[commands.size()][ROUNDS];
    for (int round = -WARM_UPS; round < ROUNDS; round++) {
      for (int k = 0; k < commands.size(); k++) {
        times[k][Math.max(0, round)] = milliseconds(commands.get(k));
      }
    }
    for (int k = 0; k < commands.size(); k++) {
      double median = Race.median(times[k]);
      System.out.printf(
          Locale.ROOT,
          "%-10s %5.0f ms %6.1f times the first%n",
          names.get(k),
          median,
          median / Race.median(times[0]));
    }
  }

  private static double milliseconds(List<String> command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    long start = System.nanoTime();
    int status = builder.start().waitFor();
    if (status != 0) {
      throw new IOException(String.join(" ", command) + " failed; run it to see why");
    }
    return (System.nanoTime() - start) / 1e6;
  }
}
