package org.partid.projection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.internal.LinearSpace;
import org.partid.solver.Polytope;
import org.partid.solver.Solvers;

/** It stands in this module, which has a back end to test with. */
class LinearSpaceTest {
  /** Constraint j of 37 asks for a + b >= j, and the box allows half less than {@code broken}. */
  private static Polytope space(int broken) {
    String text =
        """
        parameters: {a: [0, %d], b: [0, 0.5]}
        moments: ['E[x] <= a']
        constraints: [{for: {j: 1..37}, constraints: ['a + b >= j']}]
        """
            .formatted(broken - 1);
    return LinearSpace.of(
        Model.parse(text, Table.of(Column.of("x", 1, 2, 3))), Solvers.withDefaults());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 18, 19, 20, 36, 37})
  void namesTheFirstConstraintThatLeavesNothing(int broken) {
    String message = assertThrows(ModelException.class, () -> space(broken)).getMessage();
    assertTrue(message.contains("(j = " + broken + ")"), message);
  }

  @Test
  void keepsEveryRowInOrder() {
    Polytope space = space(38);
    assertEquals(37, space.rows());
    for (int row = 0; row < 37; row++) {
      assertEquals(-(row + 1), space.rowUpper(row));
    }
  }
}
