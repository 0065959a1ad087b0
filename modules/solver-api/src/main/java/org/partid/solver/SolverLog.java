package org.partid.solver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What the solvers did on a job, for its result to report; see {@link Solvers#withLog}. Safe for
 * several threads, and what it says does not depend on their order.
 */
public final class SolverLog {
  private final @Nullable SolverLog parent;
  private final Map<String, Set<String>> used = new ConcurrentHashMap<>();
  private final Map<String, String> reasons = new ConcurrentHashMap<>();
  private final Map<String, String> failures = new ConcurrentHashMap<>();
  private final AtomicLong residualBits = new AtomicLong();
  private volatile @Nullable String limit;

  /** Creates an empty log. */
  public SolverLog() {
    this(null);
  }

  /** Creates a log that keeps its own limits and failures, and passes all but the limits on. */
  SolverLog(@Nullable SolverLog parent) {
    this.parent = parent;
  }

  /**
   * Returns the back ends that served, for each of {@code lp}, {@code qp}, {@code nlp} and the
   * {@link Role}s that had work. Where there were several, commas separate them.
   */
  public Map<String, String> backends() {
    Map<String, String> all = new TreeMap<>();
    used.forEach((role, names) -> all.put(role, String.join(", ", new TreeSet<>(names))));
    return all;
  }

  /** Returns a sentence for each back end that {@code auto} had to pass over. */
  public List<String> fallbacks() {
    return reasons.entrySet().stream()
        .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
        .sorted()
        .toList();
  }

  /** Returns, for each NLP back end that failed with no stand-in, one of its reasons. */
  public List<String> failedSearches() {
    return failures.values().stream().sorted().toList();
  }

  /** Returns the worst relative residual among the optima that passed the answer check. */
  public double worstResidual() {
    return Double.longBitsToDouble(residualBits.get());
  }

  /** Returns which of the {@link Limits} stopped a problem, if any did. */
  public Optional<String> limitReached() {
    return Optional.ofNullable(limit);
  }

  void used(String role, String backend) {
    if (parent != null) {
      parent.used(role, backend);
    } else if (!used.getOrDefault(role, Set.of()).contains(backend)) {
      used.computeIfAbsent(role, key -> ConcurrentHashMap.newKeySet()).add(backend);
    }
  }

  void fellBack(String role, String failed, String reason, String successor) {
    if (parent != null) {
      parent.fellBack(role, failed, reason, successor);
      return;
    }
    String event = "for `%s`, auto fell back from %s to %s".formatted(role, failed, successor);
    reasons.merge(event, reason, SolverLog::earlier);
  }

  void searchFailed(String backend, String message) {
    failures.merge(backend, message, SolverLog::earlier);
    if (parent != null) {
      parent.searchFailed(backend, message);
    }
  }

  /** Chooses between two reasons by their text, so that the order of threads does not matter. */
  private static String earlier(String first, String second) {
    return first.compareTo(second) <= 0 ? first : second;
  }

  void residual(double value) {
    if (parent != null) {
      parent.residual(value);
    } else if (value > worstResidual()) {
      // Doubles that are not negative are in the same order as their bits.
      residualBits.accumulateAndGet(Double.doubleToLongBits(value), Math::max);
    }
  }

  void limitReached(String message) {
    limit = message;
  }
}
