package org.partid.cli.internal;

import picocli.CommandLine.Model.CommandSpec;

/** One of the commands of {@code partid}. */
interface Command {
  String name();

  /** Adds its description, its example and its arguments. */
  void describe(CommandSpec spec);

  /** Returns whether it takes {@code --json}. */
  default boolean hasJson() {
    return true;
  }

  /** Runs, and returns the exit status. */
  int run(Arguments arguments, Console console);
}
