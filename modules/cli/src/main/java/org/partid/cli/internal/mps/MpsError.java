package org.partid.cli.internal.mps;

import org.partid.data.InputException;

/** A fault on one line of an MPS file. */
final class MpsError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String remedy;

  MpsError(String cause, String remedy) {
    super(cause);
    this.remedy = remedy;
  }

  InputException at(String place) {
    return new InputException(place, String.valueOf(getMessage()), remedy);
  }

  /** Quotes a piece of the file, cut to a readable length. */
  static String quote(String text) {
    String plain = text.strip().replaceAll("\\p{Cntrl}", " ");
    return "`" + (plain.length() > 60 ? plain.substring(0, 60) + "..." : plain) + "`";
  }
}
