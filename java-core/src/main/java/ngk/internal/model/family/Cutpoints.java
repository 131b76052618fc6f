package ngk.internal.model.family;

import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The maximum likelihood cutpoints of ordered classes, given the linear predictor.
 *
 * <p>A row between the cutpoints b and a has the probability F(a − η) · F(η − b) · (1 − e^(b − a)),
 * where F is logistic. The log likelihood is concave in the cutpoints, with a tridiagonal Hessian.
 *
 * <p>EJML has no tridiagonal solver. A general one would also lose the diagonal to cancellation
 * when two cutpoints nearly meet, which the elimination here avoids.
 */
final class Cutpoints {
  private static final int MOST_STEPS = 200;

  /**
   * A small weight that is added to every class, so that an empty class keeps its place in the
   * order.
   */
  private static final double PSEUDO_COUNT = 1e-10;

  private final double[] classes;
  private final double[] weights;
  private final double[] eta;
  private final double centre;

  /** Each row's exp(η − centre). */
  private final double[] odds;

  private final double[] totals;

  /** The cutpoints, relative to the centre. */
  private final double[] cuts;

  /** For each row, the probabilities of a higher and of a lower class than its own. */
  private final double[] higher;

  private final double[] lower;

  /**
   * The gradient of the log likelihood in the cutpoints. Minus the Hessian is held in two parts:
   * {@code diagonal} comes from the rows, and {@code coupling} joins neighbouring cutpoints.
   */
  private double[] gradient;

  private double[] diagonal;
  private double[] coupling;

