package org.partid.moments.internal.language;

import org.partid.data.InputException;

/**
 * A piece of a model file.
 *
 * @param place its file and line
 * @param text what the user wrote
 */
public record Source(String place, String text) {
  private static final int SHOWN = 45;

  /** Returns an error that shows the text, with a caret under an offset. */
  InputException error(int offset, String cause, String remedy) {
    int start = Math.max(0, Math.min(offset, text.length()) - SHOWN);
    int end = Math.min(text.length(), start + 2 * SHOWN);
    String before = start > 0 ? "..." : "";
    String shown = text.substring(start, end).replaceAll("\\s", " ");
    String caret = " ".repeat(before.length() + offset - start) + "^";
    String after = end < text.length() ? "..." : "";
    return new InputException(
        place, cause + "\n    " + before + shown + after + "\n    " + caret, remedy);
  }

  /** Returns an error about the whole text. */
  InputException error(String cause, String remedy) {
    return error(0, cause, remedy);
  }
}
