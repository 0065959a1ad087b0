package org.partid.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The back ends on the class path, the most preferred first. */
final class Registry {
  static final List<Backend> INSTALLED =
      ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(
              Comparator.comparingInt(Backend::preference).reversed().thenComparing(Backend::name))
          .toList();

  private Registry() {}

  /** Returns the named back end, or explains why it cannot serve and which ones could. */
  static <T extends Backend> T named(Class<T> kind, String problems, String name) {
    List<T> capable = capable(kind).toList();
    for (T backend : capable) {
      if (backend.name().equals(name)) {
        Optional<String> reason = backend.whyUnavailable();
        if (reason.isPresent()) {
          throw new IllegalArgumentException(name + " is unavailable: " + reason.get());
        }
        return backend;
      }
    }
    boolean known = INSTALLED.stream().anyMatch(backend -> backend.name().equals(name));
    throw new IllegalArgumentException(
        (known ? name + " does not solve " + problems : "there is no back end named " + name)
            + "; the choices are "
            + capable.stream().map(Backend::name).collect(Collectors.joining(", ")));
  }

  static <T extends Backend> T preferred(Class<T> kind, String problems) {
    for (Backend backend : INSTALLED) {
      if (kind.isInstance(backend) && backend.whyUnavailable().isEmpty()) {
        return kind.cast(backend);
      }
    }
    throw new SolverException("no back end for " + problems + " is on the class path");
  }

  private static <T extends Backend> Stream<T> capable(Class<T> kind) {
    return INSTALLED.stream().filter(kind::isInstance).map(kind::cast);
  }
}
