package org.partid.cli.internal.mps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.partid.solver.LinearProgram;

/** Writes free MPS, with every digit of every number. */
public final class MpsWriter {
  private static final String OBJECTIVE = "objective";

  private final NamedProgram named;
  private final LinearProgram program;
  private final StringBuilder text = new StringBuilder();

  private MpsWriter(NamedProgram named) {
    this.named = named;
    program = named.program();
  }

  /** Returns a file's text. The names must hold no blanks, and no row be named objective. */
  public static String text(String title, NamedProgram named) {
    var writer = new MpsWriter(named);
    named.notes().forEach(note -> writer.line("* " + note.replaceAll("\\s+", " ")));
    writer.line("NAME " + title);
    if (named.program().maximizes()) {
      writer.line("OBJSENSE");
      writer.line("    MAX");
    }
    writer.rows();
    writer.columns();
    writer.sides();
    writer.bounds();
    writer.line("ENDATA");
    return writer.text.toString();
  }

  private void line(String content) {
    text.append(content).append('\n');
  }

  private void entry(String first, String second, double value) {
    line("    " + first + " " + second + " " + (value + 0.0));
  }

  private char type(int row) {
    if (program.rowLower(row) == program.rowUpper(row)) {
      return 'E';
    }
    return Double.isFinite(program.rowUpper(row))
        ? 'L'
        : Double.isFinite(program.rowLower(row)) ? 'G' : 'N';
  }

  private void rows() {
    line("ROWS");
    line(" N " + OBJECTIVE);
    for (int row = 0; row < program.rows(); row++) {
      line(" " + type(row) + " " + named.rows().get(row));
    }
  }

  private void columns() {
    line("COLUMNS");
    int[] next = IntStream.range(0, program.rows()).map(program::firstEntry).toArray();
    for (int i = 0; i < program.variables(); i++) {
      // The cost is written even if it is 0, since that declares the variable.
      entry(named.variables().get(i), OBJECTIVE, program.cost(i));
      for (int row = 0; row < next.length; row++) {
        if (next[row] < program.firstEntry(row + 1) && program.variableOf(next[row]) == i) {
          entry(named.variables().get(i), named.rows().get(row), program.coefficient(next[row]++));
        }
      }
    }
  }

  private void sides() {
    line("RHS");
    if (named.constant() != 0) {
      entry("rhs", OBJECTIVE, -named.constant());
    }
    List<Integer> ranged = new ArrayList<>();
    for (int row = 0; row < program.rows(); row++) {
      double side = type(row) == 'G' ? program.rowLower(row) : program.rowUpper(row);
      if (type(row) != 'N' && side != 0) {
        entry("rhs", named.rows().get(row), side);
      }
      if (type(row) == 'L' && Double.isFinite(program.rowLower(row))) {
        ranged.add(row);
      }
    }
    if (!ranged.isEmpty()) {
      line("RANGES");
    }
    for (int row : ranged) {
      entry("range", named.rows().get(row), program.rowUpper(row) - program.rowLower(row));
    }
  }

  /** Each lower bound is stated, and first, since readers differ on the defaults. */
  private void bounds() {
    line("BOUNDS");
    for (int i = 0; i < program.variables(); i++) {
      String tail = " bound " + named.variables().get(i);
      double lower = program.lower(i);
      double upper = program.upper(i);
      if (lower == upper) {
        line(" FX" + tail + " " + lower);
        continue;
      }
      line(
          Double.isFinite(lower)
              ? " LO" + tail + " " + lower
              : (Double.isFinite(upper) ? " MI" : " FR") + tail);
      if (Double.isFinite(upper)) {
        line(" UP" + tail + " " + upper);
      }
    }
  }
}
