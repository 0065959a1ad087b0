package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.partid.moments.internal.language.Token.Kind;

/** Splits an expression into tokens. */
final class Lexer {
  private static final Pattern NAME =
      Pattern.compile("(?:[\\p{L}_]|\\{\\w++\\})(?:[\\p{L}\\p{N}_.]|\\{[\\p{L}\\p{N}_]++\\})*+");
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern SIGN = Pattern.compile("[<>=!]=|[-+*/^()\\[\\],<>=|]");
  private static final Set<String> KEYWORDS = Set.of("and", "or", "not");

  private Lexer() {}

  /** Returns whether text can be used as a name without backticks. */
  static boolean isName(String text) {
    return NAME.matcher(text).matches() && !KEYWORDS.contains(text);
  }

  static List<Token> tokens(Source source) {
    String text = source.text();
    List<Token> tokens = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      char first = text.charAt(at);
      if (Character.isWhitespace(first) || Character.isSpaceChar(first)) {
        at++;
      } else if ("\"'`".indexOf(first) >= 0) {
        int close = text.indexOf(first, at + 1);
        if (close < 0) {
          throw source.error(at, "this quote is never closed", "Add the closing " + first + ".");
        }
        Kind kind = first == '`' ? Kind.QUOTED_NAME : Kind.TEXT;
        tokens.add(new Token(kind, text.substring(at + 1, close), at));
        at = close + 1;
      } else {
        Token token = plainToken(source, at);
        tokens.add(token);
        at += token.text().length();
      }
    }
    tokens.add(new Token(Kind.END, "", text.length()));
    return tokens;
  }

  private static Token plainToken(Source source, int at) {
    String text = source.text();
    for (Kind kind : List.of(Kind.NUMBER, Kind.NAME, Kind.SIGN)) {
      Pattern pattern = kind == Kind.NUMBER ? NUMBER : kind == Kind.NAME ? NAME : SIGN;
      Matcher matcher = pattern.matcher(text).region(at, text.length());
      if (matcher.lookingAt()) {
        return new Token(kind, matcher.group(), at);
      }
    }
    String sign = Character.toString(text.codePointAt(at));
    String remedy =
        switch (sign) {
          case "&" -> "Write `and`.";
          case "!" -> "Write `not`, or `!=` for unequal.";
          case "\u2264" -> "Write `<=`.";
          case "\u2265" -> "Write `>=`.";
          case "\u2212", "\u2013" -> "Write the keyboard's `-`.";
          case "{", "}" -> "Braces put a loop variable into a name, as in `x{j}`.";
          default -> "Remove it; or, if it is part of a column's name, put the name in backticks.";
        };
    throw source.error(at, "`" + sign + "` is not part of the model language", remedy);
  }
}
