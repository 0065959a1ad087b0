package org.partid.backend.slp.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.partid.solver.LinearProgram;
import org.partid.solver.LpBackend;
import org.partid.solver.NlpBackend;
import org.partid.solver.NlpSettings;
import org.partid.solver.NlpSolution;
import org.partid.solver.NonlinearProgram;
import org.partid.solver.Polytope;
import org.partid.solver.Solution;
import org.partid.solver.Solvers;
import org.partid.solver.Status;
import org.partid.solver.VectorFunction;
import org.partid.solver.testkit.NlpConformance;

class SlpBackendTest extends NlpConformance {
  @Override
  protected NlpBackend backend() {
    return new SlpBackend();
  }

  /** The maximum of p'x over an ellipsoid with half-axes a is the length of (p_i a_i). */
  @Property(tries = 60, seed = "1")
  void reachesTheSupportOfThinEllipsoidsOnEitherLpBackEnd(@ForAll long seed, @ForAll boolean glop) {
    var random = new SplittableRandom(seed);
    int n = random.nextInt(1, 7);
    double[] axes = random.doubles(n).map(u -> Math.pow(10, -3 * u)).toArray();
    double[] direction = random.doubles(n, -1, 1).toArray();
    VectorFunction functions =
        (x, values, gradients) -> {
          VectorFunction.linear(0, direction).evaluate(x, values, gradients);
          values[1] = -1;
          for (int i = 0; i < n; i++) {
            values[1] += Math.pow(x[i] / axes[i], 2);
            if (gradients != null) {
              gradients[1][i] = 2 * x[i] / (axes[i] * axes[i]);
            }
          }
        };
    Polytope box =
        Polytope.box(random.doubles(n, -3, -1).toArray(), random.doubles(n, 1, 3).toArray());
    double support =
        Math.sqrt(
            IntStream.range(0, n).mapToDouble(i -> Math.pow(direction[i] * axes[i], 2)).sum());
    NlpSolution solution =
        Solvers.withDefaults()
            .withLp(glop ? "glop" : "dense")
            .solve(
                new NonlinearProgram(functions, 1, 0, box),
                random.doubles(n, -1, 1).toArray(),
                NlpSettings.of(1e-8 * support, 1e-7));
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    assertEquals(-support, solution.objective(), 1e-5 * support);
  }

  /** The last two rows are opposite to ten digits, as where two curved borders touch. */
  @Test
  void passesBetweenBordersThatTouch() {
    double[][] rows = {
      {1, 0, 0},
      {-0.00200872665808588, -0.05829272238003728, -0.02905599199543684},
      {-0.012223023315118474, -0.055134968788404994, 0.053298308004563116},
      {0.01803075750380775, 0.08133218981116859, -0.07862284496601195}
    };
    VectorFunction functions =
        (x, values, gradients) -> {
          for (int j = 0; j < rows.length; j++) {
            values[j] = rows[j][0] * x[0] + rows[j][1] * x[1] + rows[j][2] * x[2];
            if (gradients != null) {
              System.arraycopy(rows[j], 0, gradients[j], 0, x.length);
            }
          }
        };
    var program =
        new NonlinearProgram(
            functions, 3, 0, Polytope.box(new double[] {-1, -1, -1}, new double[] {1, 1, 1}));
    NlpSolution solution =
        Solvers.withDefaults()
            .withLp("dense")
            .solve(program, new double[3], NlpSettings.of(1e-6, 1e-6));
    assertEquals(Status.OPTIMAL, solution.status(), solution.message());
    assertEquals(-1, solution.objective(), 1e-6);
    assertEquals(0, program.violation(program.valuesAt(solution.point())), 1e-6);
  }

  @Test
  void reportsAnUnboundedProgram() {
    Polytope line = Polytope.box(new double[] {0}, new double[] {Double.POSITIVE_INFINITY});
    var program = new NonlinearProgram(VectorFunction.linear(0, -1), 0, 0, line);
    assertEquals(
        Status.UNBOUNDED,
        Solvers.withDefaults()
            .solve(program, new double[] {1}, NlpSettings.of(1e-6, 1e-6))
            .status());
  }

  @Test
  void failsWhenItsLinearProgramsDo() {
    var broken =
        new LpBackend() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public String description() {
            return name();
          }

          @Override
          public Session open(LinearProgram program) {
            return (variant, limits) -> Solution.without(Status.FAILED, "no");
          }
        };
    var program =
        new NonlinearProgram(
            VectorFunction.linear(0, 1), 0, 0, Polytope.box(new double[] {0}, new double[] {1}));
    NlpSolution solution =
        Solvers.withDefaults()
            .withLp(broken)
            .solve(program, new double[] {1}, NlpSettings.of(1e-6, 1e-6));
    assertEquals(Status.FAILED, solution.status());
  }
}
