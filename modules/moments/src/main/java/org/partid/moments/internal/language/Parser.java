package org.partid.moments.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.partid.data.InputException;
import org.partid.moments.internal.language.Syntax.Chain;
import org.partid.moments.internal.language.Syntax.Form;
import org.partid.moments.internal.language.Token.Kind;

/** Parses expressions and conditions by recursive descent, with R's precedence. */
final class Parser {
  /** The longest chain of operations, and so of recursion wherever an expression is walked. */
  static final int MOST_DEPTH = 500;

  private static final int MOST_NESTING = 100;
  private static final String[] COMPARISONS = {"<", "<=", ">", ">=", "==", "!="};

  private static final String[] SHAPES = {"increasing", "decreasing", "associated"};

  private final Source source;
  private final List<Token> tokens;
  private int next;
  private int nesting;
  private int expectations;

  private Parser(Source source) {
    this.source = source;
    tokens = Lexer.tokens(source);
  }

  static Syntax expression(Source source) {
    var parser = new Parser(source);
    Syntax expression = parser.disjunction();
    parser.expectEnd();
    return expression;
  }

  static Chain condition(Source source) {
    return new Parser(source).chain();
  }

  private Chain chain() {
    List<Syntax> sides = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    List<Token> relations = new ArrayList<>();
    while (true) {
      int start = peek().offset();
      sides.add(sum());
      texts.add(source.text().substring(start, peek().offset()).strip());
      if (!peek().is("<=", ">=", "=", "==")) {
        break;
      }
      relations.add(take());
    }
    if (relations.isEmpty() && peek().is(SHAPES)) {
      Token shape = take();
      expectEnd();
      return new Chain(sides, texts, shape);
    }
    if (peek().is("<", ">", "!=")) {
      throw error(peek(), "a condition cannot use `" + peek().text() + "`", "Use <=, >= or =.");
    }
    expectEnd();
    if (relations.isEmpty()) {
      throw error(peek(), "a condition needs two sides", "Add <=, >= or =, as in `E[y - b] = 0`.");
    }
    Token first = relations.get(0);
    Token last = relations.get(relations.size() - 1);
    if (relations.size() > 2
        || (relations.size() == 2 && (!last.is(first.text()) || last.is("=", "==")))) {
      throw error(
          last,
          "a chain is two inequalities that point the same way",
          "Write `a <= b <= c` or `a >= b >= c`, or separate conditions.");
    }
    return new Chain(sides, texts, first);
  }

  private Syntax disjunction() {
    // Inside E[...] a bar conditions, and to take it as `or` anywhere there could misread that.
    return expectations == 0
        ? leftToRight(this::conjunction, "or", "|")
        : leftToRight(this::conjunction, "or");
  }

  private Syntax conjunction() {
    return leftToRight(this::comparison, "and");
  }

  private Syntax comparison() {
    int start = peek().offset();
    Syntax left = sum();
    if (!peek().is(COMPARISONS)) {
      return left;
    }
    Syntax result = node(start, take(), Form.OPERATOR, List.of(left, sum()));
    if (peek().is(COMPARISONS)) {
      throw error(peek(), "comparisons cannot be chained here", "Write `a < b and b < c`.");
    }
    return result;
  }

  private Syntax sum() {
    return leftToRight(this::product, "+", "-");
  }

  private Syntax product() {
    return leftToRight(this::signed, "*", "/");
  }

  private Syntax leftToRight(Supplier<Syntax> operand, String... operators) {
    int start = peek().offset();
    Syntax left = operand.get();
    while (peek().is(operators)) {
      left = node(start, take(), Form.OPERATOR, List.of(left, operand.get()));
    }
    return left;
  }

  /** As in R, {@code -2^2} is -4, {@code 2^-1} is a half, and {@code not} takes a comparison. */
  private Syntax signed() {
    if (++nesting > MOST_NESTING) {
      throw error(
          peek(),
          "the expression is nested more than " + MOST_NESTING + " deep",
          "Name its parts under `let`.");
    }
    int start = peek().offset();
    Syntax result;
    if (peek().is("not")) {
      result = node(start, take(), Form.OPERATOR, List.of(comparison()));
    } else if (peek().is("-", "+")) {
      result = node(start, take(), Form.OPERATOR, List.of(signed()));
    } else {
      Syntax base = primary();
      result = peek().is("^") ? node(start, take(), Form.OPERATOR, List.of(base, signed())) : base;
    }
    nesting--;
    return result;
  }

