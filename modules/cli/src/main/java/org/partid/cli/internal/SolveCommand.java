package org.partid.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.partid.cli.internal.mps.MpsReader;
import org.partid.cli.internal.mps.NamedProgram;
import org.partid.method.Provenance;
import org.partid.method.internal.SolverOptions;
import org.partid.moments.internal.Words;
import org.partid.solver.LinearProgram;
import org.partid.solver.Solution;
import org.partid.solver.SolverLog;
import org.partid.solver.Solvers;
import org.partid.solver.Status;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid solve}: one linear program from an MPS file. */
final class SolveCommand implements Command {
  /** The options that bear on a linear program in a file. */
  static final Set<String> OPTIONS =
      Set.of(
          SolverOptions.LP.name(),
          SolverOptions.TIME_LIMIT.name(),
          SolverOptions.ITERATION_LIMIT.name());

  private static final int SHOWN = 40;

  @Override
  public String name() {
    return "solve";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Solve one linear program, and give its duals.")
        .footer("%nExample:%n  partid solve diet.mps --lp ojalgo --json");
    CommandTree.addFile(spec, "FILE.mps", "The program, in fixed or free MPS.");
    CommandTree.addOptions(spec, OPTIONS::contains);
  }

  @Override
  public int run(Arguments arguments, Console console) {
    var log = new SolverLog();
    Solvers solvers = SolverOptions.apply(arguments.flags(), Solvers.withDefaults()).withLog(log);
    NamedProgram named = MpsReader.read(arguments.file());
    Solution solution = solvers.solve(named.program());
    List<String> warnings = new ArrayList<>(named.notes());
    warnings.addAll(arguments.ignored(OPTIONS, "it has no bearing on one linear program"));
    warnings.addAll(log.fallbacks());
    Map<String, Object> options = new LinkedHashMap<>(SolverOptions.inForce(solvers));
    options.keySet().retainAll(OPTIONS);
    var provenance = new Provenance(options, log.backends(), warnings);
    console.result(
        arguments.json()
            ? json(named, solution, provenance)
            : text(arguments.file(), named, solution),
        warnings);
    if (solution.status() == Status.FAILED || solution.status() == Status.LIMIT) {
      console.error(Reports.solverTrouble(solution.status(), solution.message()));
      return Main.FAILURE;
    }
    return Main.RESULT;
  }

  private String json(NamedProgram named, Solution solution, Provenance provenance) {
    boolean optimal = solution.status() == Status.OPTIMAL;
    return Json.document(name(), provenance)
        .put("status", Reports.status(solution.status()))
        .put("message", solution.message())
        .put("objective", optimal ? solution.objective() + named.constant() + 0.0 : null)
        .put("primal", optimal ? byName(named.variables(), solution.primal()) : null)
        .put("dual", optimal ? byName(named.rows(), solution.duals()) : null)
        .put(
            "reduced_cost",
            optimal ? byName(named.variables(), solution.reducedCosts(named.program())) : null)
        .render();
  }

  private static Json byName(List<String> names, double[] values) {
    var json = new Json();
    for (int k = 0; k < values.length; k++) {
      json.put(names.get(k), values[k] + 0.0);
    }
    return json;
  }

  /** Returns one line: the file, and the size of its program. */
  static String heading(Path file, LinearProgram program) {
    return "%s: %s, %s, %s\n"
        .formatted(
            file,
            Words.count(program.variables(), "variable"),
            Words.count(program.rows(), "row"),
            program.maximizes() ? "maximized" : "minimized");
  }

  private static String text(Path file, NamedProgram named, Solution solution) {
    LinearProgram program = named.program();
    TextTable summary =
        new TextTable("ll")
            .row("back end", solution.backend())
            .row("status", Reports.status(solution.status()));
    String heading = heading(file, program) + "\n";
    if (solution.status() != Status.OPTIMAL) {
      return heading + summary.render();
    }
    double[] primal = solution.primal();
    double[] activities = new double[program.rows()];
    Arrays.setAll(activities, row -> program.activity(row, primal));
    return heading
        + summary.row("objective", Words.precise(solution.objective() + named.constant())).render()
        + table(
            "variable", "reduced cost", named.variables(), primal, solution.reducedCosts(program))
        + table("row", "dual", named.rows(), activities, solution.duals());
  }

  private static String table(
      String kind, String price, List<String> names, double[] values, double[] prices) {
    TextTable table = new TextTable("lrr").row(kind, "value", price);
    for (int k = 0; k < Math.min(SHOWN, values.length); k++) {
      table.row(names.get(k), Words.number(values[k]), Words.number(prices[k]));
    }
    int more = values.length - SHOWN;
    return values.length == 0
        ? ""
        : "\n"
            + table.render()
            + (more > 0 ? "and " + more + " more; --json lists them all\n" : "");
  }
}
