package org.partid.cli.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.partid.method.Provenance;
import org.partid.solver.Backend;
import org.partid.solver.CostlyBackend;
import org.partid.solver.LpBackend;
import org.partid.solver.NlpBackend;
import org.partid.solver.QpBackend;
import org.partid.solver.Solvers;
import picocli.CommandLine.Model.CommandSpec;

/** {@code partid solvers}: the back ends, what each can do, and why one is unavailable. */
final class SolversCommand implements Command {
  @Override
  public String name() {
    return "solvers";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("List the solver back ends, and what each can do.")
        .footer("%nExample:%n  partid solvers --json");
  }

  @Override
  public int run(Arguments arguments, Console console) {
    TextTable table = new TextTable("llll").row("name", "solves", "status", "description");
    var entries = new Json();
    for (Backend backend : ranked()) {
      Optional<String> obstacle = Solvers.whyUnavailable(backend);
      boolean isDefault = isFirstChoice(backend);
      table.row(
          backend.name(),
          String.join(", ", problems(backend)),
          obstacle.isPresent() ? "unavailable" : isDefault ? "default" : "available",
          obstacle.orElse(backend.description()));
      entries.put(
          backend.name(),
          new Json()
              .put("solves", problems(backend))
              .put("available", obstacle.isEmpty())
              .put("reason", obstacle.orElse(null))
              .put("default", isDefault)
              .put("description", backend.description()));
    }
    Json document =
        Json.document(name(), new Provenance(Map.of(), Map.of(), List.of()))
            .put("solvers", entries);
    console.result(arguments.json() ? document.render() : table.render(), List.of());
    return Main.RESULT;
  }

  /** Returns the LP back ends and then the others, each in auto's order for a small problem. */
  static List<Backend> ranked() {
    return Solvers.installed().stream()
        .sorted(
            Comparator.comparing((Backend backend) -> !(backend instanceof LpBackend))
                .thenComparingInt(backend -> -backend.preference(10, 100)))
        .toList();
  }

  private static boolean isFirstChoice(Backend backend) {
    return Stream.of(LpBackend.class, QpBackend.class, NlpBackend.class, CostlyBackend.class)
        .flatMap(
            kind ->
                Solvers.installed().stream()
                    .filter(
                        other -> kind.isInstance(other) && Solvers.whyUnavailable(other).isEmpty())
                    .max(Comparator.comparingInt(other -> other.preference(10, 100)))
                    .stream())
        .anyMatch(backend::equals);
  }

  private static List<String> problems(Backend backend) {
    List<String> problems = new ArrayList<>();
    if (backend instanceof LpBackend) {
      problems.addAll(List.of("lp", "calibration"));
    }
    if (backend instanceof QpBackend) {
      problems.add("qp");
    }
    if (backend instanceof NlpBackend nlp) {
      problems.addAll(nlp.needsConvexity() ? List.of("convex-nlp") : List.of("nlp", "outer"));
    }
    if (backend instanceof CostlyBackend && !problems.contains("outer")) {
      problems.add("outer");
    }
    return problems;
  }
}
