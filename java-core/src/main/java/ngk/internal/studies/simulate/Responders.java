package ngk.internal.studies.simulate;

import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** Draws a response of each family around a predictor f. */
final class Responders {
  private static final double THETA = 2;

  private Responders() {}

  static Dataset normal(
      List<Column> columns, double[] f, double noise, UniformRandomProvider random) {
    return Dataset.of(columns, Vectors.plus(f, noise, RandomNumbers.normal(f.length, random)));
  }

  /** Poisson counts at the rate exp(f), over exposures from 1 to 3. */
  static Dataset counts(
      List<Column> columns, double[] f, double noise, UniformRandomProvider random) {
    double[] offset = Vectors.of(f.length, i -> Math.log(1 + 2 * random.nextDouble()));
    Dataset plain =
        Dataset.of(columns, poisson(Vectors.map(Vectors.plus(f, 1, offset), Math::exp), random));
    return new Dataset(columns, plain.response(), plain.weights(), offset, Dependence.NONE);
  }

  /** Negative binomial counts with mean exp(f + 1). */
  static Dataset overdispersed(
      List<Column> columns, double[] f, double noise, UniformRandomProvider random) {
    ContinuousDistribution.Sampler frailty =
        GammaDistribution.of(THETA, 1 / THETA).createSampler(random);
    return Dataset.of(
        columns, poisson(Vectors.map(f, value -> Math.exp(value + 1) * frailty.sample()), random));
  }

  private static double[] poisson(double[] means, UniformRandomProvider random) {
    return Vectors.map(
        means, mean -> PoissonDistribution.of(Math.max(mean, 1e-9)).createSampler(random).sample());
  }

  /** Exponential times at the rate exp(f), of which about three in ten are censored. */
  static Dataset survival(
      List<Column> columns, double[] f, double noise, UniformRandomProvider random) {
    double[] times = Vectors.map(f, value -> -Math.log1p(-random.nextDouble()) * Math.exp(-value));
    double[] ends = Vectors.of(f.length, i -> -Math.log1p(-random.nextDouble()) * 3);
    return Dataset.of(
        columns,
        Response.of(
            Vectors.of(f.length, i -> Math.min(times[i], ends[i])),
            List.of(),
            Vectors.of(f.length, i -> times[i] <= ends[i] ? 1 : 0)));
  }

  /** Three classes with the log odds −f, 0 and f. */
  static Dataset classes(
      List<Column> columns, double[] f, double noise, UniformRandomProvider random) {
    double[] labels =
        Vectors.map(
            f,
            value -> {
              double draw =
                  random.nextDouble() * (Math.exp(-value) + 1 + Math.exp(value)) - Math.exp(-value);
              return draw < 0 ? 0 : draw < 1 ? 1 : 2;
            });
    return Dataset.of(columns, Response.of(labels, List.of("a", "b", "c"), new double[0]));
  }

  /** Normal noise whose standard deviation depends on the fourth column. */
  static Dataset heteroscedastic(
      List<Column> columns, double[] f, double noise, UniformRandomProvider random) {
    double[] sds = Vectors.map(columns.get(3).values(), x -> Math.exp(x / 2));
    return Dataset.of(
        columns,
        Vectors.plus(f, noise, Vectors.times(sds, RandomNumbers.normal(f.length, random))));
  }
}
