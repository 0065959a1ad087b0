package org.partid.data;

import java.util.BitSet;
import java.util.List;

/**
 * A row of a text file or of a sheet that is not empty.
 *
 * @param number where it starts, from 1
 * @param cells with no spaces around them
 * @param numeric the cells that the file holds as numbers, which are then in Java's own spelling
 */
record Line(int number, List<String> cells, BitSet numeric) {
  static String trim(String cell) {
    return cell.replace('\u00A0', ' ').strip();
  }

  /** Returns the number of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  long numbers() {
    return cells.stream().filter(Numerals::isNumber).count();
  }
}