  private Syntax primary() {
    Token token = take();
    if (token.is("(")) {
      Syntax inner = disjunction();
      close(")", token);
      return inner;
    }
    if (token.kind() == Kind.END) {
      throw error(token, "the expression ends too soon", "Add the missing number or name.");
    }
    if (token.kind() == Kind.SIGN || token.is("and", "or")) {
      throw error(
          token,
          "`" + token.text() + "` stands where a number or name should be",
          token.is("*") ? "Remove it; for a power, write `^`." : "Add the operand, or remove it.");
    }
    if (token.is("E") && peek().is("[")) {
      return expectation(token);
    }
    return token.kind() == Kind.NAME && peek().is("(")
        ? call(token)
        : node(token.offset(), token, Form.LEAF, List.of());
  }

  private Syntax expectation(Token name) {
    Token open = take();
    expectations++;
    List<Syntax> arguments = new ArrayList<>(List.of(disjunction()));
    while (peek().is(arguments.size() == 1 ? "|" : ",")) {
      take();
      arguments.add(disjunction());
    }
    close("]", open);
    expectations--;
    return node(name.offset(), name, Form.EXPECTATION, arguments);
  }

  private Syntax call(Token name) {
    Token open = take();
    List<Syntax> arguments = new ArrayList<>();
    arguments.add(disjunction());
    while (peek().is(",")) {
      take();
      arguments.add(disjunction());
    }
    close(")", open);
    return node(name.offset(), name, Form.CALL, arguments);
  }

  private void close(String sign, Token open) {
    if (peek().kind() == Kind.END || (peek().is(")", "]") && !peek().is(sign))) {
      throw error(open, "this `" + open.text() + "` is never closed", "Add the `" + sign + "`.");
    }
    if (!peek().is(sign)) {
      throw unexpected();
    }
    take();
  }

  private void expectEnd() {
    if (peek().kind() != Kind.END) {
      throw unexpected();
    }
  }

  private InputException unexpected() {
    Token token = peek();
    String remedy =
        switch (token.kind() == Kind.SIGN ? token.text() : "") {
          case "=" -> "To compare two values, write `==`.";
          case "|" ->
              "Write `or`; in E[...], one `|` stands before all the conditioning variables.";
          case ")", "]" -> "Remove it, or add its opening bracket.";
          case "," -> "Commas separate a function's arguments; write decimals with a point.";
          case "[" -> "Square brackets follow only a capital E; for a loop variable, write `x{j}`.";
          default ->
              token.kind() == Kind.NAME && tokens.get(next - 1).is("]")
                  ? "Put an operator before it, such as `*`; or end the condition after E[e | z]"
                      + " with one of: "
                      + String.join(", ", SHAPES)
                      + "."
                  : "Put an operator before it, such as `*`.";
        };
    return error(token, "`" + token.text() + "` is not expected here", remedy);
  }

  private Syntax node(int start, Token token, Form form, List<Syntax> arguments) {
    int depth = 1 + arguments.stream().mapToInt(Syntax::depth).max().orElse(0);
    if (depth > MOST_DEPTH) {
      throw tooLong(source, token);
    }
    return new Syntax(token, form, arguments, depth, start, peek().offset());
  }

  static InputException tooLong(Source source, Token token) {
    return source.error(
        token.offset(),
        "the expression is a chain of more than " + MOST_DEPTH + " operations",
        "Group its terms with parentheses, or compute it as a column of the data.");
  }

  private Token peek() {
    return tokens.get(next);
  }

  private Token take() {
    return peek().kind() == Kind.END ? peek() : tokens.get(next++);
  }

  private InputException error(Token token, String cause, String remedy) {
    return source.error(token.offset(), cause, remedy);
  }
}
