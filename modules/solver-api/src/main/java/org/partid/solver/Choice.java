package org.partid.solver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The back end that was named for each kind of problem and each role. What has no entry is {@code
 * auto}. Immutable.
 *
 * @param named by {@link #LP}, {@link #QP}, {@link #NLP} or a role's label; empty where a role is
 *     {@code auto} whatever the rest says
 * @param pool the back ends among which {@code auto} chooses
 */
record Choice(Map<String, Optional<Backend>> named, List<Backend> pool) {
  static final String LP = "lp";
  static final String QP = "qp";
  static final String NLP = "nlp";

  private static final Predicate<Backend> LINEAR = LpBackend.class::isInstance;
  private static final Predicate<Backend> NONLINEAR = NlpBackend.class::isInstance;
  private static final Predicate<Backend> GENERAL =
      backend -> backend instanceof NlpBackend nlp && !nlp.needsConvexity();

  /** Looks a name up, among the back ends that can fill a slot. */
  Choice with(String slot, String name) {
    return with(slot, name.equals(Solvers.AUTO) ? Optional.empty() : Optional.of(find(slot, name)));
  }

  Choice with(String slot, Optional<Backend> backend) {
    Map<String, Optional<Backend>> changed = new TreeMap<>(named);
    changed.put(slot, backend);
    return new Choice(changed, pool);
  }

  private static Backend find(String slot, String name) {
    return switch (slot) {
      case LP, "calibration" -> Registry.named(LINEAR, "linear programs", name);
      case QP -> Registry.named(QpBackend.class::isInstance, "quadratic programs", name);
      case NLP -> Registry.named(NONLINEAR, "nonlinear programs", name);
      case "outer" ->
          Registry.named(
              GENERAL.or(CostlyBackend.class::isInstance),
              "the search for an end, which is neither linear nor convex",
              name);
      default -> Registry.named(LINEAR.or(NONLINEAR), "linear or nonlinear programs", name);
    };
  }

  Optional<Backend> get(String slot) {
    return named.getOrDefault(slot, Optional.empty());
  }

  /** Returns the choice in which a role's back end serves whatever it can. */
  Choice forRole(Role role) {
    if (!named.containsKey(role.label())) {
      return this;
    }
    Optional<Backend> own = get(role.label());
    Choice linear = own.isEmpty() || LINEAR.test(own.get()) ? with(LP, own) : this;
    return own.isEmpty() || NONLINEAR.test(own.get()) ? linear.with(NLP, own) : linear;
  }

  /** Refuses a named NLP back end that needs convexity. */
  void requireGeneralNlp() {
    Optional<Backend> convexOnly = get(NLP).filter(GENERAL.negate());
    if (convexOnly.isPresent()) {
      String name = convexOnly.get().name();
      throw Registry.refusal(
          name + " solves only convex programs, and these are not known to be", GENERAL, name);
    }
  }

  /** Returns the named back end alone, or else all that are capable, in {@code auto}'s order. */
  <T extends Backend> List<T> candidates(
      String slot, Class<T> kind, Predicate<T> capable, int variables, int constraints) {
    Optional<Backend> backend = get(slot);
    return backend.isPresent()
        ? List.of(kind.cast(backend.get()))
        : Registry.ranked(pool, kind, capable, variables, constraints);
  }
}
