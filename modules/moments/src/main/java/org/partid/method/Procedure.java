package org.partid.method;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Target;

/**
 * A method applied to one model, whose sampling options are already in force. See {@link Method}.
 */
public interface Procedure {
  Provenance check(List<Target> targets);

  Intervals intervals(List<Target> targets);

  ConfidenceSet set(List<Target> targets, int resolution);

  TestResult test(double[] at, @Nullable Target target);

  default Optional<LevelPrograms> levelPrograms(double[] at, Target target) {
    return Optional.empty();
  }
}
