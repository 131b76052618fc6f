package ngk.internal.model.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The factorised weighted least squares problem that approximates a likelihood near one linear
 * predictor. It also preconditions the search for the mode, whose steps then need no new
 * factorisation.
 */
record Laplace(
    Sample sample, double[][] around, double[][] rootPrecisions, List<Posterior> posteriors) {
  private static final int LINE_STEPS = 30;
  private static final double LONGEST = 30;

  /** A line search ends when the slope has fallen to this share. */
  private static final double SLOPE_TOLERANCE = 0.2;

  /**
   * At the mode, α equals the score. In a model of few features most of α has no effect on η, so
   * the line search cannot see that long steps multiply it. Once its sum of squares is this many
   * times the score's, one full Newton step resets it, before its rounding errors reach η.
   */
  private static final double RUNAWAY = 100;

  /** {@link #balanced} stops when the predicted gain of a step is less than this. */
  private static final double BALANCE_TOLERANCE = 1e-4;

  /**
   * The result of an ascent toward the mode. {@code steps} is 0 if the ascent began at the mode.
   */
  record Ascent(Mode mode, int steps, boolean converged) {}

  static Laplace at(Sample sample, Prior prior, double[][] eta) {
    double[][] curvature = sample.slopes(eta).curvature();
    double[][] roots = Matrices.of(curvature.length, k -> Vectors.map(curvature[k], Math::sqrt));
    return new Laplace(
        sample,
        eta,
        roots,
        Arrays.stream(roots).map(ofPredictor -> prior.condition(sample, ofPredictor)).toList());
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

  /** Returns the point that a full step of Newton's method reaches from a predictor. */
  Mode step(double[][] eta) {
    return step(eta, score(eta));
  }

  private double[][] score(double[][] eta) {
    return sample.slopes(eta).score();
  }

  /**
   * Finds the point where the prior's gradient balances a given score function, which replaces the
   * likelihood's score.
   */
  Mode balanced(Mode start, UnaryOperator<double[][]> score) {
    Mode at = start;
    for (int steps = 0; steps < LINE_STEPS; steps++) {
      double[][] currentScore = score.apply(at.eta());
      Mode newton = step(at.eta(), currentScore).plus(-1, at);
      double predictedGain =
          Matrices.dot(Matrices.plus(currentScore, -1, at.alpha()), newton.eta());
      if (!(predictedGain > BALANCE_TOLERANCE)) {
        break;
      }
      at = lineSearch(at, newton, predictedGain, score);
    }
    return at;
  }

  private Mode step(double[][] eta, double[][] score) {
    int count = eta.length;
    Mode next = new Mode(new double[count][], new double[count][], new double[count][]);
    for (int k = 0; k < count; k++) {
      double[] roots = rootPrecisions[k];
      double[] currentEta = eta[k];
      double[] currentScore = score[k];
      double[] working =
          Vectors.of(
              roots.length,
              i -> roots[i] * (currentEta[i] - sample.offset()[i]) + currentScore[i] / roots[i]);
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

  /**
   * Runs Polak and Ribière's conjugate gradients, until the predicted gain of a step is less than
   * the tolerance.
   */
  Ascent ascend(Mode start, double tolerance, int maxSteps) {
    Mode at = start;
    Mode direction = null;
    double[][] before = null;
    double previousGain = 0;
    double value = start.penalised(sample);
    for (int steps = 0; steps < maxSteps; steps++) {
      double[][] score = score(at.eta());
      double[][] descent = Matrices.plus(score, -1, at.alpha());
      Mode newton = step(at.eta(), score).plus(-1, at);
      double predictedGain = Matrices.dot(descent, newton.eta());
      if (!(predictedGain > tolerance)) {
        Mode finalStep = at.plus(1, newton);
        return new Ascent(
            finalStep.penalised(sample) <= value + tolerance ? finalStep : at, steps, true);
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
      double conjugacy =
          direction == null
              ? 0
              : (predictedGain - Matrices.dot(before, newton.eta())) / previousGain;
      Mode conjugate = conjugacy > 0 ? newton.plus(conjugacy, direction) : newton;
      direction = Matrices.dot(descent, conjugate.eta()) > 0 ? conjugate : newton;
      Mode next = lineSearch(at, direction, Matrices.dot(descent, direction.eta()), this::score);
      double reached = next.penalised(sample);
      if (!(reached < value)) {
        // Rounding now outweighs what is left to gain.
        return new Ascent(at, steps, true);
      }
      value = reached;
      at = next;
      before = descent;
      previousGain = predictedGain;
    }
    return new Ascent(at, maxSteps, false);
  }

  /** Returns a point near the optimum on a line, along which the objective is convex. */
  private Mode lineSearch(
      Mode from, Mode direction, double slope, UnaryOperator<double[][]> score) {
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
      if (Math.abs(now) < SLOPE_TOLERANCE * slope || (now > 0 && length > LONGEST)) {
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
