package org.partid.backend.ortools.internal;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Optional;

/**
 * OR-Tools' native library. Loading takes about a second, so it waits for this class's first use.
 */
final class NativeCode {
  static final Optional<String> FAILURE = load();

  private NativeCode() {}

  private static Optional<String> load() {
    try {
      Loader.loadNativeLibraries();
      // The loader is silent about some failures; a native call is not.
      MPSolver.infinity();
      return Optional.empty();
    } catch (RuntimeException | LinkageError e) {
      return Optional.of(
          "its native code does not load; it needs a supported platform, and a temporary folder"
              + " (java.io.tmpdir) that it can write to and run from");
    }
  }
}
