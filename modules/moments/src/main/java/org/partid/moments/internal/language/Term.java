package org.partid.moments.internal.language;

import org.partid.data.Column;
import org.partid.data.InputException;
import org.partid.moments.internal.graph.Node;

/** What an expression stands for: a number in each row, a column as it was read, or quoted text. */
sealed interface Term {
  record Numeric(Node node) implements Term {}

  record Data(Column column) implements Term {}

  record Quoted(String text) implements Term {}

  /** A {@code let} that this sample cannot compute, and that may be meant for the other. */
  record Unbound(InputException reason) implements Term {}
}
