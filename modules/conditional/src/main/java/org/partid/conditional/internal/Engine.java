package org.partid.conditional.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.method.Criterion;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Design;
import org.partid.moments.FirstStage;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Resamples;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.search.Inversion;

/**
 * What the conditional test of one model keeps for every parameter value. Safe for several threads.
 */
final class Engine {
  private static final long MOST_NUMBERS = 60_000_000;

  final Inversion inversion;
  final Model model;
  final TestOptions options;

  /** The moments that are tested, and their positions in the model. */
  final List<Moment> moments;

  final int[] positions;
  final boolean cross;
  final Statistic statistic;
  final GaussianDraws gaussian;

  /**
   * The resamples; for Gaussian draws, the multipliers that serve where the atoms are not
   * independent.
   */
  final CountTable counts;

  /** Whether each draw is studentized by its own covariances, and not by the sample's. */
  final boolean ownCovariances;

  /** Whether the cells move with the main parameters, through the first stage. */
  final boolean moving;

  final Layout layout;
  final Optional<Separated> separated;
  final Optional<AtomTerms> separatedAtoms;
  final Optional<UnitSums> separatedSample;

  private @Nullable TermSums separatedSums;

  /** Takes a point at which to lay out the instruments. */
  Engine(Inversion inversion, TestOptions options, double[] point) {
    this.inversion = inversion;
    this.options = options;
    model = inversion.model;
    positions =
        IntStream.range(0, model.moments().size())
            .filter(j -> !model.moments().get(j).isConstant())
            .toArray();
    moments = Arrays.stream(positions).mapToObj(model.moments()::get).toList();
    cross = options.criterion == Criterion.QLR;
    boolean[] equalities = new boolean[moments.size()];
    IntStream.range(0, equalities.length).forEach(j -> equalities[j] = moments.get(j).isEquality());
    statistic = new Statistic(options, equalities, inversion.solvers);
    gaussian = new GaussianDraws(options.seed, options.draws);
    Design design = model.design();
    counts =
        new CountTable(
            options.resamples.orElse(Resamples.gaussian(design, options.seed)),
            design.units(),
            options.draws);
    ownCovariances = !counts.resamples.hasMultipliers() && design.blockLength() == 1;
    moving =
        model.firstStage().filter(FirstStage::dependsOnParameters).isPresent()
            && moments.stream()
                .flatMap(moment -> moment.given().stream())
                .anyMatch(z -> z.observations() == 0);
    layout = layoutAt(model.firstStage().map(stage -> stage.fit(point).all()).orElse(point));
    long perCell =
        !ownCovariances
            ? moments.size()
            : (design.isPlain() ? 1 : 3)
                * (cross
                    ? (moments.size() + 2L) * (moments.size() + 1) / 2
                    : 1 + 2L * moments.size());
    if (perCell * layout.cells * options.draws > MOST_NUMBERS
        || (long) layout.atoms.count() * moments.size() * moments.size() > MOST_NUMBERS) {
      throw new ModelException(
          model.source(),
          "%s in %s, with %s, pass the limit of %s"
              .formatted(
                  Words.count(moments.size(), "moment"),
                  Words.count(layout.cells, "cell"),
                  Words.count(options.draws, "draw"),
                  Words.count(MOST_NUMBERS, "sum")),
          "Use fewer `cubes`, `boxes` or `draws`; for very many moments, use the method"
              + " `two-step`.");
    }
    separated =
        Separated.of(
            model,
            positions,
            layout,
            cross,
            resamples(layout) ? options.draws * (design.isPlain() ? 1 : 3) : 0);
    separatedAtoms =
        separated
            .filter(form -> layout.hasIndependentAtoms)
            .map(form -> new AtomTerms(layout, form.terms));
    separatedSample =
        separated
            .filter(form -> !design.isPlain())
            .map(form -> UnitSums.ofSample(layout, form.terms, cross));
  }

  /** Returns whether the draws take a pass over the units for each. */
  boolean resamples(Layout cells) {
    return options.resamples.isPresent() || !cells.hasIndependentAtoms;
  }

  /** Returns the instruments for the main parameters and the first stage's estimates. */
  Layout layoutAt(double[] all) {
    return new Layout(
        moments,
        j -> model.rows().given(positions[j], all),
        CommonOptions.instruments(inversion.options),
        model.design());
  }

  /** Returns the tested moments' values in each row. */
  double[][] values(double[] all) {
    double[][] every = model.rows().values(all);
    return Arrays.stream(positions).mapToObj(j -> every[j]).toArray(double[][]::new);
  }

  TermSums emptySums(Layout cells, int[][] termsOf) {
    int size = counts.resamples.size();
    return model.design().isPlain()
        ? new ResampledSums(cells, termsOf, cross, options.draws, size)
        : new UnitSums(cells, termsOf, ownCovariances, cross, options.draws, size);
  }

  TermSums resample(Layout cells, Terms terms) {
    TermSums sums = emptySums(cells, terms.termsOf());
    counts.forEach(batch -> sums.fill(terms.columns(), batch));
    return sums;
  }

  /** Returns the resampled sums of the data terms, which are made on first use. */
  synchronized TermSums separatedSums() {
    separatedSums =
        separatedSums != null ? separatedSums : resample(layout, separated.orElseThrow().terms);
    return separatedSums;
  }
}
