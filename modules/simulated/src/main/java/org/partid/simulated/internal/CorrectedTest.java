package org.partid.simulated.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Resimulation;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.search.Acceptance;
import org.partid.moments.internal.search.StudentizedMoments;

/**
 * A corrected test at one parameter value. The resamples wait until they are needed. For one
 * thread.
 */
final class CorrectedTest implements Acceptance.Reading {
  final SampleRows sample;
  private final SimulatedJob job;
  private final double[] exact;
  private Resimulation.@Nullable Moments resampled;

  CorrectedTest(SimulatedJob job, SampleRows sample) {
    this.job = job;
    this.sample = sample;
    exact = job.correction.rows(sample);
  }

  /** Returns the rows with their infinities. */
  double[] exactRows() {
    return exact;
  }

  @Override
  public double statistic() {
    return StudentizedMoments.bounded(job.correction.excess(exact));
  }

  @Override
  public double[] rows() {
    return Arrays.stream(exact).map(StudentizedMoments::bounded).toArray();
  }

  @Override
  public double[] units() {
    return IntStream.range(0, exact.length)
        .mapToDouble(
            row ->
                exact[row] == 0 || Double.isInfinite(exact[row])
                    ? sample.sd(row) / sample.root
                    : Math.abs(sample.mean(row) / exact[row]))
        .toArray();
  }

  @Override
  public double[] scales() {
    return job.correction.scales(sample);
  }

  @Override
  public double[] pieces() {
    return job.correction.allowance().isEmpty() ? rows() : new double[] {statistic()};
  }

  private Resimulation.Moments resampled() {
    resampled = resampled != null ? resampled : job.resimulation.at(sample.point);
    return resampled;
  }

  /** A draw with no value counts as larger than any statistic. */
  @Override
  public double[] draws() {
    return counted(job.correction.draws(sample, resampled()));
  }

  /** Returns the draws with some numbers. */
  double[] draws(int[] numbers) {
    return counted(job.correction.draws(sample, job.resimulation.at(sample.point, numbers)));
  }

  private double[] counted(double[] draws) {
    job.inversion.drawsFailed((int) Arrays.stream(draws).filter(Double::isNaN).count());
    return settled(draws);
  }

  private static double[] settled(double[] draws) {
    Arrays.setAll(draws, b -> Double.isFinite(draws[b]) ? draws[b] : StudentizedMoments.FAILED);
    return draws;
  }

  @Override
  public double level() {
    return Draws.orderStatistic(draws(), job.rank);
  }

  @Override
  public double ceiling() {
    return Draws.orderStatistic(settled(job.correction.ceilings(sample, resampled())), job.rank);
  }
}
