package org.partid.method;

/** What an interval's level refers to. */
public enum Sides {
  /** The interval covers the target with that probability. */
  BOTH,
  /** Each end, alone, is a one-sided confidence limit. */
  EACH
}
