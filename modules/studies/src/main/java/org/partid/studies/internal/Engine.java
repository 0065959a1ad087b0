package org.partid.studies.internal;

import java.util.Collections;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;
import org.partid.data.InputException;
import org.partid.moments.internal.Workers;

/** Runs a plan's units somewhere. */
@FunctionalInterface
public interface Engine {
  /** Takes what {@link Replicator#run} gave for a unit. Safe for several threads. */
  @FunctionalInterface
  interface Sink {
    void accept(int unit, String outcomes);
  }

  /** Opens a cluster. One is found with {@link ServiceLoader}, where partid was built with it. */
  interface Cluster {
    Engine at(String master);
  }

  /** The engine itself broke down. The message has the cause and the remedy. */
  final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stopped(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Runs some units, in about their order, and passes on each as soon as it can. */
  void run(Plan plan, int[] units, Sink sink);

  /** Returns the engine that uses so many of this machine's threads. */
  static Engine local(int threads) {
    return (plan, units, sink) -> {
      var replicator = new Replicator(plan);
      var next = new AtomicInteger();
      try (var workers = new Workers(threads, (stage, done, total) -> {})) {
        workers.map(
            "replications",
            Collections.nCopies(threads, units),
            all -> {
              try {
                for (int k = next.getAndIncrement(); k < all.length; k = next.getAndIncrement()) {
                  sink.accept(all[k], replicator.run(all[k]));
                }
              } finally {
                // If one thread ends in an error, the others stop too.
                next.set(all.length);
              }
              return all;
            });
      }
    };
  }

  /**
   * Returns the engine that uses Spark.
   *
   * @throws InputException if partid was built without it
   */
  static Engine spark(String master) {
    return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--spark",
                    "this build of partid has no Spark",
                    "Run it through ./partid in a checkout, which then builds the `spark`"
                        + " profile."))
        .at(master);
  }
}
