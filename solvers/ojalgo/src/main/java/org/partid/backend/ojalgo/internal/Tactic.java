package org.partid.backend.ojalgo.internal;

import java.util.Arrays;
import java.util.Optional;

/** The ways to run the library, in the order in which they are tried. Each names its QP method. */
enum Tactic {
  /** The active-set method with direct factors; for an LP, the tableau that is kept. */
  DIRECT(false),
  /** The active-set method with iterative solves; for an LP, a new tableau. */
  ITERATIVE(false),
  /** Alternating directions, which degeneracy does not trouble; for an LP, the revised simplex. */
  FIRST_ORDER(true),
  /** Iterative refinement in quadruple precision. */
  EXTENDED(true);

  final boolean revised;

  Tactic(boolean revised) {
    this.revised = revised;
  }

  Optional<Tactic> next() {
    return Arrays.stream(values()).filter(other -> other.compareTo(this) > 0).findFirst();
  }
}
