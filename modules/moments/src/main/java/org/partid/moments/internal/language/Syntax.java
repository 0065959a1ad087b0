package org.partid.moments.internal.language;

import java.util.List;

/**
 * A parsed expression: a leaf token, or an operator or function with its arguments. It was written
 * from the offset {@code start} up to {@code end}.
 */
record Syntax(Token token, Form form, List<Syntax> arguments, int depth, int start, int end) {
  /** Returns it as it was written. */
  String text(Source source) {
    return source.text().substring(start, end).strip().replaceAll("\\s+", " ");
  }

  enum Form {
    LEAF,
    OPERATOR,
    CALL,
    EXPECTATION
  }

  /**
   * Sides joined by {@code <=}, {@code >=} or {@code =}, or one side and the word for its shape;
   * {@code texts} are the sides as written.
   */
  record Chain(List<Syntax> sides, List<String> texts, Token relation) {}
}
