package org.partid.benchmarks.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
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
import org.partid.conditional.Conditional;
import org.partid.method.Criterion;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.solver.Solvers;

/**
 * One bootstrap test of a model with inequalities on one set of variables, after the first test.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class ConditionalBenchmark {
  private static final int DRAWS = 1001;
  private static final double AGREEMENT = 1e-8;

  @Param("")
  public String file = "";

  /** The parameters' values in their order, separated by commas. */
  @Param("")
  public String at = "";

  private final Map<String, Function<double[], TestResult>> testers = new HashMap<>();
  private double[] point = {};
  private @Nullable RowByRow plain;

  @Setup
  public void setUp() {
    Model model = Model.load(Path.of(file));
    point = Arrays.stream(at.split(",")).mapToDouble(Double::parseDouble).toArray();
    Conditional method =
        Conditional.withDefaults()
            .withDraws(DRAWS)
            .withCritical(Conditional.Critical.GMS_BOOTSTRAP);
    Conditional qlr = method.withCriterion(Criterion.QLR);
    testers.put("max", method.tester(model));
    testers.put("qlr", qlr.tester(model));
    testers.put("ojalgo", qlr.withSolvers(Solvers.withDefaults().withQp("ojalgo")).tester(model));
    plain = new RowByRow(model, DRAWS);
    if (!(Math.abs(max() / rowByRow() - 1) <= AGREEMENT
        && Math.abs(qlr() / qlrOnOjalgo() - 1) <= AGREEMENT)) {
      throw new IllegalStateException("the routes disagree");
    }
  }

  private double critical(String tester) {
    return Objects.requireNonNull(testers.get(tester)).apply(point).criticalValue();
  }

  @Benchmark
  public double max() {
    return critical("max");
  }

  @Benchmark
  public double qlr() {
    return critical("qlr");
  }

  @Benchmark
  public double qlrOnOjalgo() {
    return critical("ojalgo");
  }

  @Benchmark
  public double rowByRow() {
    return Objects.requireNonNull(plain).criticalValue(point);
  }
}
