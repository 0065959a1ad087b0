package org.partid.cli.internal.mps;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.partid.data.internal.TextFiles;
import org.partid.moments.internal.Words;

/**
 * Reads fixed and free MPS. The libraries' readers do not serve: OR-Tools' needs native code, and
 * those of ojAlgo and JOptimizer name no line for a fault.
 */
public final class MpsReader {
  private static final List<String> SECTIONS =
      List.of(
          "NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA");
  private static final Set<String> NOT_LINEAR =
      Set.of("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "SOS", "INDICATORS");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([ed][+-]?\\d+)?", Pattern.CASE_INSENSITIVE);
  private static final String CONTINUOUS_ONLY =
      "partid solves linear programs in continuous variables; remove it to solve the relaxation.";

  private final String file;
  private final Layout layout;
  private final Draft draft = new Draft();
  private final Map<String, String> firstSets = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private String section = "";
  private int line;
  private boolean commentMaximizes;

  private MpsReader(String file, Layout layout) {
    this.file = file;
    this.layout = layout;
  }

  /**
   * Reads a file as free MPS or, failing that, as fixed.
   *
   * @throws InputException with the line and the cause, from the reading that got further
   */
  public static NamedProgram read(Path path) {
    List<String> lines = TextFiles.read(path).lines().toList();
    var free = new MpsReader(path.toString(), Layout.FREE);
    var fixed = new MpsReader(path.toString(), Layout.FIXED);
    try {
      return free.read(lines);
    } catch (MpsError asFree) {
      try {
        return fixed.read(lines);
      } catch (MpsError asFixed) {
        throw fixed.line > free.line ? asFixed.at(fixed.place()) : asFree.at(free.place());
      }
    }
  }

  /** Returns whether a file is named as MPS, or has the line with which MPS ends. */
  public static boolean looksLikeMps(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith("mps")
        || TextFiles.read(path)
            .lines()
            .anyMatch(text -> text.stripTrailing().equalsIgnoreCase("ENDATA"));
  }

  private String place() {
    return line == 0 ? file : file + ", line " + line;
  }

  private NamedProgram read(List<String> lines) {
    for (String whole : lines) {
      line++;
      String text = layout.content(whole);
      if (text.isBlank() || text.startsWith("*")) {
        commentMaximizes |= text.matches("(?i)\\*\\s*SENSE:\\s*MAX.*");
      } else if (section.equals("ENDATA")) {
        refuseNonlinear(Layout.FREE.fields(text));
        warnings.add("the text after ENDATA is ignored");
      } else if (!startsSection(text)) {
        data(text);
      }
    }
    if (section.equals("ENDATA")) {
      if (commentMaximizes && !draft.hasSense()) {
        warnings.add("a comment says to maximize, but MPS minimizes unless it has `OBJSENSE MAX`");
      }
      return draft.finish(List.copyOf(warnings));
    }
    throw new MpsError(
        section.isEmpty() ? "the file holds no program" : "the file ends without ENDATA",
        "Check that it is whole; an MPS file has ROWS, COLUMNS and, last, ENDATA.");
  }

  private boolean startsSection(String text) {
    List<String> words = Layout.FREE.fields(text);
    String word = words.get(0).toUpperCase(Locale.ROOT);
    if (Character.isWhitespace(text.charAt(0))) {
      return false;
    }
    refuseNonlinear(words);
    // In free MPS a line of data may start in the first column too, and with any name.
    boolean header =
        words.size() == 1 || (words.size() == 2 && !word.equals(section)) || section.isEmpty();
    if (SECTIONS.contains(word) && header) {
      if (section.equals("OBJSENSE") && !draft.hasSense()) {
        throw new MpsError("OBJSENSE has no value", "Write MAX or MIN after it.");
      }
      section = word;
      if (words.size() > 1 && word.startsWith("OBJ")) {
        data(text.substring(word.length()));
      }
      return true;
    }
    if (words.size() == 1 && !section.startsWith("OBJ")) {
      throw new MpsError(
          "there is no section " + MpsError.quote(text), Words.suggest(word, SECTIONS));
    }
    return false;
  }

  private static void refuseNonlinear(List<String> words) {
    String word = words.get(0).toUpperCase(Locale.ROOT);
    if (NOT_LINEAR.contains(word) && words.size() <= 2) {
      throw new MpsError(
          "the section " + word + " is not part of a linear program",
          "partid solves linear programs; remove the section to solve the linear part.");
    }
  }

