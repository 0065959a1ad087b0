package org.partid.moments.internal.language;

import java.util.List;

/** A parsed expression: a leaf token, or an operator or function with its arguments. */
record Syntax(Token token, Form form, List<Syntax> arguments, int depth) {
  enum Form {
    LEAF,
    OPERATOR,
    CALL,
    EXPECTATION
  }

  /**
   * Sides joined by {@code <=}, {@code >=} or {@code =}; {@code texts} are the sides as written.
   */
  record Chain(List<Syntax> sides, List<String> texts, Token relation) {}
}
