package org.partid.semiinfinite.internal;

import org.partid.moments.Constraint;
import org.partid.moments.Moment;

/** A condition, or one row of it, in the user's words. */
record Statement(String text, String place, boolean isEquality) {
  static Statement of(Constraint constraint) {
    return new Statement(constraint.label(), constraint.place(), constraint.isEquality());
  }

  /** Takes the part of the data that the row concerns; nothing, for all of it. */
  static Statement of(Moment moment, String part) {
    return new Statement(
        moment.label() + (part.isEmpty() ? "" : " [" + part + "]"),
        moment.place(),
        moment.isEquality());
  }
}
