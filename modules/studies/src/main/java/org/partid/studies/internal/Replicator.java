package org.partid.studies.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.method.Method;
import org.partid.moments.Model;
import org.partid.moments.internal.language.Generator;
import org.partid.solver.SolverException;

/** Draws a plan's samples, and runs the product's methods on them. Safe for several threads. */
public final class Replicator {
  /** A fault in this many samples running is taken as the study's own, and not a sample's. */
  private static final int TRIALS = 3;

  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+([eE][+-]?\\d+)?");

  private final Plan plan;
  private final List<Generator> generators;

  public Replicator(Plan plan) {
    this.plan = plan;
    generators = plan.batches.stream().map(batch -> batch.population().generator()).toList();
  }

  /** One sample, drawn and compiled when it is first needed. */
  private final class Drawn {
    private final int batch;
    private final long seed;
    private final Map<String, Model> models = new HashMap<>();
    private @Nullable Table table;

    Drawn(int batch, int replication) {
      this.batch = batch;
      seed = plan.seed(replication);
    }

    Model model(Call call) {
      Population population = plan.batches.get(batch).population();
      Table data =
          table != null
              ? table
              : generators.get(batch).draw(population.rows(), population.constants(), seed);
      table = data;
      return models.computeIfAbsent(call.model(), text -> Model.parse(call.source(), text, data));
    }

    Method method(Call call) {
      return call.method(model(call), plan.overrides, seed);
    }
  }

  /**
   * Tries each call before any long work.
   *
   * @throws InputException if some call is refused for each of the first few samples
   */
  void check() {
    for (int batch = 0; batch < generators.size(); batch++) {
      List<Call> doubtful = new ArrayList<>(plan.batches.get(batch).calls());
      for (int trial = 0; !doubtful.isEmpty(); trial++) {
        var sample = new Drawn(batch, trial);
        boolean last = trial == TRIALS - 1;
        doubtful.removeIf(call -> passes(sample, call, last));
      }
    }
  }

  private static boolean passes(Drawn sample, Call call, boolean last) {
    try {
      call.work().check(sample.model(call), sample.method(call), sample.seed);
    } catch (InputException e) {
      if (last) {
        throw e;
      }
      return false;
    } catch (SolverException e) {
      // The input is sound, and the replications will count such failures.
      return true;
    }
    return true;
  }

  /** Runs one unit, and returns its outcomes as a line of text. A failure is an outcome. */
  public String run(int unit) {
    int batch = unit % generators.size();
    var sample = new Drawn(batch, unit / generators.size());
    return Outcome.encode(
        plan.batches.get(batch).calls().stream().map(call -> outcome(sample, call)).toList());
  }

  private static Outcome outcome(Drawn sample, Call call) {
    long start = System.nanoTime();
    Set<String> warnings = new LinkedHashSet<>();
    List<String> backends = new ArrayList<>();
    List<Result> results;
    try {
      results =
          call.work()
              .run(
                  sample.model(call),
                  sample.method(call),
                  sample.seed,
                  provenance -> {
                    provenance
                        .warnings()
                        .forEach(warning -> warnings.add(DECIMAL.matcher(warning).replaceAll("#")));
                    provenance.solvers().forEach((role, names) -> backends.add(role + "=" + names));
                  });
    } catch (CancellationException e) {
      throw e;
    } catch (InputException | SolverException e) {
      results =
          Collections.nCopies(call.work().parts(), Result.failed(String.valueOf(e.getMessage())));
    } catch (RuntimeException | StackOverflowError e) {
      results = Collections.nCopies(call.work().parts(), Result.failed("internal error: " + e));
    }
    return new Outcome(results, List.copyOf(warnings), backends, (System.nanoTime() - start) / 1e9);
  }
}
