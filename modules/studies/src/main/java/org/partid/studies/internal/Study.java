package org.partid.studies.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.partid.moments.internal.Words;

/** Runs a plan to its end: what a checkpoint holds is read, and an engine does the rest. */
public final class Study {
  /** Hears how far a study has come. Calls may come from any thread, one at a time. */
  @FunctionalInterface
  public interface Listener {
    /** Takes whole replications' worth of work, and the seconds left; NaN until they are known. */
    void update(int done, int total, double secondsLeft);
  }

  private final Plan plan;
  private final List<List<Outcome>> outcomes;
  private final List<String> warnings = new ArrayList<>();
  private int done;

  private Study(Plan plan) {
    this.plan = plan;
    outcomes = new ArrayList<>(Collections.nCopies(plan.units(), List.of()));
  }

  /**
   * Runs a study.
   *
   * @throws InputException if its model, its options or its checkpoint will not do
   */
  public static Summary run(Plan plan, Engine engine, Optional<Path> folder, Listener listener) {
    new Replicator(plan).check();
    var study = new Study(plan);
    if (folder.isEmpty()) {
      study.finish(engine, (unit, line) -> {}, listener);
    } else {
      try (var checkpoint = Checkpoint.open(folder.get(), plan, study::keep, study.warnings::add)) {
        study.finish(engine, checkpoint::add, listener);
      }
    }
    return new Summary(plan, study.outcomes, study.warnings);
  }

  private void keep(int unit, String line) {
    done += outcomes.set(unit, Outcome.decode(line)).isEmpty() ? 1 : 0;
  }

  private void finish(Engine engine, Engine.Sink store, Listener listener) {
    int[] open =
        IntStream.range(0, outcomes.size()).filter(unit -> outcomes.get(unit).isEmpty()).toArray();
    int batches = plan.batches.size();
    int before = done;
    long start = System.nanoTime();
    if (open.length == 0) {
      return;
    }
    listener.update(done / batches, plan.replications(), Double.NaN);
    engine.run(
        plan,
        open,
        (unit, line) -> {
          synchronized (this) {
            store.accept(unit, line);
            keep(unit, line);
            // Batches differ in cost, so the pace is known once each has run.
            double pace =
                done - before < batches
                    ? Double.NaN
                    : (System.nanoTime() - start) / 1e9 / (done - before);
            listener.update(done / batches, plan.replications(), pace * (outcomes.size() - done));
          }
        });
    if (done < outcomes.size()) {
      throw new IllegalStateException(
          "the engine left " + Words.count(outcomes.size() - done, "sample") + " undone");
    }
  }
}
