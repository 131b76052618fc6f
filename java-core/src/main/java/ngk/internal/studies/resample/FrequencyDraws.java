package ngk.internal.studies.resample;

import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * Resamples the observations of a frequency table, in which a row stands for several observations.
 */
record FrequencyDraws(Dataset table) {
  /** Beyond this mean a count is drawn from the normal approximation, which cannot overflow. */
  private static final double LARGE = 1e6;

  /**
   * The Poisson bootstrap, which draws each observation {@code rate} times on average. As in a
   * bootstrap of rows, an observation that is drawn twice counts as evidence once.
   */
  Dataset bootstrap(double rate, UniformRandomProvider random) {
    double[] draws = Vectors.map(table.counts(), count -> poisson(rate * count, random));
    return table.withCounts(Vectors.scaled(draws, -Math.expm1(-rate) / rate)).weighted(draws);
  }

  /** Side 0 or 1 of a split in which each observation takes a side by the toss of a coin. */
  Dataset half(int side, UniformRandomProvider random) {
    double[] first = Vectors.map(table.counts(), count -> heads(count, random));
    double[] counts = side == 0 ? first : Vectors.plus(table.counts(), -1, first);
    return table.withCounts(counts).weighted(counts);
  }

  private static double poisson(double mean, UniformRandomProvider random) {
    return mean > LARGE
        ? nearlyNormal(mean, mean, random)
        : PoissonDistribution.of(mean).createSampler(random).sample();
  }

  private static double heads(double tosses, UniformRandomProvider random) {
    return tosses > LARGE
        ? nearlyNormal(tosses / 2, tosses / 4, random)
        : BinomialDistribution.of((int) tosses, 0.5).createSampler(random).sample();
  }

  private static double nearlyNormal(double mean, double variance, UniformRandomProvider random) {
    return Math.rint(mean + Math.sqrt(variance) * RandomNumbers.normal(1, random)[0]);
  }
}
