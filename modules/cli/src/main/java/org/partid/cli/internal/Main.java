package org.partid.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.partid.data.InputException;
import org.partid.solver.SolverException;
import org.partid.studies.internal.Engine;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Runs one command, and turns whatever goes wrong into a message and an exit status. */
public final class Main {
  static final int RESULT = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] arguments) {
    // Java cannot tell whether standard error alone is a terminal, so the launcher says.
    boolean terminal = Boolean.getBoolean("partid.terminal");
    var console = new Console(writer(FileDescriptor.out), writer(FileDescriptor.err), terminal);
    System.exit(run(console, arguments));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
  }

  static int run(Console console, String... arguments) {
    int status;
    try {
      status = dispatch(console, arguments);
    } catch (ParameterException e) {
      console.error(CommandTree.explain(e));
      status = BAD_INPUT;
    } catch (InputException e) {
      console.error(String.valueOf(e.getMessage()));
      status = BAD_INPUT;
    } catch (SolverException e) {
      console.error(Reports.solverTrouble(e.status(), String.valueOf(e.getMessage())));
      status = FAILURE;
    } catch (Engine.Stopped e) {
      console.error(String.valueOf(e.getMessage()));
      status = FAILURE;
    } catch (OutOfMemoryError e) {
      console.error(
          "out of memory\n  Use fewer draws or threads, or allow more, as in JAVA_OPTS=-Xmx4g.");
      status = FAILURE;
    } catch (RuntimeException | StackOverflowError | LinkageError | ServiceConfigurationError e) {
      String origin =
          Arrays.stream(e.getStackTrace()).findFirst().map(frame -> " in " + frame).orElse("");
      console.error("internal error: " + e + origin + "\n  Please report it, with the model file.");
      status = FAILURE;
    }
    if (!console.flush()) {
      console.error("the output could not be written");
      return FAILURE;
    }
    return status;
  }

  private static int dispatch(Console console, String... arguments) {
    List<Command> commands =
        List.of(
            new CiCommand(),
            new BoundsCommand(),
            new SetCommand(),
            new TestCommand(),
            new CheckCommand(),
            new SolversCommand(),
            new SolveCommand(),
            new CompareCommand(),
            new SimulateCommand(),
            new StudyCommand(),
            new InitCommand(),
            new CompletionCommand());
    // Describing a command's flags takes time, so only the one that is named is described.
    List<Command> named =
        commands.stream()
            .filter(command -> arguments.length > 0 && command.name().equals(arguments[0]))
            .filter(command -> !(command instanceof CompletionCommand))
            .toList();
    CommandLine line = CommandTree.build(named.isEmpty() ? commands : named).setOut(console.out());
    ParseResult parsed = line.parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return RESULT;
    }
    for (Command command : commands) {
      if (parsed.hasSubcommand()
          && command.name().equals(parsed.subcommand().commandSpec().name())) {
        return command.run(new Arguments(parsed.subcommand()), console);
      }
    }
    console.error("name a command\n\n" + line.getUsageMessage().stripTrailing());
    return BAD_INPUT;
  }
}
