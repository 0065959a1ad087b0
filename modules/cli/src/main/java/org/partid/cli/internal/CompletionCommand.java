package org.partid.cli.internal;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid completion}: a script with which bash and zsh complete commands and flags. */
final class CompletionCommand implements Command {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Print a script that completes commands and flags, for bash or zsh.")
        .footer(
            "%nExample:%n  partid completion > ~/.partid-completion && source"
                + " ~/.partid-completion");
  }

  @Override
  public boolean hasJson() {
    return false;
  }

  @Override
  public int run(Arguments arguments, Console console) {
    console.result(AutoComplete.bash("partid", arguments.grammar()), List.of());
    return Main.RESULT;
  }
}
