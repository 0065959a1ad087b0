package org.partid.backend.joptimizer.internal;

import cern.colt.matrix.DoubleMatrix1D;
import cern.colt.matrix.DoubleMatrix2D;
import com.joptimizer.exception.JOptimizerException;
import com.joptimizer.functions.FunctionsUtils;
import com.joptimizer.optimizers.OptimizationRequest;
import com.joptimizer.optimizers.PrimalDualMethod;
import com.joptimizer.solvers.BasicKKTSolver;
import java.util.Arrays;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.partid.solver.Limits;

/**
 * One run of the library's primal-dual method. The library would build a matrix for each function
 * at each trial point; these overrides hand it all the functions at once.
 */
final class InteriorPoint extends PrimalDualMethod {
  /** Held here, since a logger that is collected forgets its level. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("com.joptimizer");

  private static final int MOST_ITERATIONS = 300;

  /** The method is stopped once it has not moved in this many iterations. */
  private static final int MOST_IDLE = 3;

  static {
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  private final ElasticProgram program;
  private final Limits limits;
  private final int allowed;
  private final DoubleMatrix2D slopes;
  private double[] last;
  private int iterations;
  private int idle;

  InteriorPoint(ElasticProgram program, Limits limits, int allowed) {
    this.program = program;
    this.limits = limits;
    this.allowed = allowed;
    last = program.start();
    slopes = F2.make(program.constraints(), program.dimension());
    int row = program.curvedConstraints();
    for (ConvexProgram.Row constraint : program.linearConstraints()) {
      slopes.viewRow(row++).assign(constraint.slope());
    }
  }

  /** Runs the method; returns why it stopped short of its tolerance, if it did. */
  Optional<String> minimize(double gap) {
    var settings = new OptimizationRequest();
    settings.setInitialPoint(last);
    settings.setInitialLagrangian(program.multipliers(last));
    settings.setTolerance(gap);
    settings.setToleranceFeas(Math.sqrt(gap) / 10);
    settings.setMaxIteration(MOST_ITERATIONS);
    setOptimizationRequest(settings);
    setKKTSolver(new RegularizedSteps());
    try {
      optimize();
      return idle >= MOST_IDLE ? Optional.of("it stalled") : Optional.empty();
    } catch (JOptimizerException e) {
      return Optional.of("it stopped short: " + e.getMessage());
    }
  }

  /** Returns the last iterate, which is often good although the library gave up. */
  double[] last() {
    return last;
  }

  int iterations() {
    return iterations;
  }

  boolean reachedLimit() {
    return iterations > allowed || limits.expired();
  }

  @Override
  protected boolean checkCustomExitConditions(DoubleMatrix1D point) {
    double[] next = point.toArray();
    idle = Arrays.equals(next, last) ? idle + 1 : 0;
    last = next;
    iterations++;
    return idle >= MOST_IDLE || reachedLimit();
  }

  @Override
  protected int getDim() {
    return program.dimension();
  }

  @Override
  protected int getMieq() {
    return program.constraints();
  }

  @Override
  protected boolean isInDomainF0(DoubleMatrix1D point) {
    return Double.isFinite(getF0(point));
  }

  @Override
  protected double getF0(DoubleMatrix1D point) {
    return program.objectiveAt(point.toArray());
  }

  @Override
  protected DoubleMatrix1D getGradF0(DoubleMatrix1D point) {
    return F1.make(program.curvedGradients(point.toArray())[0]);
  }

  @Override
  protected DoubleMatrix2D getHessF0(DoubleMatrix1D point) {
    double[][][] hessians = program.hessians(point.toArray());
    return hessians.length == 0 ? F2.make(getDim(), getDim()) : F2.make(hessians[0]);
  }

  @Override
  protected DoubleMatrix1D getFi(DoubleMatrix1D point) {
    return F1.make(program.constraintsAt(point.toArray()));
  }

  @Override
  protected DoubleMatrix2D getGradFi(DoubleMatrix1D point) {
    if (program.curvedConstraints() == 0) {
      return slopes;
    }
    DoubleMatrix2D all = slopes.copy();
    double[][] gradients = program.curvedGradients(point.toArray());
    for (int j = 1; j < gradients.length; j++) {
      all.viewRow(j - 1).assign(gradients[j]);
    }
    return all;
  }

  @Override
  protected DoubleMatrix2D[] getHessFi(DoubleMatrix1D point) {
    var all = new DoubleMatrix2D[getMieq()];
    Arrays.fill(all, FunctionsUtils.ZEROES_MATRIX_PLACEHOLDER);
    if (program.curvedConstraints() > 0) {
      double[][][] hessians = program.hessians(point.toArray());
      for (int j = 1; j < hessians.length; j++) {
        all[j - 1] = F2.make(hessians[j]);
      }
    }
    return all;
  }

  /** Near a degenerate optimum the Newton matrix is singular to rounding, and needs a ridge. */
  private static final class RegularizedSteps extends BasicKKTSolver {
    @Override
    public DoubleMatrix1D[] solve() throws JOptimizerException {
      for (double ridge = 1e-15; ; ridge *= 30) {
        try {
          return super.solve();
        } catch (JOptimizerException e) {
          if (ridge > 1e-2) {
            throw e;
          }
          for (int i = 0; i < H.rows(); i++) {
            H.setQuick(i, i, Math.abs(H.getQuick(i, i)) * (1 + ridge));
          }
        }
      }
    }
  }
}
