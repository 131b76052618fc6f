package ngk.internal.studies.cosso;

import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.studies.lasso.ActiveSet;

/**
 * Lin and Zhang's one-step update on one set of rows.
 *
 * <p>A smoothing spline with every θ_α = 1 gives c and the effects g_α = K_α·c. With c fixed, the
 * weights minimise ‖y − b − Σθ_α g_α‖² + nλ₀ Σθ_α cᵀQ_α c over θ ≥ 0 with Σθ ≤ M. The intercept b
 * is minimised along with θ, so that no component enters merely to supply a mean.
 */
final class OneStep {
  /** The values of λ₀, in half-decades from a nearly constant fit to near interpolation. */
  private static final double[] LAMBDA0_GRID = Vectors.logSpaced(10, 1e-9, 21);

  /** Near interpolation the GCV score tends to 0/0, and often has a spurious minimum. */
  private static final double MOST_DF_PER_ROW = 0.75;

  record Weights(double[] theta, boolean converged) {}

  record Refit(AnovaKernel kernel, Smoother.Spline spline) {
    double[] predict(Points points, Workers workers) {
      return Vectors.shifted(
          kernel.times(points, spline.coefficients(), workers), spline.intercept());
    }
  }

  private final Points points;
  private final double[] y;
  private final Components components;
  private final Points basis;
  private final Workers workers;
  private final double lambda0;
  private final double initialDf;
  private final double[][] effects;
  private final double[] linear;
  private final double scale;

  /** A {@code lambda0} of NaN is tuned. */
  OneStep(
      Points points,
      double[] y,
      Components components,
      Points basis,
      double lambda0,
      Workers workers) {
    this.points = points;
    this.y = y;
    this.components = components;
    this.basis = basis;
    this.workers = workers;
    AnovaKernel kernel = new AnovaKernel(components, Vectors.filled(components.size(), 1), basis);
    Smoother smoother = new Smoother(kernel, points, y, workers);
    this.lambda0 = Double.isNaN(lambda0) ? tune(smoother) : lambda0;
    Smoother.Spline initial = smoother.fit(this.lambda0);
    initialDf = initial.df();
    double[] c = initial.coefficients();
    double[] roughness = Matrices.times(kernel.effects(basis, c, workers), c);
    double[] centred = Vectors.centred(y);
    effects = kernel.effects(points, c, workers);
    for (int a = 0; a < effects.length; a++) {
      effects[a] = Vectors.centred(effects[a]);
    }
    linear =
        Vectors.plus(Matrices.times(effects, centred), -y.length * this.lambda0 / 2, roughness);
    double longest = Math.max(0, Vectors.max(Matrices.rowSquares(effects)));
    scale = Math.sqrt(longest) * Math.sqrt(Vectors.sumOfSquares(centred));
  }

  /** Minimises the generalised cross-validation score RSS / (n − df)². */
  private double tune(Smoother smoother) {
    double best = LAMBDA0_GRID[0];
    double lowest = Double.POSITIVE_INFINITY;
    for (double candidate : LAMBDA0_GRID) {
      Smoother.Spline spline = smoother.fit(candidate);
      if (spline.df() > MOST_DF_PER_ROW * y.length) {
        break;
      }
      double score = spline.rss() / Math.pow(y.length - spline.df(), 2);
      if (score < lowest) {
        lowest = score;
        best = candidate;
      }
    }
    return best;
  }

  Points basis() {
    return basis;
  }

  double initialDf() {
    return initialDf;
  }

  double lambda0() {
    return lambda0;
  }

  /** The budget beyond which the constraint no longer binds. */
  double slackBudget() {
    return Vectors.sum(weights(Double.POSITIVE_INFINITY)[0].theta());
  }

  /** The weights at each of some ascending budgets. */
  Weights[] weights(double... budgets) {
    ActiveSet solver = new ActiveSet(effects, linear, scale, workers);
    Weights[] path = new Weights[budgets.length];
    for (int k = 0; k < path.length; k++) {
      boolean converged = solver.constrain(budgets[k]);
      path[k] = new Weights(solver.coefficients(), converged);
    }
    return path;
  }

  Refit refit(double[] theta) {
    AnovaKernel kernel =
        new AnovaKernel(components, theta, Vectors.max(theta) > 0 ? basis : basis.rows());
    return new Refit(kernel, new Smoother(kernel, points, y, workers).fit(lambda0));
  }
}
