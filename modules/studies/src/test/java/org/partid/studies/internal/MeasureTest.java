package org.partid.studies.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.partid.moments.internal.Draws;
import org.partid.studies.internal.designs.Designs;

class MeasureTest {
  private static final Probe ANY = Designs.named("flynn-miv").orElseThrow().example();

  @Test
  void falseCoverageIsCorrectedOnlyForTooLittleCoverage() {
    Measure measure = Measure.correctedFalseCoverage(ANY, ANY, 0.9);
    // The true value's statistics are 1 to 100, and the false one's 31 to 130.
    DoubleUnaryOperator corrected =
        critical ->
            measure
                .summary()
                .apply(
                    IntStream.rangeClosed(1, 100)
                        .mapToObj(k -> new double[][] {{k + 30, critical}, {k, critical}})
                        .toList())
                .value();
    assertEquals(0.6, corrected.applyAsDouble(70));
    assertEquals(0.6, corrected.applyAsDouble(90));
    assertEquals(0.69, corrected.applyAsDouble(99));
  }

  @Test
  void eachErrorIsTheSpreadOverStudies() {
    var random = new SplittableRandom(1);
    for (Measure measure :
        List.of(
            Measure.coverage(ANY),
            Measure.correctedFalseCoverage(ANY, ANY, 0.95),
            Measure.median("", ANY, own -> own[0]),
            Measure.mean("", ANY, own -> own[0]),
            Measure.rootMeanSquare("", ANY, own -> own[0]))) {
      List<Measure.Figure> figures =
          Stream.generate(
                  () ->
                      Stream.generate(
                              () ->
                                  new double[][] {
                                    {2 + random.nextGaussian(), 1}, {random.nextGaussian(), 1}
                                  })
                          .limit(400)
                          .toList())
              .limit(300)
              .map(measure.summary())
              .toList();
      double spread = Draws.sd(figures.stream().mapToDouble(Measure.Figure::value).toArray());
      assertEquals(
          1,
          figures.stream().mapToDouble(Measure.Figure::se).average().orElseThrow() / spread,
          0.15);
    }
  }

  @Property(seed = "1", tries = 200)
  void anOutcomeSurvivesItsLine(@ForAll String text, @ForAll long bits) {
    String message =
        "!" + new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    double[] values = {Double.longBitsToDouble(bits), Double.NEGATIVE_INFINITY, -0.0};
    var outcome =
        new Outcome(
            List.of(Result.of(values), Result.EMPTY, Result.failed(message)),
            List.of(message),
            List.of(),
            0.25);
    String line = Outcome.encode(List.of(outcome, outcome));
    assertTrue(line.matches("[ -~\\t]+"));
    Outcome read = Outcome.decode(line).get(1);
    assertArrayEquals(values, read.results().get(0).values());
    assertTrue(read.results().get(1).isEmpty());
    assertEquals(message, read.results().get(2).failure());
    assertEquals(List.of(message), read.warnings());
  }
}
