package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.partid.moments.Covariate;
import org.partid.moments.Instruments;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.cells.Cells;

/** Gives each moment its instruments. Moments on the same variables share the sorting. */
final class Restrictions {
  private static final long MOST_ENTRIES = 40_000_000;
  private static final long MOST_ROWS = 500_000_000;

  final List<String> warnings = new ArrayList<>();

  private final int divisions;
  private final Optional<Instruments> instruments;
  private final Map<List<Covariate>, Cells> divided = new HashMap<>();
  private final Map<List<Covariate>, Cells> instrumented = new HashMap<>();
  private final Map<List<Covariate>, Orthants> orthants = new HashMap<>();
  private long entries;
  private long rows;

  /** With no instruments, conditional means take Flynn's cells, as shapes always do. */
  Restrictions(int divisions, Optional<Instruments> instruments) {

    this.divisions = divisions;
    this.instruments = instruments;
  }

  Restriction of(Moment moment) {
    Restriction restriction =
        switch (moment.form()) {
          case MEAN -> new MeanRestriction(moment, counted(moment, cellsOfMean(moment)));
          case MONOTONE -> new SlopeRestriction(moment, counted(moment, divided(moment)));
          case ASSOCIATED ->
              new AssociationRestriction(
                  moment,
                  orthants.computeIfAbsent(
                      moment.given(), unused -> new Orthants(moment, divisions)));
        };
    rows += restriction.rows();
    if (rows > MOST_ROWS) {
      throw tooLarge(moment, Words.count(MOST_ROWS, "row"));
    }
    return restriction;
  }

  private Cells cellsOfMean(Moment moment) {
    if (moment.given().isEmpty()) {
      return divided.computeIfAbsent(List.of(), unused -> Cells.whole(moment.design()));
    }
    if (instruments.isEmpty()) {
      return divided(moment);
    }
    Cells cells =
        instrumented.computeIfAbsent(
            moment.given(), unused -> Cells.of(moment, instruments.get()).distinct());
    cells.sparseness(moment).ifPresent(warnings::add);
    return cells;
  }

  /** A repeated cell would give the same row twice, and make every solution on it degenerate. */
  private Cells divided(Moment moment) {
    return divided.computeIfAbsent(
        moment.given(), unused -> Cells.divided(moment, divisions).distinct());
  }

  private Cells counted(Moment moment, Cells cells) {
    entries += cells.count() * (1L + moment.excess().parameters().length);
    if (entries > MOST_ENTRIES) {
      throw tooLarge(moment, Words.count(MOST_ENTRIES, "coefficient"));
    }
    return cells;
  }

  private static ModelException tooLarge(Moment moment, String limit) {
    return new ModelException(
        moment.place(),
        "with the cells of `" + moment.label() + "` the program passes the limit of " + limit,
        "Lower `divisions` or `cubes`, or group the conditioning variable's values.");
  }
}
