package org.partid.moments.internal.language;

import java.util.Arrays;

/** A word or sign of an expression, and the offset at which it starts. */
record Token(Kind kind, String text, int offset) {
  enum Kind {
    NUMBER,
    NAME,
    /** A name in backticks. */
    QUOTED_NAME,
    TEXT,
    SIGN,
    END
  }

  /** Returns whether this is one of some signs or keywords. */
  boolean is(String... choices) {
    return (kind == Kind.SIGN || kind == Kind.NAME) && Arrays.asList(choices).contains(text);
  }
}
