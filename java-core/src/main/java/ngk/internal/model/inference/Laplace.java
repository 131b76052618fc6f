package ngk.internal.model.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The weighted least squares problem that stands in for a likelihood near one predictor, factored.
 * It also preconditions the search for the mode, whose steps then need no new factor.
 */
record Laplace(
    Sample sample, double[][] around, double[][] rootPrecisions, List<Posterior> posteriors) {
  private static final int LINE_STEPS = 30;
  private static final double LONGEST = 30;

  /** A line search ends when the slope has fallen to this share. */
  private static final double LEVEL_ENOUGH = 0.2;

  /**
   * At the mode, α equals the score. In a model of few features most of α has no effect on η, so
   * the line search cannot see that long steps multiply it. Once its sum of squares is this many
   * times the score's, one full Newton step resets it, before its rounding errors reach η.
   */
  private static final double RUNAWAY = 100;

  /** A balance is found when a step promises less than this. */
  private static final double BALANCED = 1e-4;

  /** How far a climb got; {@code steps} is 0 if it began at the mode. */
  record Climb(Mode mode, int steps, boolean arrived) {}

  static Laplace at(Sample sample, Prior prior, double[][] eta) {
    double[][] curvature = sample.slopes(eta).curvature();
    double[][] roots = Matrices.of(curvature.length, k -> Vectors.map(curvature[k], Math::sqrt));
    return new Laplace(
        sample, eta, roots, Arrays.stream(roots).map(own -> prior.condition(sample, own)).toList());
  }

  /** The largest change in the log of a row's precision between this problem and a predictor's. */
  double drift(double[][] eta) {
    double[][] curvature = sample.slopes(eta).curvature();
    double largest = 1;
    for (int k = 0; k < eta.length; k++) {
      for (int i = 0; i < eta[k].length; i++) {
        double ratio = Math.sqrt(curvature[k][i]) / rootPrecisions[k][i];
        largest = Math.max(largest, Math.max(ratio, 1 / ratio));
      }
    }
    return 2 * Math.log(largest);
  }

  /** Where a full step of Newton's method from a predictor ends. */
  Mode step(double[][] eta) {
    return step(eta, score(eta));
  }

  private double[][] score(double[][] eta) {
    return sample.slopes(eta).score();
  }

  /** Moves to where the prior balances another score than the likelihood's own. */
  Mode balanced(Mode start, UnaryOperator<double[][]> score) {
    Mode at = start;
    for (int steps = 0; steps < LINE_STEPS; steps++) {
      double[][] pull = score.apply(at.eta());
      Mode newton = step(at.eta(), pull).plus(-1, at);
      double promised = Matrices.dot(Matrices.plus(pull, -1, at.alpha()), newton.eta());
      if (!(promised > BALANCED)) {
        break;
      }
      at = along(at, newton, promised, score);
    }
    return at;
  }

  private Mode step(double[][] eta, double[][] score) {
    int count = eta.length;
    Mode next = new Mode(new double[count][], new double[count][], new double[count][]);
    for (int k = 0; k < count; k++) {
      double[] roots = rootPrecisions[k];
      double[] own = eta[k];
      double[] pull = score[k];
      double[] working =
          Vectors.of(
              roots.length, i -> roots[i] * (own[i] - sample.offset()[i]) + pull[i] / roots[i]);
      Posterior.Solution solution = posteriors.get(k).solve(working);
      next.eta()[k] =
          Vectors.of(
              roots.length,
              i -> sample.offset()[i] + (working[i] - solution.residuals()[i]) / roots[i]);
      next.alpha()[k] = Vectors.times(roots, solution.residuals());
      next.coefficients()[k] = solution.coefficients();
    }
    return next;
  }

  /** Conjugate gradients (Polak and Ribière's), until a step promises less than the tolerance. */
  Climb climb(Mode start, double tolerance, int maxSteps) {
    Mode at = start;
    Mode direction = null;
    double[][] before = null;
    double promisedBefore = 0;
    double value = start.penalised(sample);
    for (int steps = 0; steps < maxSteps; steps++) {
      double[][] score = score(at.eta());
      double[][] descent = Matrices.plus(score, -1, at.alpha());
      Mode newton = step(at.eta(), score).plus(-1, at);
      double promised = Matrices.dot(descent, newton.eta());
      if (!(promised > tolerance)) {
        Mode last = at.plus(1, newton);
        return new Climb(last.penalised(sample) <= value + tolerance ? last : at, steps, true);
      }
      if (Matrices.dot(at.alpha(), at.alpha()) > RUNAWAY * Matrices.dot(score, score)) {
        Mode full = at.plus(1, newton);
        if (full.penalised(sample) < value) {
          at = full;
          value = full.penalised(sample);
          direction = null;
          continue;
        }
      }
      double carried =
          direction == null ? 0 : (promised - Matrices.dot(before, newton.eta())) / promisedBefore;
      Mode conjugate = carried > 0 ? newton.plus(carried, direction) : newton;
      direction = Matrices.dot(descent, conjugate.eta()) > 0 ? conjugate : newton;
      Mode next = along(at, direction, Matrices.dot(descent, direction.eta()), this::score);
      double reached = next.penalised(sample);
      if (!(reached < value)) {
        // Rounding now outweighs what is left to gain.
        return new Climb(at, steps, true);
      }
      value = reached;
      at = next;
      before = descent;
      promisedBefore = promised;
    }
    return new Climb(at, maxSteps, false);
  }

  /** Near the best point on a line, along which the objective is convex. */
  private Mode along(Mode from, Mode direction, double slope, UnaryOperator<double[][]> score) {
    Mode best = from;
    double low = 0;
    double lowSlope = slope;
    double high = Double.POSITIVE_INFINITY;
    double highSlope = 0;
    double length = 1;
    for (int step = 0; step < LINE_STEPS && slope > 0; step++) {
      Mode trial = from.plus(length, direction);
      double now =
          Matrices.dot(Matrices.plus(score.apply(trial.eta()), -1, trial.alpha()), direction.eta());
      if (Math.abs(now) < LEVEL_ENOUGH * slope || (now > 0 && length > LONGEST)) {
        return trial;
      }
      if (now > 0) {
        best = trial;
        low = length;
        lowSlope = now;
      } else {
        high = length;
        highSlope = Double.isNaN(now) ? Double.NEGATIVE_INFINITY : now;
      }
      length =
          Double.isInfinite(high)
              ? 2 * length
              : low + (high - low) * Vectors.clamp(lowSlope / (lowSlope - highSlope), 0.1, 0.9);
    }
    return best;
  }
}
