package org.partid.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import org.partid.method.Progress;
import org.partid.moments.internal.Words;

/** Standard output for the result; standard error for warnings, errors and the progress bar. */
final class Console implements Progress {
  private static final int BAR = 24;
  private static final long REDRAW_NANOS = 200_000_000L;
  private static final long MOST_LOG_NANOS = 60_000_000_000L;
  private static final String ERASE_LINE = "\r\u001B[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private boolean barShown;
  private long lastShown = System.nanoTime();
  private long logNanos = 2_000_000_000L;

  Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  PrintWriter out() {
    return out;
  }

  @Override
  public synchronized void update(String stage, int done, int total) {
    if (terminal) {
      int filled = (int) ((long) BAR * done / total);
      err.print(ERASE_LINE + "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] ");
      err.print(done + "/" + total + " " + stage);
      err.flush();
      barShown = true;
    }
  }

  /** Shows a study's progress. Without a terminal it writes a line now and then, for a log. */
  synchronized void study(int done, int total, double secondsLeft) {
    String stage =
        "replications"
            + (Double.isNaN(secondsLeft) ? "" : ", about " + duration(secondsLeft) + " left");
    long now = System.nanoTime();
    if (now - lastShown < (terminal ? REDRAW_NANOS : logNanos)) {
      return;
    }
    lastShown = now;
    if (terminal) {
      update(stage, done, total);
    } else {
      logNanos = Math.min(2 * logNanos, MOST_LOG_NANOS);
      err.println(done + "/" + total + " " + stage);
      err.flush();
    }
  }

  private static String duration(double seconds) {
    return seconds < 100
        ? Math.round(seconds) + " s"
        : seconds < 6000 ? Math.round(seconds / 60) + " min" : Words.rough(seconds / 3600) + " h";
  }

  /** Prints a whole result, and then its warnings, where they are seen last. */
  synchronized void result(String text, List<String> warnings) {
    eraseBar();
    out.println(text.stripTrailing());
    out.flush();
    warnings.forEach(warning -> err.println("warning: " + warning));
    err.flush();
  }

  synchronized void error(String message) {
    eraseBar();
    err.println("error: " + message);
    err.flush();
  }

  /** Returns whether all output was written. */
  boolean flush() {
    return !out.checkError();
  }

  private void eraseBar() {
    if (barShown) {
      err.print(ERASE_LINE);
      err.flush();
      barShown = false;
    }
  }
}
