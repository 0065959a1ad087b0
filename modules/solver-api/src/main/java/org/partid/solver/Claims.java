package org.partid.solver;

/** What to do with a back end's claim that a program has no optimum. */
enum Claims {
  /** Prove it, or fail. */
  CONFIRM,
  /** Leave the proof to the caller. */
  PASS_ON,
  /** Fail, since the program is known to have one. */
  REFUSE
}
