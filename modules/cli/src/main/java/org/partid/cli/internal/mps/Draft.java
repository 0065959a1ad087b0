package org.partid.cli.internal.mps;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Words;
import org.partid.solver.LinearProgram;

/** What the lines of an MPS file mean, and the program that they add up to. */
final class Draft {
  /** A bound this large is infinite. Writers use 1e20 or 1e30 for that. */
  private static final double HUGE = 1e20;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Map<String, Row> rows = new LinkedHashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private @Nullable String objective;
  private String sense = "";

  private static final class Row {
    final char type;
    final Map<Integer, Double> entries = new TreeMap<>();
    @Nullable Double side;
    @Nullable Double range;

    Row(char type) {
      this.type = type;
    }

    double lower() {
      return switch (type) {
        case 'N' -> -INFINITY;
        case 'L' -> range == null ? -INFINITY : side() - Math.abs(range);
        case 'G' -> side();
        default -> side() + (range == null ? 0 : Math.min(0, range));
      };
    }

    double upper() {
      return switch (type) {
        case 'N' -> INFINITY;
        case 'L' -> side();
        case 'G' -> range == null ? INFINITY : side() + Math.abs(range);
        default -> side() + (range == null ? 0 : Math.max(0, range));
      };
    }

    double side() {
      return side == null ? 0 : side;
    }
  }

  private static final class Variable {
    final int index;
    double lower;
    double upper = INFINITY;
    boolean lowerIsSet;

    Variable(int index) {
      this.index = index;
    }
  }

  void sense(String word) {
    if (!word.matches("(?i)(MAX|MIN)(IMI[ZS]E)?")) {
      throw new MpsError(MpsError.quote(word) + " is no objective sense", "Write MAX or MIN.");
    }
    sense = word.toUpperCase(Locale.ROOT);
  }

  boolean hasSense() {
    return !sense.isEmpty();
  }

  void objective(String name) {
    objective = name;
  }

  void row(String type, String name) {
    if (!type.matches("(?i)[NLGE]")) {
      throw new MpsError("there is no row type " + MpsError.quote(type), "Use N, L, G or E.");
    }
    var row = new Row(Character.toUpperCase(type.charAt(0)));
    if (rows.put(name, row) != null) {
      throw new MpsError("the row " + MpsError.quote(name) + " is named twice", "Rename one.");
    }
    objective = objective == null && row.type == 'N' ? name : objective;
  }

  void requireRow(String name) {
    if (!rows.containsKey(name)) {
      throw new MpsError(
          "ROWS has no row " + MpsError.quote(name),
          rows.isEmpty() ? "Put ROWS first." : Words.suggest(name, rows.keySet()));
    }
  }

  private Row find(String name) {
    requireRow(name);
    return Objects.requireNonNull(rows.get(name));
  }

  boolean hasVariable(String name) {
    return variables.containsKey(name);
  }

  void entry(String variable, String row, double value) {
    int index = variables.computeIfAbsent(variable, key -> new Variable(variables.size())).index;
    if (Math.abs(value) >= HUGE) {
      throw new MpsError("a coefficient cannot be infinite", "Keep it below 1e20 in size.");
    }
    if (find(row).entries.put(index, value) != null) {
      throw new MpsError(
          MpsError.quote(variable) + " has a second entry in the row " + MpsError.quote(row),
          "Give each coefficient once.");
    }
  }

  void side(String name, double value, boolean isRange) {
    Row row = find(name);
    if ((isRange ? row.range : row.side) != null) {
      throw new MpsError("the row " + MpsError.quote(name) + " is given twice", "Keep one.");
    }
    if (row.type == 'N' && (isRange || Math.abs(value) >= HUGE)) {
      throw new MpsError(
          MpsError.quote(name) + " is of type N, so it takes no range and no infinite constant",
          "Remove the entry.");
    }
    if (isRange) {
      row.range = widen(value);
    } else {
      row.side = widen(value);
    }
    requireReachable(name, row.lower(), row.upper());
  }

  void bound(String type, String name, double given) {
    Variable variable = variables.get(name);
    if (variable == null) {
      throw new MpsError(
          "COLUMNS has no variable " + MpsError.quote(name),
          variables.isEmpty() ? "Put COLUMNS first." : Words.suggest(name, variables.keySet()));
    }
    double value = widen(given);
    switch (type) {
      case "LO", "FX" -> variable.lower = value;
      case "MI", "FR" -> variable.lower = -INFINITY;
      default -> {}
    }
    switch (type) {
      case "UP", "FX" -> variable.upper = value;
      case "PL", "FR" -> variable.upper = INFINITY;
      default -> {}
    }
    requireReachable(name, variable.lower, variable.upper);
    variable.lowerIsSet |= !type.equals("UP") && !type.equals("PL");
  }

  private static double widen(double value) {
    return Math.abs(value) >= HUGE ? value * INFINITY : value;
  }

  private static void requireReachable(String name, double lower, double upper) {
    if (!(lower < INFINITY && upper > -INFINITY)) {
      throw new MpsError(
          "this makes " + MpsError.quote(name) + " infinite",
          "Check the sign; a size of 1e20 or more means infinity.");
    }
  }

  NamedProgram finish(List<String> warnings) {
    if (variables.isEmpty()) {
      throw new MpsError("the program has no variables", "List them under COLUMNS.");
    }
    Row costs = objective == null ? new Row('N') : rows.get(objective);
    if (costs == null || costs.type != 'N') {
      throw new MpsError("OBJNAME names no row of type N", "Correct it, or remove it.");
    }
    double[] cost = new double[variables.size()];
    costs.entries.forEach((index, value) -> cost[index] = value);
    LinearProgram.Builder builder =
        sense.startsWith("MAX") ? LinearProgram.maximize(cost) : LinearProgram.minimize(cost);
    List<String> names = new ArrayList<>();
    List<String> notes = new ArrayList<>(warnings);
    rows.forEach(
        (name, row) -> {
          if (!name.equals(objective)) {
            names.add(name);
            builder.row(
                row.lower(),
                row.entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
                row.entries.values().stream().mapToDouble(Double::doubleValue).toArray(),
                row.upper());
          }
        });
    variables.forEach(
        (name, variable) -> {
          if (!variable.lowerIsSet && variable.upper < 0) {
            variable.lower = -INFINITY;
            notes.add(
                MpsError.quote(name)
                    + " has a negative upper bound and no lower one, so it is unbounded below");
          }
          boolean crossed = variable.lower > variable.upper;
          builder.bounds(variable.index, variable.lower, crossed ? INFINITY : variable.upper);
          if (crossed) {
            // A program cannot hold crossed bounds, so the upper one becomes a row.
            names.add(name);
            builder.row(-INFINITY, new int[] {variable.index}, new double[] {1}, variable.upper);
            notes.add("the lower bound of " + MpsError.quote(name) + " is above its upper bound");
          }
        });
    return new NamedProgram(
        builder.build(), -costs.side(), List.copyOf(variables.keySet()), names, notes);
  }
}
