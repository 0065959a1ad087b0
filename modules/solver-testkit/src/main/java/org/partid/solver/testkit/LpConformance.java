package org.partid.solver.testkit;

import org.junit.jupiter.api.Nested;
import org.partid.solver.LpBackend;

/**
 * What every LP back end must do. Extend it in the back end's tests. It calls the back end through
 * {@link org.partid.solver.Solvers}, so a wrong answer shows as a failed status. If the back end
 * cannot run on this machine, each test is reported as skipped, with the reason.
 */
public abstract class LpConformance {
  protected LpConformance() {}

  /** Returns the back end under test. */
  protected abstract LpBackend backend();

  @Nested
  class Optima extends LpOptima {
    Optima() {
      super(backend());
    }
  }

  @Nested
  class Statuses extends LpStatuses {
    Statuses() {
      super(backend());
    }
  }

  @Nested
  class Duals extends LpDuals {
    Duals() {
      super(backend());
    }
  }

  @Nested
  class Units extends LpUnits {
    Units() {
      super(backend());
    }
  }

  @Nested
  class Sessions extends LpSessions {
    Sessions() {
      super(backend());
    }
  }

  @Nested
  class Manners extends LpManners {
    Manners() {
      super(backend());
    }
  }
}
