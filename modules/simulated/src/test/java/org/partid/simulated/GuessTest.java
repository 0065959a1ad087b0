package org.partid.simulated;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.partid.method.ConfiguredMethod;
import org.partid.method.Interval;
import org.partid.method.Option;
import org.partid.method.Procedure;
import org.partid.method.internal.SearchOptions;
import org.partid.moments.Model;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.Inversion;
import org.partid.solver.Role;

/** A referee's wrong guesses move no end. */
class GuessTest {
  private static final double LEVEL = 2;

  /** Accepts the ball of radius 1 around 0.3, though its referee guesses at a lower level. */
  private record Ball(double guess) implements Acceptance {
    @Override
    public Reading read(double[] point) {
      return new Distance(
          1 + Math.sqrt(Arrays.stream(point).map(v -> (v - 0.3) * (v - 0.3)).sum()));
    }

    @Override
    public Referee referee() {
      return (reading, mayGuess) ->
          mayGuess && reading.statistic() > guess
              ? new Ruling(guess, true)
              : new Ruling(LEVEL, false);
    }

    @Override
    public boolean isContinuous() {
      return false;
    }

    @Override
    public boolean isCostly() {
      return true;
    }
  }

  private record Distance(double statistic) implements Acceptance.Reading {
    @Override
    public double[] rows() {
      return new double[] {statistic};
    }

    @Override
    public double[] units() {
      return new double[] {1};
    }

    @Override
    public double[] pieces() {
      return rows();
    }

    @Override
    public double level() {
      return LEVEL;
    }

    @Override
    public double ceiling() {
      return LEVEL;
    }
  }

  /** Inverts the ball, whatever the model's moments. */
  private static final class Guessing extends ConfiguredMethod<Guessing> {
    Guessing(Configuration configuration) {
      super(configuration);
    }

    Guessing() {
      this(Configuration.DEFAULT);
    }

    Interval invert(Model model, double guess) {
      return new Inversion(name(), model, true, configuration(), Set.of(Role.OUTER))
          .intervals(
              List.of(model.target("b")),
              new Ball(guess),
              point -> {
                throw new AssertionError("the set was found empty");
              })
          .intervals()
          .get(0);
    }

    @Override
    protected Guessing copy(Configuration changed) {
      return new Guessing(changed);
    }

    @Override
    public String name() {
      return "guessing";
    }

    @Override
    public String description() {
      return name();
    }

    @Override
    public List<Option<?>> options() {
      return SearchOptions.withDraws();
    }

    @Override
    protected Procedure procedure(Model model) {
      throw new UnsupportedOperationException();
    }
  }

  /** A guess of 1.8 would shorten the interval by a fifth, and one of 0.5 would empty it. */
  @ParameterizedTest
  @CsvSource({"false, 1.8", "false, 0.5", "true, 1.8", "true, 0.5"})
  void theEndsAreThoseOfTheTrueLevel(boolean plane, double guess) {
    String box = "parameters: {%sb: [-3, 3]}".formatted(plane ? "a: [-3, 3], " : "");
    Interval interval = new Guessing().invert(new Samples(1, 20).model(box, "b <= E[x]"), guess);
    assertEquals(-0.7, interval.lower(), 0.005);
    assertEquals(1.3, interval.upper(), 0.005);
    assertEquals(List.of(), interval.gaps());
  }
}
