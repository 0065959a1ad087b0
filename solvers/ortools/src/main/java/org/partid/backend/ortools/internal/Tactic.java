package org.partid.backend.ortools.internal;

import java.util.Arrays;
import java.util.Optional;

/** The ways to run a simplex code, in the order in which they are tried. */
enum Tactic {
  /** The dual method, which restarts from its last basis. Presolve would discard that. */
  DUAL,
  /** The primal method, which solves some nearly singular programs on which the dual gives up. */
  PRIMAL,
  /** The library's own presolve and scaling. GLOP then calls an unbounded program infeasible. */
  PRESOLVED;

  Optional<Tactic> next() {
    return Arrays.stream(values()).filter(other -> other.compareTo(this) > 0).findFirst();
  }
}
