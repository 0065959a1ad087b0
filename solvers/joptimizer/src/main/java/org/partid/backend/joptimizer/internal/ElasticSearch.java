package org.partid.backend.joptimizer.internal;

import java.util.Arrays;
import java.util.Optional;
import org.partid.solver.Limits;
import org.partid.solver.Status;

/**
 * The library needs a strictly feasible start and finite bounds, and many programs have neither. So
 * it is given an {@link ElasticProgram}, whose price and box grow until they no longer matter.
 *
 * @param first the first price of a violation, and the first radius of the box
 * @param last the greatest of each. The method loses digits as they grow.
 */
record ElasticSearch(double first, double last) {
  static final ElasticSearch NARROW = new ElasticSearch(1e2, 1e4);
  static final ElasticSearch WIDE = new ElasticSearch(1e4, 1e8);
  static final ElasticSearch WHOLE = new ElasticSearch(1e2, 1e8);

  private static final double GROWTH = 1e2;

  /** The most multiplications that one dense Newton step may take: a solve takes hundreds. */
  private static final double MOST_WORK = 2e8;

  /**
   * Where a search ended.
   *
   * @param converged whether the library met its tolerance; if not, an optimum is only a candidate
   */
  record Outcome(Status status, String message, double[] point, boolean converged) {}

  Outcome run(ConvexProgram program, double gap, double violation, Limits limits) {
    double n = program.lower().length;
    double entries =
        program.rows().stream()
            .flatMapToDouble(row -> Arrays.stream(row.slope()))
            .filter(a -> a != 0)
            .count();
    if (n * (n * n + entries) > MOST_WORK) {
      return new Outcome(
          Status.FAILED, "the program is too large for its dense matrices", program.lower(), false);
    }
    double price = first;
    double radius = first;
    int iterations = 0;
    while (true) {
      var elastic = new ElasticProgram(program, price, radius);
      var method = new InteriorPoint(elastic, limits, limits.iterations() - iterations);
      Optional<String> trouble = method.minimize(gap);
      iterations += method.iterations();
      double[] point = elastic.original(method.last());
      if (method.reachedLimit()) {
        return new Outcome(Status.LIMIT, "it stopped early", point, false);
      }
      boolean violated = elastic.violation(method.last()) > violation;
      boolean confined = elastic.touchesBox(method.last());
      if (!violated && !confined) {
        return new Outcome(Status.OPTIMAL, trouble.orElse("converged"), point, trouble.isEmpty());
      }
      if (violated && price < last) {
        price *= GROWTH;
      } else if (confined && radius < last) {
        radius *= GROWTH;
      } else {
        return violated
            ? new Outcome(Status.INFEASIBLE, "no price removes the violation", point, false)
            : new Outcome(Status.UNBOUNDED, "no box holds the optimum", point, false);
      }
    }
  }
}
