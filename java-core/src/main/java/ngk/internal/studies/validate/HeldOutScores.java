package ngk.internal.studies.validate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Times;
import ngk.internal.model.family.Concordance;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.Solver;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A family's usual scores of held-out predictions, with errors from a jackknife that leaves out a
 * group of rows at a time.
 */
public record HeldOutScores(List<String> names, double[] estimates, double[] standardErrors) {
  private static final int MOST_GROUPS = 100;
  private static final int FEWEST_GROUPS = 20;

  /** The jackknife scores about this many rows in all. */
  private static final double WORK = 1e6;

  private static final int NEWTON_STEPS = 30;

  /**
   * {@code blocks} gives each row a number that it shares with the rows on which it depends. A
   * score that is undefined on these rows is left out.
   */
  public static HeldOutScores of(Predicted all, int[] blocks, Workers workers) {
    Map<String, Double> found = of(all);
    List<String> names =
        found.keySet().stream().filter(name -> Double.isFinite(found.get(name))).toList();
    List<int[]> members = Ranks.members(blocks);
    int count =
        (int)
            Math.min(
                members.size(), Vectors.clamp(WORK / blocks.length, FEWEST_GROUPS, MOST_GROUPS));
    int[] shuffled = RandomNumbers.permutation(members.size(), RandomNumbers.stream(0));
    int[] groups = new int[blocks.length];
    IntStream.range(0, shuffled.length)
        .forEach(
            at ->
                Arrays.stream(members.get(shuffled[at])).forEach(row -> groups[row] = at % count));
    List<Map<String, Double>> without =
        workers.map(count, g -> of(all.rows(Indices.where(groups.length, i -> groups[i] != g))));
    return new HeldOutScores(
        names,
        names.stream().mapToDouble(found::get).toArray(),
        names.stream()
            .mapToDouble(
                name -> {
                  double[] values =
                      without.stream()
                          .mapToDouble(scores -> scores.get(name))
                          .filter(Double::isFinite)
                          .toArray();
                  return values.length < 2
                      ? Double.POSITIVE_INFINITY
                      : Math.sqrt(
                          (count - 1.0)
                              / values.length
                              * Vectors.sumOfSquares(Vectors.centred(values)));
                })
            .toArray());
  }

  private static Map<String, Double> of(Predicted rows) {
    Map<String, Double> scores = new LinkedHashMap<>();
    List<Predicted.Target> targets = rows.targets();
    Double quantile = rows.family().reported().get("quantile");
    if (quantile != null) {
      double[] errors = Vectors.plus(rows.y().values(), -1, rows.means()[0]);
      scores.put(
          "deviance",
          Vectors.weightedMean(
              Vectors.map(errors, error -> error * (error > 0 ? quantile : quantile - 1)),
              rows.sizes()));
      scores.put(
          "coverage",
          Vectors.weightedMean(Vectors.map(errors, error -> error > 0 ? 0 : 1), rows.sizes()));
      return scores;
    }
    if (!rows.ofShares()) {
      Predicted.Target target = targets.get(0);
      double[] mean =
          Vectors.filled(
              target.weights().length, Vectors.weightedMean(target.observed(), target.weights()));
      scores.put(
          "r2",
          1
              - target.meanSquare()
                  / new Predicted.Target(target.observed(), mean, target.weights()).meanSquare());
      scores.put("rmse", Math.sqrt(target.meanSquare()));
    }
    if (rows.family().logLink()) {
      scores.put(
          "deviance",
          rows.family().deviance(rows.y(), rows.weights(), rows.link())
              / Vectors.sum(rows.sizes()));
    } else if (rows.ofShares() && !rows.y().isTimes()) {
      scores.put(
          "deviance",
          2 * targets.stream().mapToDouble(target -> logLoss(target, targets.size() == 1)).sum());
    }
    if (rows.ofShares() && !targets.isEmpty()) {
      scores.put("auc", targets.stream().mapToDouble(HeldOutScores::auc).average().orElseThrow());
      scores.put("brier", targets.stream().mapToDouble(HeldOutScores::brier).sum());
    }
    if (rows.y() instanceof Times times) {
      scores.put("concordance", Concordance.orNaN(times, rows.link(), rows.weights()));
    }
    if (rows.link().length == 1 && rows.means().length <= 1) {
      scores.put("calibration_slope", slope(rows));
    }
    if (rows.limits().length > 0) {
      double[] y = rows.y().values();
      scores.put(
          "coverage",
          Vectors.weightedMean(
              Vectors.of(
                  y.length,
                  i -> rows.limits()[0][i] <= y[i] && y[i] <= rows.limits()[1][i] ? 1 : 0),
              rows.weights()));
    }
    return scores;
  }

