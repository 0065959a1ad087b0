package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.partid.moments.Design;
import org.partid.moments.Model;
import org.partid.moments.MomentRows;

/** The data terms of moments that separate, whose sums serve every parameter value. Immutable. */
final class Separated {
  private static final int MOST_TERMS = 250;

  /** The most numbers that the sums of the terms' products may take. */
  private static final long MOST_NUMBERS = 16_000_000;

  final Terms terms;

  private final MomentRows.Terms source;
  private final int[] tested;
  private final double[] centres;

  private Separated(MomentRows.Terms source, Design design, int[] tested) {
    this.source = source;
    this.tested = tested;
    centres = new double[source.count()];
    double[][] columns = new double[1 + centres.length][0];
    for (int t = 0; t < centres.length; t++) {
      double[] column = source.values(t);
      centres[t] = design.mean(column);
      // A constant term is all in its centre.
      columns[1 + t] =
          Arrays.stream(column).allMatch(value -> value == column[0])
              ? new double[0]
              : Terms.centred(column, centres[t]);
    }
    int[][] termsOf = new int[tested.length][];
    Arrays.setAll(
        termsOf,
        j ->
            IntStream.concat(
                    IntStream.of(0),
                    Arrays.stream(source.of(tested[j]))
                        .map(t -> 1 + t)
                        .filter(t -> columns[t].length > 0))
                .toArray());
    terms = new Terms(columns, termsOf);
  }

  /** Returns the separated form of some moments, if they have one that is accurate and fits. */
  static Optional<Separated> of(
      Model model, int[] tested, Layout layout, boolean crossProducts, int resamples) {
    if (model.firstStage().isPresent()
        || !Arrays.stream(tested).allMatch(j -> model.moments().get(j).isSeparable())) {
      return Optional.empty();
    }
    return model
        .rows()
        .terms()
        .filter(
            source ->
                source.count() <= MOST_TERMS
                    && (long) layout.atoms.count() * source.count() * source.count()
                        <= MOST_NUMBERS)
        .map(source -> new Separated(source, model.design(), tested))
        .filter(
            separated ->
                (long) new Products(separated.terms.termsOf(), crossProducts).count()
                        * layout.cells
                        * resamples
                    <= MOST_NUMBERS);
  }

  /** Returns each moment's mean, and then the factors of its centred terms. */
  double[][] factors(double[] point) {
    double[][] raw = source.factors(point);
    double[][] factors = new double[tested.length][];
    for (int j = 0; j < factors.length; j++) {
      int[] own = source.of(tested[j]);
      factors[j] = new double[terms.termsOf()[j].length];
      for (int k = 0, next = 1; k < own.length; k++) {
        factors[j][0] += raw[tested[j]][k] * centres[own[k]];
        if (terms.columns()[1 + own[k]].length > 0) {
          factors[j][next++] = raw[tested[j]][k];
        }
      }
    }
    return factors;
  }
}
