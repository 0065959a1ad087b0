package org.partid.conditional.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.partid.conditional.Conditional;
import org.partid.method.Criterion;
import org.partid.method.Option;
import org.partid.method.Options;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SearchOptions;
import org.partid.moments.Design;
import org.partid.moments.ModelException;
import org.partid.moments.Resamples;
import org.partid.moments.internal.Draws;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.search.Inversion;

/** The options of the conditional test, with their defaults worked out for one model. */
public final class TestOptions {
  public static final Option<Conditional.Form> FORM =
      Option.choice(
          "form",
          "How conditional combines instruments: cvm (default) or ks.",
          Conditional.Form.class);
  public static final Option<Conditional.Critical> CRITICAL =
      Option.choice(
          "critical",
          "For conditional: gms-asymptotic (default), gms-bootstrap, plug-in-asymptotic,"
              + " plug-in-bootstrap or subsampling.",
          Conditional.Critical.class);
  private static final Option<Double> FLOOR =
      Option.number(
          "variance-floor",
          "The share of a moment's variance added under each instrument, for conditional (0.05).",
          "a positive number",
          v -> v > 0 && Double.isFinite(v));
  private static final Option<Double> SHIFT =
      Option.number(
          "shift",
          "How far conditional shifts a slack moment, in standard errors (sqrt(0.4 ln n / ln ln"
              + " n)).",
          "a number from 0 up, or inf",
          v -> v >= 0);
  private static final Option<Double> UNIFORMITY =
      Option.number(
          "uniformity",
          "What conditional adds to the level and to the critical value (0).",
          "a number from 0 to below 1",
          v -> v >= 0 && v < 1);
  private static final Option<Long> SUBSAMPLE =
      Option.whole(
          "subsample",
          "The rows or clusters in a subsample, for conditional (1.25 sqrt(n)).",
          2,
          Integer.MAX_VALUE);

  final Conditional.Form form;
  final Criterion criterion;
  final double floor;
  final double kappa;

  /** 0 where the critical value selects no moments. */
  final double shift;

  final double uniformity;
  final int draws;
  final int rank;
  final long seed;

  /** Nothing, for Gaussian draws. */
  final Optional<Resamples> resamples;

  /** Reads the options, and adds them to those in force. */
  TestOptions(Inversion inversion) {
    Options options = inversion.options;
    Design design = inversion.model.design();
    int n = design.units();
    if (n < 3) {
      throw new ModelException(
          inversion.model.dataSource(),
          "the conditional test needs at least " + Words.count(3, design.unitName()),
          "Give more data.");
    }
    form = options.get(FORM).orElse(Conditional.Form.CVM);
    criterion = options.get(CommonOptions.FUNCTION).orElse(Criterion.MAX);
    Conditional.Critical critical =
        options.get(CRITICAL).orElse(Conditional.Critical.GMS_ASYMPTOTIC);
    boolean selects =
        critical == Conditional.Critical.GMS_ASYMPTOTIC
            || critical == Conditional.Critical.GMS_BOOTSTRAP;
    floor = options.get(FLOOR).orElse(0.05);
    kappa = options.get(CommonOptions.KAPPA).orElse(Math.sqrt(0.3 * Math.log(n)));
    shift =
        selects
            ? options.get(SHIFT).orElse(Math.sqrt(0.4 * Math.log(n) / Math.log(Math.log(n))))
            : 0;
    uniformity = options.get(UNIFORMITY).orElse(0.0);
    draws = CommonOptions.draws(options);
    seed = CommonOptions.seed(options);
    double level = CommonOptions.level(options) + uniformity;
    require(
        level <= 1,
        options,
        UNIFORMITY,
        "`level` and `uniformity` add to more than 1",
        "Lower one; the paper's uniformity is 0.001 at most.");
    rank = Draws.rank(level, draws);
    int size = options.get(SUBSAMPLE).orElse(Math.round(1.25 * Math.sqrt(n))).intValue();
    resamples =
        switch (critical) {
          case GMS_ASYMPTOTIC, PLUG_IN_ASYMPTOTIC -> Optional.empty();
          case GMS_BOOTSTRAP, PLUG_IN_BOOTSTRAP -> Optional.of(Resamples.of(design, seed));
          case SUBSAMPLING -> {
            require(
                size < n,
                options,
                SUBSAMPLE,
                "a `subsample` must be smaller than the " + Words.count(n, design.unitName()),
                "Give a small part of them.");
            yield Optional.of(Resamples.subsamples(design, size, seed));
          }
        };
    inversion.usesDraws(rank);
    Map<String, Object> inForce = inversion.inForce;
    inForce.put(FORM.name(), Option.word(form));
    inForce.put(CommonOptions.FUNCTION.name(), Option.word(criterion));
    inForce.put(CRITICAL.name(), Option.word(critical));
    inForce.put(FLOOR.name(), floor);
    if (selects) {
      inForce.put(CommonOptions.KAPPA.name(), kappa);
      inForce.put(SHIFT.name(), shift);
    } else if (critical == Conditional.Critical.SUBSAMPLING) {
      inForce.put(SUBSAMPLE.name(), size);
    }
    inForce.put(UNIFORMITY.name(), uniformity);
  }

  private static void require(
      boolean holds, Options options, Option<?> option, String cause, String remedy) {
    if (!holds) {
      throw new ModelException(options.place(option), cause, remedy);
    }
  }

  public static List<Option<?>> all() {
    return SearchOptions.withDraws(
        FORM,
        CommonOptions.FUNCTION,
        CRITICAL,
        FLOOR,
        CommonOptions.KAPPA,
        SHIFT,
        UNIFORMITY,
        SUBSAMPLE);
  }
}
