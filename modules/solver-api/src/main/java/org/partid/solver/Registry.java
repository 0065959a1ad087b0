package org.partid.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The back ends on the class path. */
final class Registry {
  static final List<Backend> INSTALLED = load(Backend.class.getClassLoader());

  private Registry() {}

  /** A plug-in that could not be created. It is listed, and the others go on working. */
  private record Broken(String name, String reason) implements Backend {
    @Override
    public String description() {
      return "a plug-in that does not load";
    }

    @Override
    public Optional<String> whyUnavailable() {
      return Optional.of(reason);
    }
  }

  /** Returns what a class loader offers, in the order of the names. */
  static List<Backend> load(ClassLoader loader) {
    Map<String, Backend> all = new TreeMap<>();
    List<String> troubles = new ArrayList<>();
    Iterator<Backend> found = ServiceLoader.load(Backend.class, loader).iterator();
    // The iterator moves on after an error, but does not promise to.
    while (troubles.size() < 20) {
      try {
        if (!found.hasNext()) {
          break;
        }
        Backend backend = found.next();
        if (backend.name().equals(Solvers.AUTO)
            || all.putIfAbsent(backend.name(), backend) != null) {
          troubles.add(backend.getClass().getName() + ": the name " + backend.name() + " is taken");
        }
      } catch (ServiceConfigurationError | LinkageError e) {
        troubles.add(e.getMessage() + (e.getCause() == null ? "" : " (" + e.getCause() + ")"));
      }
    }
    List<Backend> backends = new ArrayList<>(all.values());
    for (int k = 0; k < troubles.size(); k++) {
      backends.add(new Broken("plug-in " + (k + 1), troubles.get(k)));
    }
    return List.copyOf(backends);
  }

  /** Returns the named back end, or explains why it cannot serve and which ones could. */
  static Backend named(Predicate<Backend> capable, String problems, String name) {
    Optional<Backend> found = INSTALLED.stream().filter(b -> b.name().equals(name)).findFirst();
    if (found.isEmpty()) {
      throw refusal("there is no back end named " + name, capable, name);
    }
    if (!capable.test(found.get())) {
      throw refusal(name + " does not solve " + problems, capable, name);
    }
    Optional<String> obstacle = Solvers.whyUnavailable(found.get());
    if (obstacle.isPresent()) {
      throw refusal(
          name + " is unavailable: " + obstacle.get(),
          capable.and(other -> Solvers.whyUnavailable(other).isEmpty()),
          name);
    }
    return found.get();
  }

  static IllegalArgumentException refusal(String cause, Predicate<Backend> capable, String name) {
    Stream<String> others =
        INSTALLED.stream().filter(capable).map(Backend::name).filter(n -> !n.equals(name));
    return new IllegalArgumentException(
        cause
            + "; the choices are "
            + Stream.concat(Stream.of(Solvers.AUTO), others).collect(Collectors.joining(", ")));
  }

  /** Returns the back ends of a kind, the most preferred for a size of problem first. */
  static <T extends Backend> List<T> ranked(
      List<Backend> backends, Class<T> kind, Predicate<T> capable, int variables, int constraints) {
    List<T> ranked = new ArrayList<>(backends.size());
    for (Backend backend : backends) {
      if (kind.isInstance(backend) && capable.test(kind.cast(backend))) {
        ranked.add(kind.cast(backend));
      }
    }
    if (ranked.isEmpty()) {
      throw new SolverException("no " + kind.getSimpleName() + " for this is on the class path");
    }
    ranked.sort(Comparator.comparingInt(backend -> -backend.preference(variables, constraints)));
    return ranked;
  }
}
