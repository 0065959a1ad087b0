package org.partid.projection;

/**
 * The generalized moment selection function, of x = sqrt(n) mean / (kappa sd). It decides how much
 * a slack inequality still counts towards the critical value.
 */
public enum MomentSelection {
  /** Keeps an inequality whole if x is at least -1, and drops it otherwise: equation (3.3). */
  HARD,
  /** Shifts an inequality by min(x, 0). */
  LINEAR
}