  /** The mean of −y log p, and for two classes that of the other class too. */
  private static double logLoss(Predicted.Target target, boolean both) {
    DoubleBinaryOperator loss =
        (share, chance) -> -share * Math.log(Math.max(chance, Math.ulp(1.0)));
    double[] y = target.observed();
    double[] p = target.predicted();
    return Vectors.weightedMean(
        Vectors.of(
            y.length,
            i ->
                loss.applyAsDouble(y[i], p[i])
                    + (both ? loss.applyAsDouble(1 - y[i], 1 - p[i]) : 0)),
        target.weights());
  }

  /** A share of trials counts as its single trials. */
  private static double brier(Predicted.Target target) {
    return target.meanSquare()
        + Vectors.weightedMean(
            Vectors.map(target.observed(), share -> share * (1 - share)), target.weights());
  }

  /** The chance that a case has a higher prediction than a control, with ties as a half. */
  private static double auc(Predicted.Target target) {
    Ranks ranks = Ranks.of(target.predicted());
    double[] cases = Vectors.times(target.weights(), target.observed());
    double[] controls = Vectors.plus(target.weights(), -1, cases);
    double below = 0;
    double ordered = 0;
    for (int run = 0; run < ranks.distinct(); run++) {
      int[] rows = ranks.run(run);
      double tied = Vectors.sum(Vectors.take(controls, rows));
      ordered += Vectors.sum(Vectors.take(cases, rows)) * (below + tied / 2);
      below += tied;
    }
    return ordered / (Vectors.sum(cases) * below);
  }

  /**
   * The coefficient of the linear predictor when the family is fitted to it alone, or NaN if there
   * is none.
   */
  private static double slope(Predicted rows) {
    double[] link = rows.link()[0];
    if (link.length == 0 || Column.isConstant(link)) {
      return Double.NaN;
    }
    double[] line = Vectors.centred(link);
    double[] ones = Vectors.filled(link.length, 1);
    double level = Vectors.mean(link);
    double slope = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[][] eta = {Vectors.shifted(Vectors.scaled(line, slope), level)};
      Family.Slopes at = rows.family().slopes(rows.y(), rows.weights(), eta);
      UnaryOperator<double[][]> information =
          rows.family().information(rows.y(), rows.weights(), eta);
      double[] ofLine = information.apply(new double[][] {line})[0];
      // A baseline hazard leaves the level without information, and this ridge holds it.
      double ofLevel =
          Vectors.sum(information.apply(new double[][] {ones})[0])
              + 1e-6 * Vectors.sum(at.curvature()[0]);
      double shared = Vectors.sum(ofLine) / ofLevel;
      double move =
          (Vectors.dot(line, at.score()[0]) - shared * Vectors.sum(at.score()[0]))
              / (Vectors.dot(line, ofLine) - shared * Vectors.sum(ofLine));
      double rise = Vectors.sum(at.score()[0]) / ofLevel - shared * move;
      double length =
          Math.abs(move) * Moments.of(line).norm() / Math.sqrt(line.length) + Math.abs(rise);
      double kept = rows.family().solver() == Solver.LEAST_SQUARES ? 1 : Math.min(1, 1 / length);
      slope += kept * move;
      level += kept * rise;
      if (Math.abs(move) < 1e-7 * (1 + Math.abs(slope)) && step > 0) {
        return slope;
      }
    }
    return Double.NaN;
  }
}
