package org.partid.moments;

import java.util.Optional;
import java.util.function.IntFunction;
import org.partid.moments.internal.graph.Undefined;

/** Explains why a moment is not a finite number at a parameter value. */
final class UndefinedMoment {
  private UndefinedMoment() {}

  /** Takes the operation at fault, if one was found; the value in words; and each row's place. */
  static ModelException error(
      Moment condition, Optional<Undefined> found, String at, IntFunction<String> places) {
    String subject = "the moment `" + condition.label() + "`";
    String where = " at " + at;
    String narrow =
        "Narrow the bounds under `parameters`, add `constraints`, or guard it with if().";
    if (found.isEmpty()) {
      return new ModelException(
          condition.place(),
          "the variance or a derivative of " + subject + " is not finite" + where,
          narrow);
    }
    Undefined origin = found.get();
    return new ModelException(
        condition.place(),
        subject
            + " is NaN or infinite"
            + (origin.usesParameters() ? where : "")
            + ": it takes "
            + origin.operation()
            + (origin.row() < 0 ? "" : " for " + places.apply(origin.row())),
        origin.usesParameters()
            ? narrow
            : "Correct the data or the expression, or guard it, as in if(x > 0, log(x), 0).");
  }
}
