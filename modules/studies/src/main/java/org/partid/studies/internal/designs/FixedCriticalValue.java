package org.partid.studies.internal.designs;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.partid.method.Method;
import org.partid.method.Provenance;
import org.partid.moments.Model;
import org.partid.moments.MomentValues;
import org.partid.studies.internal.Result;
import org.partid.studies.internal.Work;

/**
 * Kaido, Li and Rysman's intervals (14) and (15), for moments {@code theta <= E[..]}. Their
 * critical value is fixed, and right only for the design's analytic moments, so it is no method of
 * the product.
 *
 * @param simulations R; any number, for analytic moments
 * @param level the confidence level
 */
record FixedCriticalValue(int simulations, double level) implements Work {
  @Override
  public String label() {
    return "the interval with a fixed critical value";
  }

  @Override
  public List<Result> run(Model given, Method method, long seed, Consumer<Provenance> notes) {
    Model model = Work.simulated(given, simulations, seed);
    int count = model.moments().size();
    MomentValues atZero = model.evaluate(new double[1]);
    double least = IntStream.range(0, count).mapToDouble(j -> -atZero.mean(j)).min().orElseThrow();
    // pnorm(x) is uniform, so its variance is 1/12.
    double critical =
        NormalDistribution.of(0, 1).inverseCumulativeProbability(Math.pow(level, 1.0 / count))
            / Math.sqrt(12);
    return List.of(
        Result.of(Double.NEGATIVE_INFINITY, least + critical / Math.sqrt(model.observations())));
  }
}
