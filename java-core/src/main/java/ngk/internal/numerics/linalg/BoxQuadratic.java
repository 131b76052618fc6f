package ngk.internal.numerics.linalg;

import java.util.Optional;

/**
 * Minimises ½ dᵀHd + gᵀd over a box that contains 0, for positive semidefinite H.
 *
 * <p>Coordinate descent finds which bounds hold. It crawls when H is ill-conditioned, so now and
 * then the free coordinates take an exact Newton step.
 */
public final class BoxQuadratic {
  private static final int MAX_SWEEPS = 2000;

  private final double[][] hessian;
  private final double[] lower;
  private final double[] upper;
  private final double[] step;
  private final double[] slope;

  private BoxQuadratic(double[][] hessian, double[] gradient, double[] lower, double[] upper) {
    this.hessian = hessian;
    this.lower = lower;
    this.upper = upper;
    this.step = new double[gradient.length];
    this.slope = gradient.clone();
  }

  /** The minimiser, to the point where no free coordinate's slope exceeds {@code tolerance}. */
  public static double[] minimise(
      double[][] hessian, double[] gradient, double[] lower, double[] upper, double tolerance) {
    BoxQuadratic problem = new BoxQuadratic(hessian, gradient, lower, upper);
    int sweepsPerNewton = 4 + gradient.length / 4;
    for (int sweep = 1; sweep <= MAX_SWEEPS && problem.sweep() > tolerance; sweep++) {
      if (sweep % sweepsPerNewton == 0) {
        problem.newtonStep();
      }
    }
    return problem.step;
  }

  /** The value of the quadratic at a step. */
  public static double value(double[][] hessian, double[] gradient, double[] step) {
    return Vectors.dot(step, Vectors.plus(gradient, 0.5, Matrices.times(hessian, step)));
  }

  private double sweep() {
    double worst = 0;
    for (int j = 0; j < step.length; j++) {
      if (hessian[j][j] > 0) {
        worst =
            Math.max(worst, Math.abs(move(j, step[j] - slope[j] / hessian[j][j])) * hessian[j][j]);
      }
    }
    return worst;
  }

  private double move(int j, double target) {
    double bounded = Math.max(lower[j], Math.min(upper[j], target));
    double change = bounded - step[j];
    if (change != 0) {
      step[j] = bounded;
      Vectors.addScaled(slope, change, hessian[j]);
    }
    return change;
  }

  private void newtonStep() {
    int[] free =
        Indices.where(
            step.length, j -> step[j] > lower[j] && step[j] < upper[j] && hessian[j][j] > 0);
    if (free.length < 2) {
      return;
    }
    double[][] system = Matrices.submatrix(hessian, free);
    for (int i = 0; i < free.length; i++) {
      system[i][i] *= 1 + 1e-10;
    }
    Optional<SmallCholesky> factor = SmallCholesky.ifPositiveDefinite(system);
    if (factor.isEmpty()) {
      return;
    }
    double[] ascent = factor.get().solve(Vectors.take(slope, free));
    double length = 1;
    for (int i = 0; i < free.length; i++) {
      double room = ascent[i] > 0 ? step[free[i]] - lower[free[i]] : upper[free[i]] - step[free[i]];
      length = Math.min(length, room / Math.abs(ascent[i]));
    }
    for (int i = 0; i < free.length; i++) {
      move(free[i], step[free[i]] - length * ascent[i]);
    }
  }
}
