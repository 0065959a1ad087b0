package org.partid.benchmarks.internal;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.moments.Model;
import org.partid.moments.Setting;

/** One test and one whole interval on an intersection bound, with nothing kept between runs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SimulatedBenchmark {
  @Param("smoothed")
  public String method = "";

  private Method configured(Model model) {
    return Methods.configured(
        model,
        Map.of(
            "method",
            new Setting(method, "the benchmark"),
            "simulations",
            new Setting("5", "the benchmark")));
  }

  @Benchmark
  public double oneTest() {
    Model model = IntersectionDesign.model(1000, 5, 1);
    return configured(model).test(model, new double[] {0.52}, null).criticalValue();
  }

  @Benchmark
  public double wholeInterval() {
    Model model = IntersectionDesign.model(1000, 5, 1);
    return configured(model).intervals(model, model.targets()).intervals().get(0).upper();
  }
}