  private void data(String text) {
    switch (section) {
      case "OBJSENSE" -> draft.sense(text.strip());
      case "OBJNAME" -> draft.objective(text.strip());
      case "ROWS" -> row(layout.fields(text));
      case "COLUMNS" -> column(text);
      case "RHS", "RANGES" -> sides(layout.fields(text));
      case "BOUNDS" -> bound(layout.fields(text));
      default ->
          throw new MpsError(
              MpsError.quote(text) + " is in no section of an MPS file",
              "Start the file with NAME or ROWS, in the first column.");
    }
  }

  private void row(List<String> fields) {
    expect(fields.size() == 2, fields, "a type and a name, as in `L cap`");
    draft.row(fields.get(0), fields.get(1));
  }

  private void column(String text) {
    if (text.toUpperCase(Locale.ROOT).matches(".*(\\s'MARKER'|\\sMARKER\\s+'?INT(ORG|END)).*")) {
      throw new MpsError("this marker declares integer variables", CONTINUOUS_ONLY);
    }
    List<String> fields = layout.fields(text);
    expect(
        fields.size() == 3 || fields.size() == 5,
        fields,
        "a variable, then one or two pairs of a row and a number");
    for (int k = 1; k < fields.size(); k += 2) {
      draft.entry(fields.get(0), fields.get(k), number(fields.get(k + 1)));
    }
  }

  private void sides(List<String> fields) {
    expect(
        fields.size() >= 2 && fields.size() <= 5,
        fields,
        "a set's name, then one or two pairs of a row and a number");
    int first = fields.size() % 2;
    for (int k = first; k < fields.size(); k += 2) {
      double value = number(fields.get(k + 1));
      draft.requireRow(fields.get(k));
      if (isFirstSet(first == 0 ? "" : fields.get(0))) {
        draft.side(fields.get(k), value, section.equals("RANGES"));
      }
    }
  }

  private void bound(List<String> fields) {
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    if (Set.of("BV", "LI", "UI", "SC", "SI").contains(type)) {
      throw new MpsError(
          "the bound type " + type + " declares an integer or semi-continuous variable",
          CONTINUOUS_ONLY);
    }
    boolean valued = Set.of("UP", "LO", "FX").contains(type);
    if (!valued && !Set.of("FR", "MI", "PL").contains(type)) {
      throw new MpsError(
          "there is no bound type " + MpsError.quote(type), "Use UP, LO, FX, FR, MI or PL.");
    }
    int count = fields.size();
    expect(
        count >= (valued ? 3 : 2) && count <= 4,
        fields,
        "a type, a set's name, a variable and, for UP, LO and FX, a number");
    // Some writers give FR, MI and PL a number, which means nothing.
    boolean numbered =
        valued
            || count == 4
            || (count == 3
                && !draft.hasVariable(fields.get(2))
                && draft.hasVariable(fields.get(1)));
    double value = numbered ? number(fields.get(count - 1)) : 0;
    int variable = numbered ? count - 2 : count - 1;
    if (isFirstSet(variable == 2 ? fields.get(1) : "")) {
      draft.bound(type, fields.get(variable), value);
    }
  }

  /** A section may hold several named sets, of which the format uses the first. */
  private boolean isFirstSet(String name) {
    if (name.isEmpty() || firstSets.computeIfAbsent(section, key -> name).equals(name)) {
      return true;
    }
    warnings.add(
        "only the first set of %s is used, so %s is ignored"
            .formatted(section, MpsError.quote(name)));
    return false;
  }

  private void expect(boolean met, List<String> fields, String shape) {
    if (!met) {
      throw new MpsError(
          "%s has %s"
              .formatted(
                  MpsError.quote(String.join(" ", fields)), Words.count(fields.size(), "field")),
          "A line of " + section + " holds " + shape + ".");
    }
  }

  private static double number(String text) {
    if (NUMBER.matcher(text).matches()) {
      return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    }
    if (text.matches("(?i)[+-]?inf(inity)?")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw new MpsError(
        MpsError.quote(text) + " is not a number",
        "Write it as in 1.5 or -2e3, and check that no field of the line is missing.");
  }
}
