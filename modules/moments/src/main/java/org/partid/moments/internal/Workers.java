package org.partid.moments.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.partid.method.Progress;

/**
 * Runs one stage's independent tasks on several threads. Results, and any exception, come back in
 * the order of the tasks, so nothing depends on which thread ran first.
 */
public final class Workers implements AutoCloseable {
  private final ExecutorService pool;
  private final Progress progress;
  private int done;

  public Workers(int threads, Progress progress) {
    this.progress = progress;
    pool =
        Executors.newFixedThreadPool(
            threads,
            task -> {
              var thread = new Thread(task, "partid-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  public <T, R> List<R> map(String stage, List<T> inputs, Function<T, R> task) {
    report(stage, 0, inputs.size());
    List<Future<R>> futures = new ArrayList<>();
    for (T input : inputs) {
      futures.add(
          pool.submit(
              () -> {
                R result = task.apply(input);
                report(stage, 1, inputs.size());
                return result;
              }));
    }
    return futures.stream().map(Workers::await).toList();
  }

  private synchronized void report(String stage, int finished, int total) {
    done = finished == 0 ? 0 : done + finished;
    if (total > 0 && !pool.isShutdown()) {
      progress.update(stage, done, total);
    }
  }

  private static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the search was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e);
    }
  }

  @Override
  public synchronized void close() {
    pool.shutdownNow();
  }
}
