package org.partid.solver;

/**
 * The least and greatest sizes among some numbers, leaving out zeros and infinities. With no
 * others, the least is infinite and the greatest 0.
 */
final class Magnitudes {
  double least = Double.POSITIVE_INFINITY;
  double greatest;

  static Magnitudes ofBounds(LinearProgram program) {
    var sizes = new Magnitudes();
    for (int i = 0; i < program.variables(); i++) {
      sizes.add(program.lower(i));
      sizes.add(program.upper(i));
    }
    for (int row = 0; row < program.rows(); row++) {
      if (program.firstEntry(row) < program.firstEntry(row + 1)) {
        sizes.add(program.rowLower(row));
        sizes.add(program.rowUpper(row));
      }
    }
    return sizes;
  }

  static Magnitudes ofCosts(LinearProgram program) {
    var sizes = new Magnitudes();
    for (int i = 0; i < program.variables(); i++) {
      sizes.add(program.cost(i));
    }
    return sizes;
  }

  private void add(double value) {
    double size = Math.abs(value);
    if (size < least && size > 0) {
      least = size;
    }
    if (size > greatest && size < Double.POSITIVE_INFINITY) {
      greatest = size;
    }
  }
}
