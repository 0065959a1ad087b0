package org.partid.studies.internal.designs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.partid.studies.internal.StudyDesign;

/** The designs that come with partid. */
public final class Designs {
  private static final List<StudyDesign> ALL =
      List.of(
          new MarketTypes(),
          new NormalEntry(NormalEntry.Variant.DGP1),
          new NormalEntry(NormalEntry.Variant.DGP2),
          new NormalEntry(NormalEntry.Variant.DGP3),
          new QuantileSelection(false),
          new QuantileSelection(true),
          new IntervalOutcome(),
          new CovariateEntry(),
          new MonotoneInstruments(),
          new IntersectionBound(),
          new SimulatedEntry());

  private Designs() {}

  public static List<String> names() {
    return ALL.stream().map(StudyDesign::name).toList();
  }

  public static Optional<StudyDesign> named(String name) {
    return ALL.stream().filter(design -> design.name().equals(name)).findFirst();
  }

  /** Returns a paper's figure for each row of a table; NaN for one that we lack. */
  public static double[] published(StudyDesign design, String table) {
    try (InputStream file =
        Objects.requireNonNull(
            Designs.class.getResourceAsStream(design.name() + "-" + table + ".txt"))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(line -> Arrays.stream(line.split(" ", -1)))
          .mapToDouble(figure -> figure.equals("-") ? Double.NaN : Double.parseDouble(figure))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
