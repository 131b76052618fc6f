package ngk.internal.model.family;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The exact conditional likelihood of matched sets, some of which have several cases. Given that a
 * set has m cases, each choice of m rows has a probability in proportion to the product of their
 * odds. The sum over all choices comes from the distribution of the number of cases among
 * independent rows.
 */
final class MatchedSets implements PartialLikelihood {
  /** Beyond this many rows times cases in one set, Efron's approximation takes over. */
  private static final int MOST_CELLS = 100_000;

  /** The step of the central differences that give the information. */
  private static final double STEP = 1e-4;

  private final List<int[]> sets;
  private final double[] cases;
  private final double[] weights;
  private final double[] eta;
  private final double[] chances;
  private double logTotals;

  private MatchedSets(List<int[]> sets, double[] cases, double[] weights, double[] eta) {
    this.sets = sets;
    this.cases = cases;
    this.weights = weights;
    this.eta = eta;
    this.chances = new double[eta.length];
    sets.forEach(this::add);
  }

  /**
   * The exact likelihood, if it differs from Cox's and applies. It does not apply if the rows of a
   * set have different weights.
   */
  static Optional<PartialLikelihood> of(Times y, int cause, double[] weights, double[] eta) {
    if (!y.isMatched()) {
      return Optional.empty();
    }
    double[] cases = y.endedBy(cause);
    List<int[]> sets = Ranks.members(IntStream.range(0, eta.length).map(y::stratum).toArray());
    boolean several = false;
    for (int[] rows : sets) {
      double count = Vectors.sum(Vectors.take(cases, rows));
      double[] ofSet = Vectors.take(weights, rows);
      if (count * rows.length > MOST_CELLS
          || Vectors.max(ofSet) > (1 + 1e-6) * Vectors.min(ofSet)) {
        return Optional.empty();
      }
      several |= count > 1;
    }
    return several ? Optional.of(new MatchedSets(sets, cases, weights, eta)) : Optional.empty();
  }

  private void add(int[] rows) {
    int n = rows.length;
    int m = (int) Vectors.sum(Vectors.take(cases, rows));
    if (m == 0) {
      return;
    }
    // Any common shift of η cancels. This one makes about m cases likely, so that nothing
    // underflows.
    double[] given = Vectors.take(eta, rows);
    double shift = Vectors.sorted(given)[n - m] + Math.log((n - m + 0.5) / (m + 0.5)) / 2;
    double[] shares = Vectors.map(given, value -> Links.logistic(value - shift));
    double[][] before = new double[n + 1][];
    before[0] = Vectors.of(m + 1, count -> count == 0 ? 1 : 0);
    for (int i = 0; i < n; i++) {
      before[i + 1] = withOneMore(before[i], shares[i]);
    }
    double[] after = before[0];
    for (int i = n - 1; i >= 0; i--) {
      for (int count = 0; count < m; count++) {
        chances[rows[i]] += shares[i] * before[i][count] * after[m - 1 - count] / before[n][m];
      }
      after = withOneMore(after, shares[i]);
    }
    logTotals +=
        weights[rows[0]]
            * (Math.log(before[n][m])
                + m * shift
                + Vectors.sum(Vectors.map(given, value -> Links.softPlus(value - shift))));
  }

  /**
   * The distribution of a number of cases, after one more row that is a case with some probability.
   */
  private static double[] withOneMore(double[] counts, double share) {
    return Vectors.of(
        counts.length,
        count -> (1 - share) * counts[count] + (count == 0 ? 0 : share * counts[count - 1]));
  }

  @Override
  public double logTotals() {
    return logTotals;
  }

  @Override
  public double[] expected() {
    return Vectors.times(weights, chances);
  }

  @Override
  public double[] squaredChances() {
    return Vectors.times(expected(), chances);
  }

  @Override
  public double[] information(double[] direction) {
    double largest = Vectors.max(Vectors.map(direction, Math::abs));
    if (!(largest > 0)) {
      return new double[direction.length];
    }
    double[] step = Vectors.map(direction, value -> STEP * (value / largest));
    double[] above = new MatchedSets(sets, cases, weights, Vectors.plus(eta, 1, step)).expected();
    double[] below = new MatchedSets(sets, cases, weights, Vectors.plus(eta, -1, step)).expected();
    return Vectors.scaled(Vectors.plus(above, -1, below), largest / (2 * STEP));
  }
}
