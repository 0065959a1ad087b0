package org.partid.moments;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.RowProgram;

/** Moments that do not separate. Each distinct row is evaluated once, a block at a time. */
final class RowwiseMoments implements MomentBlock {
  /** The most memory that the table of resamples may take; past it, they are drawn anew. */
  static final long TABLE_BYTES = 128L << 20;

  /** A standard deviation this small beside the mean is the mean's rounding. */
  private static final double ROUNDING = 1e-15;

  private final int[] indices;
  private final List<Node> expressions;
  private final RowGroups groups;
  private final RowProgram valuesOnly;
  private final RowProgram withGradients;
  private final long tableBytes;

  /** Takes the moments by their index in the model. */
  RowwiseMoments(
      Graph graph, int parameters, Map<Integer, Node> moments, RowGroups groups, long tableBytes) {
    this.groups = groups;
    this.tableBytes = tableBytes;
    indices = moments.keySet().stream().mapToInt(Integer::intValue).toArray();
    expressions = List.copyOf(moments.values());
    Set<Node> inputs = new HashSet<>(Node.dataTerms(expressions));
    Function<Node, double @Nullable []> input = n -> inputs.contains(n) ? groups.values(n) : null;
    valuesOnly = new RowProgram(expressions, input, groups.count());
    withGradients =
        new RowProgram(Derivatives.append(graph, expressions, parameters), input, groups.count());
  }

  @Override
  public void evaluate(double[] parameters, MomentValues values) {
    if (!groups.design().isPlain()) {
      evaluateByUnits(parameters, values);
      return;
    }
    // Sums are of distances from the first row's value, so the variance does not cancel.
    double[] shifts = new double[indices.length];
    (values.hasGradients() ? withGradients : valuesOnly)
        .run(
            parameters,
            (first, count, block) -> {
              for (int m = 0; m < indices.length; m++) {
                shifts[m] = first == 0 ? block[m][0] : shifts[m];
                accumulate(m, shifts[m], first, count, block, values);
              }
            });
    for (int m = 0; m < indices.length; m++) {
      finish(indices[m], shifts[m], values);
    }
  }

  private void accumulate(
      int m, double shift, int first, int count, double[][] block, MomentValues sums) {
    int j = indices[m];
    double[] sizes = groups.sizes();
    double[] moment = block[m];
    double sum = 0;
    double squares = 0;
    for (int g = 0; g < count; g++) {
      double weighted = sizes[first + g] * (moment[g] - shift);
      sum += weighted;
      squares += weighted * (moment[g] - shift);
    }
    sums.means[j] += sum;
    sums.sds[j] += squares;
    int parameters = sums.hasGradients() ? sums.meanGradients[j].length : 0;
    for (int i = 0; i < parameters; i++) {
      if (expressions.get(m).uses(i)) {
        double[] derivative = block[indices.length + m * parameters + i];
        double slopes = 0;
        double products = 0;
        for (int g = 0; g < count; g++) {
          double weighted = sizes[first + g] * derivative[g];
          slopes += weighted;
          products += weighted * (moment[g] - shift);
        }
        sums.meanGradients[j][i] += slopes;
        sums.sdGradients[j][i] += products;
      }
    }
  }

  private void finish(int j, double shift, MomentValues values) {
    int n = groups.rows();
    double offset = values.means[j] / n;
    double sd = Math.sqrt(Math.max(0, values.sds[j] / n - offset * offset));
    values.means[j] = shift + offset;
    values.sds[j] = sd <= ROUNDING * Math.abs(values.means[j]) ? 0 : sd;
    for (int i = 0; values.hasGradients() && i < values.meanGradients[j].length; i++) {
      values.meanGradients[j][i] /= n;
      double covariance = values.sdGradients[j][i] / n - offset * values.meanGradients[j][i];
      values.sdGradients[j][i] = values.sds[j] == 0 ? 0 : covariance / sd;
    }
  }

  /** Returns each moment's value in each group. */
  private double[][] byGroup(double[] parameters) {
    double[][] values = new double[indices.length][groups.count()];
    valuesOnly.run(parameters, RowProgram.copyInto(values));
    return values;
  }

  /**
   * With weights, clusters or blocks a variance needs the mean first, and its gradient the
   * deviations.
   */
  private void evaluateByUnits(double[] parameters, MomentValues values) {
    Design design = groups.design();
    double[][] onSd = byGroup(parameters);
    for (int m = 0; m < indices.length; m++) {
      double[] column = groups.byRow(onSd[m]);
      double[] deviations = design.deviations(column);
      double mean = design.mean(column);
      double sd = Math.sqrt(Vectors.dot(deviations, deviations));
      values.means[indices[m]] = mean;
      values.sds[indices[m]] = sd <= ROUNDING * Math.abs(mean) ? 0 : sd;
      Arrays.fill(onSd[m], 0);
      if (values.hasGradients() && values.sds[indices[m]] > 0) {
        Vectors.addMultiple(onSd[m], 1 / sd, groups.sums(design.varianceSlopes(deviations)));
      }
    }
    if (values.hasGradients()) {
      withGradients.run(
          parameters, (first, count, block) -> addSlopes(onSd, first, count, block, values));
    }
  }

  private void addSlopes(
      double[][] onSd, int first, int count, double[][] block, MomentValues values) {
    double[] sizes = groups.sizes();
    int parameters = values.meanGradients[0].length;
    for (int k = 0; k < indices.length * parameters; k++) {
      int m = k / parameters;
      double[] derivative = block[indices.length + k];
      for (int g = 0; g < count && expressions.get(m).uses(k % parameters); g++) {
        values.meanGradients[indices[m]][k % parameters] +=
            sizes[first + g] * derivative[g] / groups.rows();
        values.sdGradients[indices[m]][k % parameters] += onSd[m][first + g] * derivative[g];
      }
    }
  }

  @Override
  public Deviations resample(Resamples resamples, int draws) {
    return new RowwiseDeviations(indices, groups, this::byGroup, resamples, draws, tableBytes);
  }
}
