package org.partid.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import org.partid.method.Progress;

/** Standard output for the result; standard error for warnings, errors and the progress bar. */
final class Console implements Progress {
  private static final int BAR = 24;
  private static final String ERASE_LINE = "\r\u001B[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private boolean barShown;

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
      int filled = BAR * done / total;
      err.print(ERASE_LINE + "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] ");
      err.print(done + "/" + total + " " + stage);
      err.flush();
      barShown = true;
    }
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
