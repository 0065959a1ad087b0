package org.partid.solver.testkit;

import org.junit.jupiter.api.Nested;
import org.partid.solver.QpBackend;

/** What every QP back end must do, as {@link LpConformance}. An LP back end must be at hand too. */
public abstract class QpConformance {
  protected QpConformance() {}

  /** Returns the back end under test. */
  protected abstract QpBackend backend();

  @Nested
  class Optima extends QpOptima {
    Optima() {
      super(backend());
    }
  }

  @Nested
  class Manners extends QpManners {
    Manners() {
      super(backend());
    }
  }
}
