package ngk.internal.studies.lasso;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * Minimises ½‖Xβ‖² − bᵀβ under an L1 penalty, or over β ≥ 0 under an L1 budget.
 *
 * <p>With the active columns and their signs fixed, the problem is a linear system. A step towards
 * its solution stops where a coefficient reaches zero, and that column leaves; after a full step,
 * the column that most violates optimality enters. Unlike coordinate descent, this is exact however
 * correlated the columns are. Each call starts from the previous solution.
 */
public final class ActiveSet {
  private static final double TOLERANCE = 1e-11;

  private final double[][] columns;
  private final double[] linear;
  private final double tolerance;
  private final Workers workers;

  /** Rows of XᵀX. When X is wide, only those of the active columns are held. */
  private final double[][] gram;

  private final UpdatedCholesky factor = new UpdatedCholesky();
  private final double[] coefficients;
  private final double[] signs;
  private int[] active = {};

  /** The penalty, or the Lagrange multiplier of the budget. */
  private double penalty;

  /**
   * Starts at β = 0.
   *
   * @param linear b, which is Xᵀy for least squares
   * @param scale a bound on the size of b's entries, to which the tolerance is relative
   */
  public ActiveSet(double[][] columns, double[] linear, double scale, Workers workers) {
    this.columns = columns;
    this.linear = linear;
    this.tolerance = TOLERANCE * scale;
    this.workers = workers;
    this.gram = isWide(columns) ? new double[columns.length][] : Products.gram(columns, workers);
    this.coefficients = new double[columns.length];
    this.signs = new double[columns.length];
  }

  private static boolean isWide(double[][] columns) {
    return columns.length > 0 && columns.length > columns[0].length;
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  /** Solves with the penalty λ‖β‖₁, and says whether the optimality conditions were met. */
  public boolean penalise(double lambda) {
    penalty = lambda;
    return solve(false, 0);
  }

  /** Solves over β ≥ 0 with Σβ ≤ budget, which must not be less than the previous budget. */
  public boolean constrain(double budget) {
    return budget == 0 || solve(true, budget);
  }

  private boolean solve(boolean budgeted, double budget) {
    double[] slopes = slopes();
    int limit = 1000 + 20 * columns.length;
    for (int iteration = 0; iteration < limit; iteration++) {
      workers.checkCancelled();
      double[] step = factor.solve(imbalance(slopes));
      if (budgeted) {
        keepWithin(budget, step);
      }
      boolean full = advance(step);
      slopes = slopes();
      if (full && Arrays.stream(imbalance(slopes)).allMatch(gap -> Math.abs(gap) <= tolerance)) {
        int entering = worstViolator(slopes, budgeted);
        if (entering < 0) {
          return true;
        }
        enter(entering, Math.signum(slopes[entering]));
      }
    }
    return false;
  }

  /** b − XᵀXβ. */
  private double[] slopes() {
    double[] slopes = linear.clone();
    for (int j : active) {
      Vectors.addScaled(slopes, -coefficients[j], gram[j]);
    }
    return slopes;
  }

  /**
   * Returns how far each active column's entry of b − XᵀXβ is from its optimal value, penalty ·
   * sign.
   */
  private double[] imbalance(double[] slopes) {
    return Vectors.of(active.length, a -> slopes[active[a]] - penalty * signs[active[a]]);
  }

  /** Moves the multiplier so that the step spends the budget exactly, or to 0 if it has slack. */
  private void keepWithin(double budget, double[] step) {
    double[] response = factor.solve(Vectors.filled(active.length, 1));
    double excess = Vectors.sum(coefficients) + Vectors.sum(step) - budget;
    double change = Math.max(-penalty, excess / Vectors.sum(response));
    penalty += change;
    Vectors.addScaled(step, -change, response);
  }

  /** Takes as much of a step as keeps the signs, and says whether that was all of it. */
  private boolean advance(double[] step) {
    double length = 1;
    int leaving = -1;
    for (int a = 0; a < active.length; a++) {
      int j = active[a];
      if (signs[j] * step[a] < 0 && -coefficients[j] / step[a] <= length) {
        length = Math.max(0, -coefficients[j] / step[a]);
        leaving = a;
      }
    }
    for (int a = 0; a < active.length; a++) {
      coefficients[active[a]] += length * step[a];
    }
    if (leaving >= 0) {
      leave(leaving);
    }
    return leaving < 0;
  }

  private int worstViolator(double[] slopes, boolean nonnegative) {
    int worst = -1;
    // The margin is twice the tolerance, so that a copy of an active column stays out.
    double bound = penalty + 2 * tolerance;
    for (int j = 0; j < slopes.length; j++) {
      double violation = nonnegative ? slopes[j] : Math.abs(slopes[j]);
      if (signs[j] == 0 && violation > bound) {
        bound = violation + tolerance;
        worst = j;
      }
    }
    return worst;
  }

  private void enter(int column, double sign) {
    if (isWide(columns)) {
      gram[column] = Matrices.times(columns, columns[column]);
    }
    signs[column] = sign;
    active = Arrays.copyOf(active, active.length + 1);
    active[active.length - 1] = column;
    factor.append(Vectors.take(gram[column], active));
  }

  private void leave(int position) {
    int column = active[position];
    if (isWide(columns)) {
      gram[column] = null;
    }
    coefficients[column] = 0;
    signs[column] = 0;
    active = Indices.minus(active, column);
    factor.remove(position);
  }
}
