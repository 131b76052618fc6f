package ngk.internal.model.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ngk.Simulated;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TweedieTest {
  private static final int ROWS = 3000;

  // sum(mgcv::ldTweedie(y, mu, p = power, phi = dispersion)[, 1])
  @ParameterizedTest
  @CsvSource({
    "1.1, 0.01, -381.466875925",
    "1.1, 2, -39.1212176528",
    "1.5, 0.01, -464.303786733",
    "1.5, 2, -12.5022620926",
    "1.9, 0.01, -1353.91850774",
    "1.9, 2, -16.0576721975"
  })
  void theLikelihoodIsThatOfMgcv(double power, double dispersion, double expected) {
    double[] y = {0, 0.02, 1, 7, 300};
    double[] eta = Vectors.map(new double[] {2, 1, 0.5, 9, 280}, Math::log);
    TweedieLikelihood likelihood = new TweedieLikelihood(power, y, eta, Vectors.filled(5, 1));
    assertEquals(expected, likelihood.value(dispersion), 1e-5);
    assertTrue(likelihood.maximise(dispersion).value() >= expected);
  }

  @ParameterizedTest
  @CsvSource({"1.2, 1, 1", "1.5, 200, 1e4", "1.8, 0.5, 1e-3"})
  void thePowerTheDispersionAndTheQuantilesOfDrawnAmountsAreFound(
      double power, double dispersion, double unit) {
    UniformRandomProvider random = RandomNumbers.stream(1);
    double[] eta = Vectors.map(Simulated.normal(1, ROWS, 1)[0], z -> Math.log(unit) + z / 2);
    double[] y =
        Vectors.map(
            Vectors.map(eta, Math::exp),
            mean -> {
              double rate = Math.pow(mean, 2 - power) / (dispersion * (2 - power));
              int claims = PoissonDistribution.of(rate).createSampler(random).sample();
              double shape = claims * (2 - power) / (power - 1);
              double scale = dispersion * (power - 1) * Math.pow(mean, power - 1);
              return claims == 0
                  ? 0
                  : GammaDistribution.of(shape, scale).createSampler(random).sample();
            });
    for (boolean first : new boolean[] {true, false}) {
      Tweedie found =
          (Tweedie)
              Families.TWEEDIE
                  .forFirstRound(first)
                  .tuned(Response.of(y), Vectors.filled(ROWS, 1), new double[][] {eta});
      assertEquals(power, found.power(), 0.04);
      assertEquals(1, found.variance(unit) / (dispersion * Math.pow(unit, power)), 0.15);
      int[] above = Indices.where(ROWS, i -> y[i] > found.predictiveQuantile(eta[i], 0, 0.9));
      assertEquals(0.1, above.length / (double) ROWS, 0.02);
    }
  }
}
