package org.partid.moments;

import org.partid.data.InputException;

/** A model or its options cannot be used as asked. */
public class ModelException extends InputException {
  private static final long serialVersionUID = 1;

  /** Creates the exception from the place, what is wrong, and what to do about it. */
  public ModelException(String where, String cause, String remedy) {
    super(where, cause, remedy);
  }
}
