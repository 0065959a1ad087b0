package org.partid.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that the user supplied is wrong. The message says where, why, and what to do about it,
 * and is meant to be shown as it is.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final Pattern QUOTED = Pattern.compile("`([^`\\n]*+)`");
  private static final int MOST_QUOTED = 200;
  private static final int MOST_IN_ALL = 1_500;

  /**
   * Creates the exception.
   *
   * @param where the file and line, or the flag
   * @param cause what is wrong
   * @param remedy what to do about it
   */
  public InputException(String where, String cause, String remedy) {
    super(where + ": " + readable(cause) + "\n  " + readable(remedy));
  }

  /** Returns the message's first line: the place and the cause. */
  public final String reason() {
    return String.valueOf(super.getMessage()).lines().findFirst().orElse("");
  }

  /** Cuts short what a message quotes from the user's files, and then the message itself. */
  private static String readable(String text) {
    String cut =
        QUOTED
            .matcher(text)
            .replaceAll(
                quote -> Matcher.quoteReplacement("`" + cut(quote.group(1), MOST_QUOTED) + "`"));
    return cut(cut, MOST_IN_ALL);
  }

  private static String cut(String text, int most) {
    return text.length() <= most ? text : text.substring(0, most) + "...";
  }
}
