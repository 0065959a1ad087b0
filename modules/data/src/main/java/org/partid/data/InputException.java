package org.partid.data;

/**
 * Something that the user supplied is wrong. The message says where, why, and what to do about it,
 * and is meant to be shown as it is.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception.
   *
   * @param where the file and line, or the flag
   * @param cause what is wrong
   * @param remedy what to do about it
   */
  public InputException(String where, String cause, String remedy) {
    super(where + ": " + cause + "\n  " + remedy);
  }
}
