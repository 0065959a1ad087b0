package org.partid.studies.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.partid.data.Table;
import org.partid.method.Option;
import org.partid.moments.internal.language.Generator;
import org.partid.moments.internal.language.StudyFile;

/**
 * How a sample is drawn, and what is true of it.
 *
 * @param name for messages
 * @param text the generator's source
 * @param rows the sample's size
 * @param constants numbers in place of the generator's {@code let}s
 * @param identified each target's identified set, where it is known
 */
public record Population(
    String name,
    String text,
    int rows,
    Map<String, Double> constants,
    Map<String, Range> identified) {
  public static final Option<Long> SIZE =
      Option.whole(Generator.SIZE, "The number of rows.", 2, Generator.MOST_ROWS);

  /** The least and the greatest value of a target that the population allows. */
  public record Range(double lower, double upper) {
    public static Range of(double point) {
      return new Range(point, point);
    }
  }

  public Population {
    constants = Collections.unmodifiableMap(new TreeMap<>(constants));
    identified = Collections.unmodifiableMap(new LinkedHashMap<>(identified));
  }

  public Range range(String target) {
    return Objects.requireNonNull(identified.get(target));
  }

  public Population withRows(int other) {
    return new Population(name, text, other, constants, identified);
  }

  Generator generator() {
    return new StudyFile(name, text).generator();
  }

  /** Draws the sample that has some seed. */
  public Table draw(long seed) {
    return generator().draw(rows, constants, seed);
  }
}
