package org.partid.studies.internal;

import java.util.List;
import java.util.function.Consumer;
import org.partid.method.Method;
import org.partid.method.Provenance;
import org.partid.moments.Model;

/** What a replication computes from one model. Equal works are done once. */
public interface Work {
  /** Returns a few words for it. */
  String label();

  /** Returns a text that tells it from any other; checkpoints rest on it. */
  default String describe() {
    return label();
  }

  /** Returns the number of results that it gives. */
  default int parts() {
    return 1;
  }

  /**
   * Does the work.
   *
   * @param seed the replication's, which the method already has
   * @param notes takes the warnings and the back ends of each of the method's results
   */
  List<Result> run(Model model, Method method, long seed, Consumer<Provenance> notes);

  /** Throws if the work cannot be done, at less cost than doing it where that is possible. */
  default void check(Model model, Method method, long seed) {
    run(model, method, seed, provenance -> {});
  }

  /**
   * Returns a model with the simulated draws that a method would give it, for work that calls no
   * method.
   */
  static Model simulated(Model model, int simulations, long seed) {
    return model.isSimulated()
        ? model.with(model.sampling().withSimulations(simulations, seed))
        : model;
  }
}