  Cutpoints(Response y, double[] weights, double[] eta) {
    this.classes = y.values();
    this.weights = weights;
    this.eta = eta;
    this.centre = Vectors.weightedMean(eta, weights);
    this.odds = Vectors.map(eta, value -> Links.exp(value - centre));
    this.higher = new double[eta.length];
    this.lower = new double[eta.length];
    this.totals = Vectors.filled(y.classes().size(), PSEUDO_COUNT);
    for (int i = 0; i < eta.length; i++) {
      totals[(int) classes[i]] += weights[i];
    }
    this.cuts = marginal();
    evaluate();
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double[] step = solve(gradient);
      double predictedGain = Vectors.dot(step, gradient);
      Vectors.addScaled(cuts, safeLength(step), step);
      evaluate();
      if (!(predictedGain > 1e-10)) {
        break;
      }
    }
  }

  /** Returns the cutpoints that give each class its observed share if η is normal. */
  private double[] marginal() {
    double variance =
        Vectors.weightedMean(
            Vectors.map(eta, value -> (value - centre) * (value - centre)), weights);
    double[] start = new double[totals.length - 1];
    for (int k = 0; k < start.length; k++) {
      double below = 0;
      double above = 0;
      for (int other = 0; other < totals.length; other++) {
        below += other <= k ? totals[other] : 0;
        above += other <= k ? 0 : totals[other];
      }
      double cut = Math.log(below / above) / Links.moderated(1, variance);
      start[k] = k == 0 ? cut : Math.max(cut, start[k - 1] + PSEUDO_COUNT);
    }
    return start;
  }

  /**
   * Returns a fraction of Newton's step over which the curvature cannot change much, and no two
   * cutpoints meet.
   */
  private double safeLength(double[] step) {
    double longest = Math.max(Vectors.max(step), -Vectors.min(step));
    double length = longest > 0 ? Math.log1p(longest) / longest : 1;
    for (int k = 1; k < cuts.length; k++) {
      length = Math.min(length, 1 / (1 + Math.max(0, step[k - 1] - step[k]) / gap(k)));
    }
    return length;
  }

  private double gap(int k) {
    return Math.max(cuts[k] - cuts[k - 1], 1e-15);
  }

  private void evaluate() {
    double[] scales = Vectors.map(cuts, Links::exp);
    gradient = new double[cuts.length];
    diagonal = Vectors.filled(cuts.length, PSEUDO_COUNT);
    coupling = new double[cuts.length + 1];
    for (int i = 0; i < eta.length; i++) {
      int k = (int) classes[i];
      if (k < cuts.length) {
        higher[i] = odds[i] / (odds[i] + scales[k]);
        gradient[k] += weights[i] * higher[i];
        diagonal[k] += weights[i] * higher[i] * (1 - higher[i]);
      }
      if (k > 0) {
        lower[i] = scales[k - 1] / (odds[i] + scales[k - 1]);
        gradient[k - 1] -= weights[i] * lower[i];
        diagonal[k - 1] += weights[i] * lower[i] * (1 - lower[i]);
      }
    }
    for (int k = 1; k < cuts.length; k++) {
      double gapSlope = 1 / Math.expm1(gap(k));
      gradient[k] += totals[k] * gapSlope;
      gradient[k - 1] -= totals[k] * gapSlope;
      coupling[k] = totals[k] * gapSlope * (1 + gapSlope);
    }
  }

  /** The inverse of minus the Hessian, times a vector, by elimination without subtractions. */
  private double[] solve(double[] vector) {
    double[] pivots = diagonal.clone();
    double[] solution = vector.clone();
    for (int k = 1; k < cuts.length; k++) {
      double passed = coupling[k] / (pivots[k - 1] + coupling[k]);
      pivots[k] += passed * pivots[k - 1];
      solution[k] += passed * solution[k - 1];
    }
    double next = 0;
    for (int k = cuts.length - 1; k >= 0; k--) {
      solution[k] = (solution[k] + coupling[k + 1] * next) / (pivots[k] + coupling[k + 1]);
      next = solution[k];
    }
    return solution;
  }

  double[] values() {
    return Vectors.shifted(cuts, centre);
  }

  double deviance() {
    double sum = 0;
    for (int i = 0; i < eta.length; i++) {
      int k = (int) classes[i];
      double centred = eta[i] - centre;
      sum += k < cuts.length ? weights[i] * Links.softPlus(centred - cuts[k]) : 0;
      sum += k > 0 ? weights[i] * Links.softPlus(cuts[k - 1] - centred) : 0;
    }
    for (int k = 1; k < cuts.length; k++) {
      sum -= totals[k] * Math.log(-Math.expm1(-gap(k)));
    }
    return 2 * sum;
  }

  double[] scores() {
    return Vectors.of(eta.length, i -> weights[i] * (lower[i] - higher[i]));
  }

  double[] curvatures() {
    return Vectors.of(
        eta.length,
        i ->
            weights[i]
                * Math.max(
                    higher[i] * (1 - higher[i]) + lower[i] * (1 - lower[i]),
                    Links.SMALLEST_CURVATURE));
  }

  /**
   * Multiplies a direction by the Hessian in η of minus the log likelihood, with the cutpoints
   * profiled out.
   */
  double[] information(double[] direction) {
    double[] above = withCutAbove();
    double[] below = withCutBelow();
    double[] crossTerms = new double[cuts.length];
    int lastCut = cuts.length - 1;
    for (int i = 0; i < eta.length; i++) {
      crossTerms[Math.min((int) classes[i], lastCut)] += above[i] * direction[i];
      crossTerms[Math.max((int) classes[i] - 1, 0)] += below[i] * direction[i];
    }
    double[] moves = solve(crossTerms);
    return Vectors.of(
        eta.length,
        i ->
            above[i] * (direction[i] - moves[Math.min((int) classes[i], lastCut)])
                + below[i] * (direction[i] - moves[Math.max((int) classes[i] - 1, 0)]));
  }

  /**
   * Minus the second derivative of the log likelihood in each row's η and the cutpoint above its
   * class.
   */
  private double[] withCutAbove() {
    return Vectors.of(eta.length, i -> weights[i] * higher[i] * (1 - higher[i]));
  }

  private double[] withCutBelow() {
    return Vectors.of(eta.length, i -> weights[i] * lower[i] * (1 - lower[i]));
  }

  /** What estimating the cutpoints adds to a quantity that has these derivatives in them. */
  Family.Profiled profiled(double[] slopes) {
    double[] moves = solve(slopes);
    double[] above = withCutAbove();
    double[] below = withCutBelow();
    double[] byRow =
        Vectors.of(
            eta.length,
            i ->
                above[i] * moves[Math.min((int) classes[i], cuts.length - 1)]
                    + below[i] * moves[Math.max((int) classes[i] - 1, 0)]);
    return new Family.Profiled(new double[][] {byRow}, Vectors.dot(slopes, moves));
  }
}
