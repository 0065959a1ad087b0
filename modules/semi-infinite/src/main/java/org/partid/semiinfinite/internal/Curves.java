package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.MomentValues;
import org.partid.moments.internal.Words;
import org.partid.solver.Polytope;
import org.partid.solver.VectorFunction;

/** A model's nonlinear moments and constraints, as functions: inequalities, then equalities. */
final class Curves implements VectorFunction {
  private static final int MOST = 20_000;

  private final Model model;
  private final Polytope space;
  private final List<Block> blocks = new ArrayList<>();
  private final double[] interior;

  /** One constraint; one moment, by its index in the model; or the rows of a conditional one. */
  private record Block(
      @Nullable Constraint constraint,
      int moment,
      @Nullable Restriction restriction,
      boolean isEquality) {
    int size() {
      return restriction == null ? 1 : restriction.rows();
    }
  }

  /** Takes a point of the space, as far inside it as is known. */
  Curves(Model model, Restrictions restrictions, Polytope space, double[] interior) {
    this.model = model;
    this.space = space;
    this.interior = interior;
    for (Constraint constraint : model.constraints()) {
      if (!constraint.excess().isLinear()) {
        requireContinuous(
            constraint.excess().isContinuous(), "`" + constraint.label() + "`", constraint.place());
        blocks.add(new Block(constraint, -1, null, constraint.isEquality()));
      }
    }
    for (int j = 0; j < model.moments().size(); j++) {
      Moment moment = model.moments().get(j);
      if (!moment.isLinear()) {

        blocks.add(
            new Block(
                null,
                j,
                moment.given().isEmpty() ? null : restrictions.of(moment),
                moment.isEquality()));
      }
    }
    blocks.sort(Comparator.comparing(Block::isEquality));
    if (count(false) + count(true) > MOST) {
      throw new ModelException(
          model.source(),
          "the nonlinear conditions have more than the limit of " + Words.count(MOST, "row"),
          "Lower `divisions` or `cubes`, or group the conditioning variables' values.");
    }
  }

  static void requireContinuous(boolean continuous, String what, String place) {
    if (!continuous) {
      throw new ModelException(
          place,
          what + " can jump as the parameters move, but the search for a bound follows gradients",
          "Keep parameters out of comparisons, floor() and the condition of if(): use min, max or"
              + " abs for a kink, or pnorm((b - y) / h) for a smoothed `y <= b`.");
    }
  }

  int count(boolean equalities) {
    return blocks.stream()
        .filter(block -> block.isEquality == equalities)
        .mapToInt(Block::size)
        .sum();
  }

  Statement statement(int curve) {
    int row = curve;
    for (Block block : blocks) {
      if (row < block.size()) {
        return block.constraint != null
            ? Statement.of(block.constraint)
            : Statement.of(
                model.moments().get(block.moment),
                block.restriction == null ? "" : block.restriction.describe(row));
      }
      row -= block.size();
    }
    throw new IndexOutOfBoundsException(curve);
  }

  /**
   * A border such as 0 for {@code log(b)} is no fault of the model, and nor is a solver's trial
   * outside the constraints, or an overflow out along an endless side; any other point at which a
   * moment is undefined is an error.
   */
  @Override
  public void evaluate(double[] point, double[] values, double @Nullable [][] gradients) {
    double[] own = Arrays.copyOf(point, interior.length);
    if (write(own, values, gradients).isEmpty() || !isAllowed(own)) {
      return;
    }
    Arrays.setAll(own, i -> own[i] + 1e-10 * (interior[i] - own[i]));
    Optional<Block> undefined = write(own, values, gradients);
    if (undefined.isPresent() && undefined.get().moment >= 0 && isAllowed(own)) {
      throw model.whyUndefined(undefined.get().moment, own);
    }
  }

  private boolean isAllowed(double[] point) {
    return space.contains(point)
        && IntStream.range(0, point.length)
            .noneMatch(
                i ->
                    Double.isInfinite(space.width(i))
                        && Math.abs(point[i]) > 1 + Math.abs(interior[i]))
        && blocks.stream()
            .allMatch(
                block ->
                    block.constraint == null
                        || (block.isEquality
                            ? block.constraint.excess().value(point) == 0
                            : block.constraint.excess().value(point) <= 0));
  }

  /** Returns the first block with a value or slope that is not finite. */
  private Optional<Block> write(double[] point, double[] values, double @Nullable [][] gradients) {
    MomentValues means = null;
    Block undefined = null;
    double[] slopes = new double[point.length];
    int next = 0;
    for (Block block : blocks) {
      Family family = block.restriction == null ? null : block.restriction.at(point);
      for (int row = 0; row < block.size(); row++, next++) {
        if (family != null) {
          values[next] = -family.row(row, slopes);
        } else if (block.constraint != null) {
          values[next] = block.constraint.excess().value(point);
          slopes = block.constraint.excess().gradient(point);
        } else {
          means =
              means != null
                  ? means
                  : gradients == null ? model.evaluate(point) : model.evaluateWithGradients(point);
          values[next] = means.mean(block.moment);
          for (int i = 0; gradients != null && i < slopes.length; i++) {
            slopes[i] = means.meanDerivative(block.moment, i);
          }
        }
        double sum = values[next];
        for (int i = 0; gradients != null && i < slopes.length; i++) {
          gradients[next][i] = slopes[i];
          sum += slopes[i];
        }
        undefined = undefined != null || Double.isFinite(sum) ? undefined : block;
      }
    }
    return Optional.ofNullable(undefined);
  }
}
