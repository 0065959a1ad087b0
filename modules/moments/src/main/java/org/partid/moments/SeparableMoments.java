package org.partid.moments;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.partid.moments.internal.Vectors;
import org.partid.moments.internal.graph.Derivatives;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.ScalarProgram;

/** Moments that are sums of (data term) x (parameter term). After set-up, no row is read again. */
final class SeparableMoments implements MomentBlock {
  /** A standard deviation this small beside those of its terms is their cancellation. */
  private static final double CANCELLED = 1e-13;

  /** A moment's index in the model, its terms, and their statistics. */
  record Member(int index, List<Node> dataTerms, List<Node> factors, TermStatistics statistics) {}

  private final List<Member> members;
  private final RowGroups groups;
  private final int factorCount;
  private final ScalarProgram factors;
  private final ScalarProgram factorsAndGradients;

  SeparableMoments(Graph graph, int parameters, List<Member> members, RowGroups groups) {
    this.members = members;
    this.groups = groups;
    List<Node> all = members.stream().flatMap(member -> member.factors.stream()).toList();
    factorCount = all.size();
    factors = new ScalarProgram(all);
    factorsAndGradients = new ScalarProgram(Derivatives.append(graph, all, parameters));
  }

  @Override
  public void evaluate(double[] parameters, MomentValues values) {
    double[] weights = (values.hasGradients() ? factorsAndGradients : factors).run(parameters);
    int first = 0;
    for (Member member : members) {
      evaluate(member, weights, first, values);
      first += member.factors.size();
    }
  }

  private void evaluate(Member member, double[] weights, int first, MomentValues values) {
    TermStatistics statistics = member.statistics;
    int count = statistics.means.length;
    double[] covariances = new double[count];
    double mean = 0;
    double variance = 0;
    double size = 0;
    for (int k = 0; k < count; k++) {
      mean += weights[first + k] * statistics.means[k];
      size += Math.abs(weights[first + k]) * statistics.sds[k];
      double[] row = statistics.factor[k];
      double component = 0;
      for (int l = k; l < count; l++) {
        component += row[l] * weights[first + l];
      }
      variance += component * component;
      for (int l = k; l < count; l++) {
        covariances[l] += row[l] * component;
      }
    }
    double sd = Math.sqrt(variance) <= CANCELLED * size ? 0 : Math.sqrt(variance);
    values.means[member.index] = mean;
    values.sds[member.index] = sd;
    for (int k = 0; k < count && values.hasGradients(); k++) {
      double[] meanGradient = values.meanGradients[member.index];
      double[] sdGradient = values.sdGradients[member.index];
      int at = factorCount + (first + k) * meanGradient.length;
      double onSd = sd == 0 ? 0 : covariances[k] / sd;
      for (int i = 0; i < meanGradient.length; i++) {
        meanGradient[i] += statistics.means[k] * weights[at + i];
        sdGradient[i] += onSd * weights[at + i];
      }
    }
  }

  @Override
  public Deviations resample(Resamples resamples, int draws) {
    Map<Node, double[]> byTerm = new LinkedHashMap<>();
    for (Member member : members) {
      member.dataTerms.stream()
          .filter(Node::usesData)
          .forEach(term -> byTerm.computeIfAbsent(term, unused -> new double[draws]));
    }

    for (int draw = 0; draw < draws && !byTerm.isEmpty(); draw++) {
      double[] surplus = groups.surplus(resamples, draw);
      for (Map.Entry<Node, double[]> term : byTerm.entrySet()) {
        term.getValue()[draw] = shiftedDot(surplus, groups.values(term.getKey())) / groups.rows();
      }
    }
    return new TermDeviations(byTerm);
  }

  /** Receives one term of a moment: its factor, and its deviation in each draw. */
  private interface TermVisitor {
    void visit(int moment, double factor, double[] draws);
  }

  private final class TermDeviations implements Deviations {
    private final Map<Node, double[]> byTerm;

    TermDeviations(Map<Node, double[]> byTerm) {
      this.byTerm = byTerm;
    }

    private void forEachTerm(double[] parameters, TermVisitor visitor) {
      double[] weights = factors.run(parameters);
      int next = 0;
      for (Member member : members) {
        for (Node term : member.dataTerms) {
          double[] ofTerm = byTerm.get(term);
          if (ofTerm != null) {
            visitor.visit(member.index, weights[next], ofTerm);
          }
          next++;
        }
      }
    }

    @Override
    public void addAll(double[] parameters, double[][] deviations) {
      forEachTerm(
          parameters, (j, factor, draws) -> Vectors.addMultiple(deviations[j], factor, draws));
    }

    @Override
    public BiConsumer<double[], double[]> draw(int draw) {
      return (parameters, deviations) ->
          forEachTerm(parameters, (j, factor, draws) -> deviations[j] += factor * draws[draw]);
    }
  }

  /** The surpluses sum to 0, so any shift of the values leaves the product, and saves digits. */
  private static double shiftedDot(double[] surplus, double[] values) {
    double sum = 0;
    for (int g = 0; g < surplus.length; g++) {
      sum += surplus[g] * (values[g] - values[0]);
    }
    return sum;
  }
}
