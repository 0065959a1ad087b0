package org.partid.moments;

import java.util.Arrays;
import java.util.HashSet;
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
  /** The most memory that the table of resamples may take; the draws past it are made anew. */
  static final long TABLE_BYTES = 128L << 20;

  private final RowLayout layout;
  private final RowGroups groups;
  private final int parameters;
  private final RowProgram valuesOnly;
  private final RowProgram withGradients;
  private final long tableBytes;

  RowwiseMoments(Graph graph, int parameters, RowLayout layout, long tableBytes) {
    this.layout = layout;
    this.parameters = parameters;
    this.tableBytes = tableBytes;
    groups = layout.groups;
    Set<Node> inputs = new HashSet<>(Node.dataTerms(layout.bases));
    Function<Node, double @Nullable []> input = n -> inputs.contains(n) ? groups.values(n) : null;
    valuesOnly = new RowProgram(layout.bases, input, groups.count());
    withGradients =
        new RowProgram(Derivatives.append(graph, layout.bases, parameters), input, groups.count());
  }

  @Override
  public void evaluate(double[] point, MomentValues values) {
    if (!groups.design().isPlain()) {
      evaluateByUnits(point, values);
      return;
    }
    var sums = new PartSums(layout, values.hasGradients() ? parameters : 0);
    (values.hasGradients() ? withGradients : valuesOnly).run(point, sums);
    for (int m = 0; m < layout.indices.length; m++) {
      sums.finish(m, values);
    }
  }

  /** Returns each base's value in each group. */
  private double[][] byGroup(double[] point) {
    double[][] values = new double[layout.bases.size()][groups.count()];
    valuesOnly.run(point, RowProgram.copyInto(values));
    return values;
  }

  /**
   * With weights, clusters or blocks a variance needs the mean first, and its gradient the
   * deviations.
   */
  private void evaluateByUnits(double[] point, MomentValues values) {
    Design design = groups.design();
    double[][] byBase = byGroup(point);
    double[][] onSd = new double[layout.indices.length][];
    for (int m = 0; m < onSd.length; m++) {
      int j = layout.indices[m];
      onSd[m] = layout.expand(m, byBase);
      double[] column = groups.byRow(onSd[m]);
      double[] deviations = design.deviations(column);
      double sd = Math.sqrt(Vectors.dot(deviations, deviations));
      values.means[j] = design.mean(column);
      values.sds[j] = sd <= PartSums.ROUNDING * Math.abs(values.means[j]) ? 0 : sd;
      Arrays.fill(onSd[m], 0);
      if (values.hasGradients() && values.sds[j] > 0) {
        Vectors.addMultiple(onSd[m], 1 / sd, groups.sums(design.varianceSlopes(deviations)));
      }
    }
    if (values.hasGradients()) {
      withGradients.run(
          point,
          (first, count, block) -> {
            for (int m = 0; m < onSd.length; m++) {
              addSlopes(m, onSd[m], first, count, block, values);
            }
          });
    }
  }

  private void addSlopes(
      int moment, double[] onSd, int first, int count, double[][] block, MomentValues values) {
    double[] sizes = groups.sizes();
    int j = layout.indices[moment];
    int base = layout.baseOf[moment];
    int[] parts = layout.partsOf[moment];
    int found = Arrays.binarySearch(parts, layout.partOf(first));
    for (int k = found >= 0 ? found : -found - 1;
        k < parts.length && layout.starts[parts[k]] < first + count;
        k++) {
      int from = Math.max(layout.starts[parts[k]], first);
      int to = Math.min(layout.starts[parts[k] + 1], first + count);
      for (int i = 0; i < parameters; i++) {
        double[] derivative = block[layout.bases.size() + base * parameters + i];
        for (int g = from; g < to && layout.bases.get(base).uses(i); g++) {
          values.meanGradients[j][i] += sizes[g] * derivative[g - first] / groups.rows();
          values.sdGradients[j][i] += onSd[g] * derivative[g - first];
        }
      }
    }
  }

  @Override
  public Deviations resample(Resamples resamples, int draws) {
    return new RowwiseDeviations(layout, this::byGroup, resamples, draws, tableBytes);
  }
}
