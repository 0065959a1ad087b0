package org.partid.moments;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Undefined;
import org.partid.moments.internal.language.Condition;

/** A model's moments, and their evaluation: through the compiled blocks, and any first stage. */
final class MomentSet {
  final List<Moment> moments;
  final MomentRows rows;
  final @Nullable FirstStage stage;

  final Graph graph;
  final Design design;
  final int main;
  final Lazy<Correlations> correlations;
  private final int all;
  private final long tableBytes;

  /** Compiling takes passes over the data that a method which sums by cell never needs. */
  private final Lazy<MomentCompiler> compiled;

  private SoftReference<Drawn> last = new SoftReference<>(null);

  private SoftReference<Resimulation.Shared> resimulated = new SoftReference<>(null);

  private record Drawn(long seed, int draws, Resampling resampling) {}

  /** Takes the number of main parameters, and the most memory for a table of resamples. */
  MomentSet(
      Graph graph,
      Design design,
      List<Condition> conditions,
      int main,
      @Nullable FirstStage stage,
      long tableBytes) {
    this.graph = graph;
    this.design = design;
    this.main = main;
    this.stage = stage;
    this.tableBytes = tableBytes;
    int count = main + (stage == null ? 0 : stage.names().size());
    all = count;
    var compiler =
        new Lazy<>(graph, () -> new MomentCompiler(graph, design, conditions, count, tableBytes));
    compiled = compiler;
    rows = new MomentRows(graph, conditions, main, all);
    Map<Node, RowFunction> functions = new HashMap<>();
    Map<Node, Covariate> covariates = new HashMap<>();
    List<Moment> built = new ArrayList<>();
    for (Condition condition : conditions) {
      int index = built.size();
      built.add(
          new Moment(
              design,
              condition,
              functions.computeIfAbsent(
                  condition.excess(), n -> new RowFunction(graph, n, main, stage)),
              condition.given().stream()
                  .map(z -> covariates.computeIfAbsent(z.node(), unused -> new Covariate(z)))
                  .toList(),
              () -> compiler.get().structures.get(index)));
    }
    moments = List.copyOf(built);
    correlations = new Lazy<>(graph, () -> new Correlations(this));
  }

  /** Returns the main parameters, and then any first stage's estimates. */
  double[] withEstimates(double[] at) {
    return stage == null ? at : stage.fit(at).all();
  }

  /** Returns other moments of the same sample and parameters. */
  MomentSet with(List<Condition> conditions) {
    return new MomentSet(graph, design, conditions, main, stage, tableBytes);
  }

  MomentValues evaluate(double[] at, boolean gradients) {
    return evaluate(at, fit(at), gradients);
  }

  private FirstStage.@Nullable Fit fit(double[] at) {
    if (at.length != main) {
      throw new IllegalArgumentException(at.length + " values for " + main + " parameters");
    }
    return stage == null ? null : stage.fit(at);
  }

  private MomentValues evaluate(double[] at, FirstStage.@Nullable Fit fit, boolean gradients) {
    return fit == null
        ? inAll(at, gradients)
        : EstimatedMoments.chained(inAll(fit.all(), gradients), fit, main);
  }

  private MomentValues inAll(double[] point, boolean gradients) {
    var values = new MomentValues(moments.size(), all, gradients);
    for (MomentBlock block : compiled.get().blocks) {
      block.evaluate(point, values);
    }
    return values;
  }

  MomentValues evaluateForStudentizing(double[] at, boolean gradients) {
    FirstStage.Fit fit = fit(at);
    MomentValues values = evaluate(at, fit, gradients);
    if (fit == null) {
      return values;
    }
    double[] errors = fit.error().of(point -> inAll(point, false).means, fit.all(), values.means);
    for (int j = 0; j < errors.length; j++) {
      values.stageErrors[j] = Math.sqrt(design.units()) * errors[j];
      double least = FirstStageError.LEAST_SHARE * values.stageErrors[j];
      if (values.sds[j] < least) {
        values.sds[j] = least;
        if (gradients) {
          // The floor's own slope is of a lower order than the mean's, wherever the moment binds.
          Arrays.fill(values.sdGradients[j], 0);
        }
      }
    }
    return values;
  }

  MomentValues evaluateWithFirstStageError(double[] at) {
    MomentValues values = evaluate(at, false);
    if (stage != null && values.firstUndefined().isEmpty()) {
      double[] adjusted =
          new EstimatedMoments(stage, rows, moments.size(), design).adjustedDeviations(at);
      // A first stage that fits a moment exactly leaves only the rounding of its variance.
      Arrays.setAll(values.sds, j -> Math.max(adjusted[j], 1e-4 * values.sds[j]));
    }
    return values;
  }

  /**
   * Keeps the last resamples while there is memory to spare, so that several methods share them.
   */
  synchronized Resampling resample(long seed, int draws) {
    Drawn known = last.get();
    if (known == null || known.seed != seed || known.draws != draws) {
      Resamples resamples = Resamples.of(design, seed);
      known =
          new Drawn(
              seed,
              draws,
              stage == null
                  ? byBlocks(resamples, draws)
                  : new EstimatedMoments(stage, rows, moments.size(), design)
                      .resample(resamples, draws));
      last = new SoftReference<>(known);
    }
    return known.resampling;
  }

  /** Likewise for what a resimulation computes once. */
  synchronized Resimulation.Shared resimulated(Resamples resamples, int draws) {
    List<Object> key = List.of(resamples.identity(), draws);
    Resimulation.Shared known = resimulated.get();
    if (known == null || !known.key.equals(key)) {
      known = new Resimulation.Shared(key);
      resimulated = new SoftReference<>(known);
    }
    return known;
  }

  private Resampling byBlocks(Resamples resamples, int draws) {
    var parts =
        compiled.get().blocks.stream().map(block -> block.resample(resamples, draws)).toList();
    return new Resampling() {
      @Override
      public double[][] deviations(double[] at) {
        double[][] deviations = new double[moments.size()][draws];
        parts.forEach(part -> part.addAll(at, deviations));
        return deviations;
      }

      @Override
      public UnaryOperator<double[]> draw(int draw) {
        var own = parts.stream().map(part -> part.draw(draw)).toList();
        return at -> {
          double[] deviations = new double[moments.size()];
          own.forEach(part -> part.accept(at, deviations));
          return deviations;
        };
      }
    };
  }

  /** Returns where a moment first stops being a finite number, if it does in some row. */
  Optional<Undefined> undefined(int moment, double[] at) {
    return Undefined.find(graph, moments.get(moment).condition().excess(), withEstimates(at));
  }
}
