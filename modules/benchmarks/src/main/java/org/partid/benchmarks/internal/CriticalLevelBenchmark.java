package org.partid.benchmarks.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;
import org.partid.method.LevelPrograms;
import org.partid.moments.Model;
import org.partid.projection.CalibratedProjection;
import org.partid.solver.CalibrationFamily;
import org.partid.solver.OrderStatistic;
import org.partid.solver.Solvers;

/**
 * One critical level, from a calibration family to its order statistic. Nothing is kept from one
 * call to the next, and {@code dense} pays for its answer check.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Threads(1)
@Fork(2)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
public class CriticalLevelBenchmark {
  @Param("")
  public String model = "";

  @Param("")
  public String target = "";

  /** The parameters' values in their order, separated by commas. */
  @Param("")
  public String at = "";

  private @Nullable CalibrationFamily family;
  private int rank;

  @Setup
  public void setUp() {
    Model loaded = Model.load(Path.of(model));
    double[] point = Arrays.stream(at.split(",")).mapToDouble(Double::parseDouble).toArray();
    LevelPrograms programs =
        CalibratedProjection.withDefaults()
            .withOptions(loaded.options())
            .levelPrograms(loaded, point, loaded.target(target))
            .orElseThrow();
    family = programs.family();
    rank = programs.rank();
  }

  /** The product's default route. */
  @Benchmark
  public double dense() {
    return through("dense").value();
  }

  /**
   * The same with the compiler's vectorizer off, which shows whether the loops over draws use it.
   */
  @Benchmark
  @Fork(value = 2, jvmArgsAppend = "-XX:-UseSuperWord")
  public double denseScalar() {
    return dense();
  }

  /** The fastest library, through the product, which checks every draw. */
  @Benchmark
  public double ojalgoChecked() {
    return through("ojalgo").value();
  }

  /** The product's route with {@code --lp glop}, which checks every draw. */
  @Benchmark
  public double glopChecked() {
    return through("glop").value();
  }

  /** GLOP at its best, with nothing of ours around it. */
  @Benchmark
  public double glopBare() {
    return BareGlop.orderStatistic(Objects.requireNonNull(family), rank);
  }

  OrderStatistic through(String backend) {
    return Solvers.withDefaults()
        .withLp(backend)
        .orderStatistic(Objects.requireNonNull(family), rank);
  }
}
