package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.partid.moments.internal.language.Token.Kind;

/** Splits an expression into tokens. */
final class Lexer {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:[\\p{L}_]|\\{\\w++\\})(?:[\\p{L}\\p{M}\\p{N}_.&&[^\u00B2\u00B3]]|\\{[\\p{L}\\p{N}_]++\\})*+");
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern SIGN = Pattern.compile("[<>=!]=|[-+*/^()\\[\\],<>=|]");
  private static final Set<String> KEYWORDS = Set.of("and", "or", "not");

  /**
   * The quotes that open a text, and those that may close each. A word processor may turn either
   * way.
   */
  private static final List<String> QUOTES = List.of("\"\u201C\u201D\u201E", "'\u2018\u2019", "`");

  /**
   * Signs from papers and from other languages, the longer first, with the tokens that they stand
   * for.
   */
  private static final List<Spelling> SPELLINGS =
      List.of(
          new Spelling("[\u2212\u2010\u2011\u2013\u2014]", "-"),
          new Spelling("\\*\\*", "^"),
          new Spelling("[\u00D7\u00B7\u22C5\u2217]", "*"),
          new Spelling("\u00F7", "/"),
          new Spelling("[\u2264\u2A7D\u2266]", "<="),
          new Spelling("[\u2265\u2A7E\u2267]", ">="),
          new Spelling("\u2260", "!="),
          new Spelling("&&?|\u2227", "and"),
          new Spelling("\\|\\||\u2228", "or"),
          new Spelling("!(?!=)|\u00AC", "not"),
          new Spelling("\u2223", "|"),
          new Spelling("\u221E", "inf"),
          new Spelling("\uD835\uDD3C(?=\\s*\\[)", "E"),
          new Spelling("\u00B2", "^ 2"),
          new Spelling("\u00B3", "^ 3"));

  private record Spelling(Pattern written, String meant) {
    Spelling(String written, String meant) {
      this(Pattern.compile(written), meant);
    }
  }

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
      String quotes =
          QUOTES.stream().filter(kind -> kind.indexOf(first) >= 0).findFirst().orElse("");
      if (Character.isWhitespace(first)
          || Character.isSpaceChar(first)
          || Character.getType(first) == Character.FORMAT) {
        at++;
      } else if (!quotes.isEmpty()) {
        at = addQuoted(source, at, quotes, tokens);
      } else {
        at = addPlain(source, at, tokens);
      }
    }
    tokens.add(new Token(Kind.END, "", text.length()));
    return tokens;
  }

  /**
   * Adds a quoted token, and returns where it ends. A plain quote is closed by its like if it can
   * be.
   */
  private static int addQuoted(Source source, int at, String quotes, List<Token> tokens) {
    String text = source.text();
    char first = text.charAt(at);
    int like = first == quotes.charAt(0) ? text.indexOf(first, at + 1) : -1;
    int close =
        like >= 0
            ? like
            : IntStream.range(at + 1, text.length())
                .filter(k -> quotes.indexOf(text.charAt(k)) >= 0)
                .findFirst()
                .orElseThrow(
                    () ->
                        source.error(
                            at,
                            "this quote is never closed",
                            "Add the closing " + quotes.charAt(0) + "."));
    tokens.add(
        new Token(first == '`' ? Kind.QUOTED_NAME : Kind.TEXT, text.substring(at + 1, close), at));
    return close + 1;
  }

  /** Adds the tokens that stand at an offset, and returns where they end. */
  private static int addPlain(Source source, int at, List<Token> tokens) {
    for (Spelling spelling : SPELLINGS) {
      Matcher matcher = spelling.written.matcher(source.text()).region(at, source.text().length());
      if (matcher.lookingAt()) {
        for (String word : spelling.meant.split(" ", -1)) {
          tokens.add(new Token(plainToken(new Source(source.place(), word), 0).kind(), word, at));
        }
        return matcher.end();
      }
    }
    Token token = plainToken(source, at);
    tokens.add(token);
    return at + token.text().length();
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
        "{}".contains(sign)
            ? "Braces put a loop variable into a name, as in `x{j}`."
            : "Remove it; or, if it is part of a column's name, put the name in backticks.";
    throw source.error(at, "`" + sign + "` is not part of the model language", remedy);
  }
}
