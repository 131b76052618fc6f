package ngk.internal.model.family;

import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The cutpoints of ordered classes that are likeliest at one predictor.
 *
 * <p>A row between the cutpoints b and a has the probability F(a − η) · F(η − b) · (1 − e^(b − a)),
 * where F is logistic. The log likelihood is concave in the cutpoints, with a tridiagonal Hessian.
 *
 * <p>EJML has no tridiagonal solver. A general one would also lose the diagonal to cancellation
 * when two cutpoints nearly meet, which the elimination here avoids.
 */
final class Cutpoints {
  private static final int MOST_STEPS = 200;

  /** The weight that every class has besides its rows, so that an empty one keeps its place. */
  private static final double TRACE = 1e-10;

  private final double[] classes;
  private final double[] weights;
  private final double[] eta;
  private final double centre;

  /** exp(η − centre). */
  private final double[] odds;

  private final double[] totals;

  /** Relative to the centre. */
  private final double[] cuts;

  /** For each row, the probabilities of a higher and of a lower class than its own. */
  private final double[] higher;

  private final double[] lower;

  /** The gradient in the cutpoints; and minus the Hessian, as rows' and neighbours' parts. */
  private double[] gradient;

  private double[] diagonal;
  private double[] coupling;

  Cutpoints(Response y, double[] weights, double[] eta) {
    this.classes = y.values();
    this.weights = weights;
    this.eta = eta;
    this.centre = Vectors.weightedMean(eta, weights);
    this.odds = Vectors.map(eta, own -> Links.exp(own - centre));
    this.higher = new double[eta.length];
    this.lower = new double[eta.length];
    this.totals = Vectors.filled(y.classes().size(), TRACE);
    for (int i = 0; i < eta.length; i++) {
      totals[(int) classes[i]] += weights[i];
    }
    this.cuts = marginal();
    evaluate();
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double[] step = solve(gradient);
      double promised = Vectors.dot(step, gradient);
      Vectors.addScaled(cuts, safeLength(step), step);
      evaluate();
      if (!(promised > 1e-10)) {
        break;
      }
    }
  }

  /** Those that give each class its share, if η is normal. */
  private double[] marginal() {
    double variance =
        Vectors.weightedMean(Vectors.map(eta, own -> (own - centre) * (own - centre)), weights);
    double[] start = new double[totals.length - 1];
    for (int k = 0; k < start.length; k++) {
      double below = 0;
      double above = 0;
      for (int other = 0; other < totals.length; other++) {
        below += other <= k ? totals[other] : 0;
        above += other <= k ? 0 : totals[other];
      }
      double cut = Math.log(below / above) / Links.moderated(1, variance);
      start[k] = k == 0 ? cut : Math.max(cut, start[k - 1] + TRACE);
    }
    return start;
  }

  /** A share of Newton's step over which the curvature cannot change much, and no gap closes. */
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
    diagonal = Vectors.filled(cuts.length, TRACE);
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
      double push = 1 / Math.expm1(gap(k));
      gradient[k] += totals[k] * push;
      gradient[k - 1] -= totals[k] * push;
      coupling[k] = totals[k] * push * (1 + push);
    }
  }

  /** The inverse of minus the Hessian, times a vector, by elimination without subtractions. */
  private double[] solve(double[] vector) {
    double[] own = diagonal.clone();
    double[] solution = vector.clone();
    for (int k = 1; k < cuts.length; k++) {
      double passed = coupling[k] / (own[k - 1] + coupling[k]);
      own[k] += passed * own[k - 1];
      solution[k] += passed * solution[k - 1];
    }
    double next = 0;
    for (int k = cuts.length - 1; k >= 0; k--) {
      solution[k] = (solution[k] + coupling[k + 1] * next) / (own[k] + coupling[k + 1]);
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
      double own = eta[i] - centre;
      sum += k < cuts.length ? weights[i] * Links.softPlus(own - cuts[k]) : 0;
      sum += k > 0 ? weights[i] * Links.softPlus(cuts[k - 1] - own) : 0;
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

  /** The Hessian in η of minus the log likelihood, as the cutpoints follow, times a direction. */
  double[] information(double[] direction) {
    double[] above = Vectors.of(eta.length, i -> weights[i] * higher[i] * (1 - higher[i]));
    double[] below = Vectors.of(eta.length, i -> weights[i] * lower[i] * (1 - lower[i]));
    double[] pull = new double[cuts.length];
    int last = cuts.length - 1;
    for (int i = 0; i < eta.length; i++) {
      pull[Math.min((int) classes[i], last)] += above[i] * direction[i];
      pull[Math.max((int) classes[i] - 1, 0)] += below[i] * direction[i];
    }
    double[] moves = solve(pull);
    return Vectors.of(
        eta.length,
        i ->
            above[i] * (direction[i] - moves[Math.min((int) classes[i], last)])
                + below[i] * (direction[i] - moves[Math.max((int) classes[i] - 1, 0)]));
  }
}
