package org.partid.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.partid.data.Table;
import org.partid.moments.Model;
import org.partid.semiinfinite.Penalized;
import org.partid.solver.LinearProgram;
import org.partid.solver.Objective;
import org.partid.solver.PenalizedProgram;
import org.partid.solver.Solvers;

/**
 * One penalized program of over 100,000 rows: by adding violated rows, and whole. Building the
 * whole program is not timed, though making rows is part of generating them.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class RowGenerationBenchmark {
  private static final int REGRESSORS = 10;
  private static final double EPSILON = 0.2;
  private static final double AGREEMENT = 1e-7;
  private static final Objective TOTAL =
      Objective.linear(0, DoubleStream.generate(() -> 1).limit(REGRESSORS).toArray()).reversed();

  @Param({"increasing", "associated"})
  public String family = "";

  @Param({"dense", "glop", "clp", "ojalgo", "commons-math", "joptimizer"})
  public String lp = "";

  private @Nullable PenalizedProgram program;
  private @Nullable LinearProgram whole;

  @Setup
  public void setUp() throws IOException {
    Path file = FlynnDesign.write(100_000, REGRESSORS);
    Table data = Table.read(file);
    Files.delete(file);
    boolean cells = family.equals("increasing");
    String text =
        cells
            ? FlynnDesign.monotone(REGRESSORS)
            : FlynnDesign.model(REGRESSORS, "  - E[e + 20 | x1, x2] associated");
    program =
        Penalized.withDefaults().withDivisions(cells ? 142 : 18).program(Model.parse(text, data));
    whole = program.at(EPSILON).lower(TOTAL);
    if (whole.rows() < 100_000
        || !(Math.abs(generated() - whole()) <= AGREEMENT * Math.abs(generated()))) {
      throw new IllegalStateException("the program is too small, or the routes disagree");
    }
  }

  @Benchmark
  public double generated() {
    return Solvers.withDefaults()
        .withLp(lp)
        .solve(Objects.requireNonNull(program), TOTAL, EPSILON)
        .get(0)
        .value();
  }

  @Benchmark
  public double whole() {
    return Solvers.withDefaults().withLp(lp).solve(Objects.requireNonNull(whole)).objective();
  }
}
