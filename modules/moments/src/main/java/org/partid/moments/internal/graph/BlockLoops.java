package org.partid.moments.internal.graph;

/** One operation on a block of rows. Those with loops of their own vectorize. */
final class BlockLoops {
  /** Its square takes any positive number past 1. */
  private static final double HUGE = 0x1p600;

  private BlockLoops() {}

  static void exact(
      Op op,
      double[] result,
      double[] a,
      double[] b,
      double[] c,
      int count,
      BivariateNormal bivariate) {
    switch (op) {
      case ADD, SUBTRACT -> addSigned(result, a, op == Op.ADD ? 1 : -1, b, count);
      case MULTIPLY -> multiply(result, a, b, count);
      case CHAIN -> chain(result, a, b, count, bivariate);
      case DIVIDE -> divide(result, a, b, count);
      case NEGATE -> affine(result, -0.0, -1, a, count);
      default -> {
        for (int i = 0; i < count; i++) {
          result[i] = op.apply(a[i], b[i], c[i], bivariate);
        }
      }
    }
  }

  /** Returns whether {@link #branchless} takes a node. */
  static boolean isBranchless(Node node) {
    return switch (node.op) {
      case LESS, AT_MOST -> true;
      case AND, OR, NOT -> node.arguments.stream().allMatch(operand -> operand.op.isTruth());
      case IF -> node.argument(0).op.isTruth();
      default -> false;
    };
  }

  /**
   * Does logic by arithmetic, since a branch on a random draw cannot be predicted. Each result is
   * exact or else NaN, as it is for {@code inf < inf} or an undefined branch that is not taken.
   */
  static void branchless(Op op, double[] result, double[] a, double[] b, double[] c, int count) {
    switch (op) {
      case LESS -> less(result, a, b, count);
      case AT_MOST -> {
        less(result, b, a, count);
        affine(result, 1, -1, result, count);
      }
      case AND -> multiply(result, a, b, count);
      case OR -> either(result, a, b, count);
      case NOT -> affine(result, 1, -1, a, count);
      case IF -> choose(result, a, b, c, count);
      default -> throw new IllegalStateException(op + " has branches");
    }
  }

  static void gather(double[] result, double[] column, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = column[rows[i]];
    }
  }

  static void addSigned(double[] result, double[] a, double sign, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] + sign * b[i];
    }
  }

  private static void multiply(double[] result, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] * b[i];
    }
  }

  /** The chain rule's product differs from the plain one only where that is NaN. */
  private static void chain(
      double[] result, double[] a, double[] b, int count, BivariateNormal bivariate) {
    for (int i = 0; i < count; i++) {
      double product = a[i] * b[i];
      result[i] = Double.isNaN(product) ? Op.CHAIN.apply(a[i], b[i], 0, bivariate) : product;
    }
  }

  private static void divide(double[] result, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] / b[i];
    }
  }

  /** Divides sums by their number of terms, and returns whether none is NaN. */
  static boolean average(double[] sums, double terms, int count) {
    boolean defined = true;
    for (int i = 0; i < count; i++) {
      sums[i] /= terms;
    }
    for (int i = 0; i < count && defined; i++) {
      defined = !Double.isNaN(sums[i]);
    }
    return defined;
  }

  private static void affine(double[] result, double constant, double sign, double[] a, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = constant + sign * a[i];
    }
  }

  private static void less(double[] result, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = Math.min(1, Math.max(0, (b[i] - a[i]) * HUGE * HUGE));
    }
  }

  private static void either(double[] result, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] + b[i] - a[i] * b[i];
    }
  }

  private static void choose(double[] result, double[] a, double[] b, double[] c, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] * b[i] + (1 - a[i]) * c[i];
    }
  }
}
