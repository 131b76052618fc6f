package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Surveys with strata and clusters. The R package's tests compare the fits with svyglm. */
class SurveyTest {
  private static final int CLUSTERS = 40;

  /**
   * Clusters of equal size in four strata, whose unseen levels move the response and the slope of
   * x.
   */
  private record Respondents(
      double[] x, double[] area, double[] y, double[] weights, String[] strata, String[] clusters) {
    static Respondents of(int size) {
      Random random = new Random(size);
      int n = CLUSTERS * size;
      double[][] ofClusters = Matrices.of(3, k -> Vectors.of(CLUSTERS, c -> random.nextGaussian()));
      double[] x = Vectors.of(n, i -> random.nextGaussian());
      return new Respondents(
          x,
          Vectors.of(n, i -> ofClusters[0][i / size]),
          Vectors.of(
              n,
              i ->
                  ofClusters[1][i / size]
                      + (1 + 0.3 * ofClusters[2][i / size]) * x[i]
                      + random.nextGaussian()),
          Vectors.of(n, i -> 100 + 50 * (i / size % 5) + random.nextInt(100)),
          IntStream.range(0, n).mapToObj(i -> "stratum " + i / size / 10).toArray(String[]::new),
          IntStream.range(0, n).mapToObj(i -> "cluster " + i / size % 10).toArray(String[]::new));
    }

    Data.Builder weighted() {
      return Data.builder().numeric("x", x).numeric("area", area).response(y).weights(weights);
    }

    /** The slope of a weighted regression on x alone, and its error by the textbook's formula. */
    double[] slope() {
      double[] centred = Vectors.shifted(x, -Vectors.weightedMean(x, weights));
      double[] loadings =
          Vectors.scaled(
              Vectors.times(weights, centred),
              1 / Vectors.dot(Vectors.times(weights, centred), centred));
      double slope = Vectors.dot(loadings, y);
      double[] residuals =
          Vectors.shifted(Vectors.plus(y, -slope, centred), -Vectors.weightedMean(y, weights));
      double[] totals =
          Arrays.stream(Matrices.split(Vectors.times(loadings, residuals), CLUSTERS))
              .mapToDouble(Vectors::sum)
              .toArray();
      return new double[] {
        slope,
        Math.sqrt(
            Arrays.stream(Matrices.split(totals, 4))
                .mapToDouble(stratum -> 10.0 / 9 * Vectors.sumOfSquares(Vectors.centred(stratum)))
                .sum())
      };
    }
  }

  /** The largest sample has more rows than a model stores. */
  @ParameterizedTest
  @ValueSource(ints = {10, 200, 2000})
  void aCovariatesErrorIsTheDesignBasedOne(int size) {
    Respondents sample = Respondents.of(size);
    Data data =
        Data.builder()
            .numeric("x", sample.x)
            .response(sample.y)
            .weights(sample.weights)
            .design(sample.strata, sample.clusters)
            .build();
    Fit fit = (Fit) FittedModel.from(Ngk.fit(data, DEFAULTS.covariates("x")).toFields());
    double[] expected = sample.slope();
    assertEquals(expected[0], fit.coefficients().get("x"), 1e-8);
    assertEquals(expected[1], fit.coefficientErrors().get("x"), 1e-5 * expected[1]);
    Contrast found = fit.contrast(List.of("x"), DEFAULTS.at(1).reference(0)).rows().get(0);
    assertEquals(expected[0], found.estimate(), 0.02 * expected[1]);
    assertEquals(expected[1], found.standardError(), 0.05 * expected[1]);
    assertEquals(
        TDistribution.of(36).inverseCumulativeProbability(0.975),
        (found.upper() - found.estimate()) / found.standardError(),
        1e-3);
  }

  @Test
  void aColumnThatDescribesTheClustersIsJudgedByTheirNumber() {
    Respondents sample = Respondents.of(60);
    assertEquals(
        List.of("x", "area"),
        Ngk.fit(sample.weighted().build(), DEFAULTS.weightType("sampling")).selected());
    Fit fit = Ngk.fit(sample.weighted().design(sample.strata, sample.clusters).build(), DEFAULTS);
    assertEquals(List.of("x"), fit.selected());
    assertEquals(List.of(), fit.warnings());
    assertTrue(fit.summary().contains("40 clusters in 4 strata, with 36 degrees of freedom"));
    assertEquals(
        1.1,
        fit.contrast(List.of("x"), DEFAULTS.at(1).reference(0)).rows().get(0).standardError()
            / sample.slope()[1],
        0.2);
  }

  @Test
  void weightsThatAreNoPrecisionsGetAWarning() {
    Random random = new Random(1);
    double[] x = random.doubles(300).toArray();
    double[] weights = Vectors.of(300, i -> Math.exp(5 + 0.7 * random.nextGaussian()));
    for (double power : new double[] {0, -0.5}) {
      Data data =
          Data.builder()
              .numeric("x", x)
              .weights(weights)
              .response(
                  Vectors.of(300, i -> x[i] + Math.pow(weights[i], power) * random.nextGaussian()))
              .build();
      assertEquals(
          power == 0,
          Ngk.fit(data, DEFAULTS).warnings().stream().anyMatch(text -> text.contains("survey")));
      assertEquals(List.of(), Ngk.fit(data, DEFAULTS.weightType("precision")).warnings());
    }
  }

  @Test
  void aDesignThatCannotBeUsedIsRefusedWithItsRemedy() {
    Respondents sample = Respondents.of(3);
    String[] strata = sample.strata.clone();
    Arrays.fill(strata, 0, 3, "island");
    assertRefused(
        () -> Ngk.fit(sample.weighted().design(strata, sample.clusters).build(), DEFAULTS),
        "'island'",
        "only one cluster",
        "Merge");
    strata[4] = null;
    assertRefused(
        () -> Ngk.fit(sample.weighted().design(strata, sample.clusters).build(), DEFAULTS),
        "stratum",
        "row 5");
    Data data = sample.weighted().design(null, sample.clusters).build();
    assertRefused(() -> Ngk.fit(data, DEFAULTS.weightType("frequency")), "sampling weights");
    assertRefused(() -> Ngk.fit(data, DEFAULTS.method("paper")), "design");
    assertRefused(() -> Ngk.resample(data, DEFAULTS), "design");
    assertRefused(
        () -> Ngk.fit(data.toBuilder().subject(sample.strata).build(), DEFAULTS),
        "cannot be combined");
  }
}
