package org.partid.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.partid.conditional.Conditional;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.method.Method;
import org.partid.moments.Model;
import org.partid.projection.CalibratedProjection;
import org.partid.projection.CalibrationForm;
import org.partid.semiinfinite.Penalized;

/** A method's {@code with...} calls set the options of the same meaning. */
class LibraryOptionsTest {
  private static final Model MODEL =
      Model.parse(
          "parameters: {a: [0, 9]}\nmoments: ['E[y | x] <= a']",
          Table.of(
              Column.of("x", IntStream.range(0, 40).asDoubleStream().toArray()),
              Column.of("y", IntStream.range(0, 40).mapToDouble(Math::sin).toArray())));

  private static String inForce(Method method, String option) {
    return String.valueOf(method.check(MODEL, MODEL.targets()).options().get(option));
  }

  @Test
  void theResultReportsWhatWasSet() {
    assertEquals(
        "feasibility",
        inForce(
            CalibratedProjection.withDefaults().withCalibration(CalibrationForm.FEASIBILITY),
            "calibration"));
    assertEquals("2", inForce(Conditional.withDefaults().withCubes(2), "cubes"));
    assertEquals("3.5", inForce(Penalized.withDefaults().withRate(3.5), "r"));
  }
}
