package org.partid.solver.testkit;

import org.junit.jupiter.api.Nested;
import org.partid.solver.NlpBackend;

/**
 * What every NLP back end must do, as {@link LpConformance}. An LP back end must be at hand too.
 * For one that needs convexity, the tests on other programs are reported as skipped.
 */
public abstract class NlpConformance {
  protected NlpConformance() {}

  /** Returns the back end under test. */
  protected abstract NlpBackend backend();

  @Nested
  class Optima extends NlpOptima {
    Optima() {
      super(backend());
    }
  }

  @Nested
  class Manners extends NlpManners {
    Manners() {
      super(backend());
    }
  }
}
