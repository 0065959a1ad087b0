package org.partid.backend.ortools.internal;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Optional;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.LpSolution;
import org.partid.solver.Status;

/** GLOP, the simplex code of Google's OR-Tools. */
public final class GlopBackend implements LpBackend {
  @Override
  public String name() {
    return "glop";
  }

  @Override
  public String description() {
    return "the simplex code of OR-Tools (native)";
  }

  @Override
  public int preference() {
    return 50;
  }

  @Override
  public Optional<String> whyUnavailable() {
    return NativeCode.FAILURE;
  }

  @Override
  public Session open(LinearProgram program) {
    return whyUnavailable()
        .<Session>map(reason -> variant -> LpSolution.without(Status.FAILED, reason))
        .orElseGet(() -> new GlopSession(program));
  }

  /** Loading takes about a second, so it waits for the first use. */
  private static final class NativeCode {
    static final Optional<String> FAILURE = load();

    private static Optional<String> load() {
      try {
        Loader.loadNativeLibraries();
        // The loader is silent about some failures; a native call is not.
        MPSolver.infinity();
        return Optional.empty();
      } catch (RuntimeException | LinkageError e) {
        return Optional.of("its native code does not load (" + e.getMessage() + ")");
      }
    }
  }
}
