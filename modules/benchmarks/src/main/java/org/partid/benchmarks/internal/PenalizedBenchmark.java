package org.partid.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.partid.data.Table;
import org.partid.moments.Model;
import org.partid.semiinfinite.Penalized;

/** A whole penalized interval with default options, from the CSV file on, in a heap of 1 GB. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-XX:+UseSerialGC", "-Xmx1g"})
@Warmup(iterations = 3)
@Measurement(iterations = 5)
public class PenalizedBenchmark {
  private static final int REGRESSORS = 10;

  @Param({"100000", "1000000"})
  public int rows;

  private Path file = Path.of("");

  @Setup
  public void write() throws IOException {
    file = FlynnDesign.write(rows, REGRESSORS);
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public double interval() {
    Model model = Model.parse(FlynnDesign.monotone(REGRESSORS), Table.read(file));
    return Penalized.withDefaults().interval(model, "total").upper();
  }
}
