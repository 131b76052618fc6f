package ngk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class DependentRowsTest {
  private static final int N = 240;
  private static final double[][] Z = Simulated.normal(6, N, 3);

  private static Data.Builder columns() {
    return Data.builder().numeric("a", Z[0]).numeric("b", Z[1]).numeric("c", Z[2]);
  }

  private static String[] labels(int levels) {
    return IntStream.range(0, N).mapToObj(i -> "s" + i % levels).toArray(String[]::new);
  }

  @Test
  void aSitesTreatmentHasTheIntervalOfATestOnTheSitesMeans() {
    double[] y = Vectors.of(N, i -> i % 2 + 2 * Z[3][i % 8] + Z[4][i]);
    Data data =
        Data.builder()
            .numeric("arm", Vectors.of(N, i -> i % 2))
            .response(y)
            .subject(labels(8))
            .build();
    Fit fit = Ngk.fit(data, Samples.DEFAULTS.covariates("arm"));
    double[][] means =
        Matrices.of(
            2,
            arm ->
                Vectors.of(4, s -> Vectors.mean(Vectors.of(N / 8, r -> y[8 * r + 2 * s + arm]))));
    double error =
        Math.sqrt(
            (Vectors.sumOfSquares(Vectors.centred(means[0]))
                    + Vectors.sumOfSquares(Vectors.centred(means[1])))
                / 6
                / 2);
    List<Double> limits = fit.coefficientLimits(Samples.DEFAULTS).get("arm");
    // Student's quantile for six degrees of freedom.
    assertEquals(2 * 2.446912 * error, limits.get(1) - limits.get(0), 0.05 * error);
  }

  @Test
  void aColumnThatMovesOnlyTheNoiseIsNamedAndWidensIntervalsButIsNotSelected() {
    Fit fit =
        Ngk.fit(
            columns()
                .response(Vectors.of(N, i -> 2 * Z[0][i] + Math.exp(0.7 * Z[2][i]) * Z[3][i]))
                .build());
    assertEquals(List.of("a"), fit.selected());
    assertEquals(List.of("c"), fit.noiseColumns());
    Prediction rows =
        fit.predict(
            Data.builder().numeric("a", 0, 0).numeric("b", 0, 0).numeric("c", -1, 1).build(),
            Samples.DEFAULTS.interval("prediction"));
    double[] widths = Vectors.plus(rows.upper(), -1, rows.lower());
    assertEquals(1.4, Math.log(widths[1] / widths[0]), 0.4);
  }

  @Test
  void equalNoiseAroundTwoMeansStaysEqual() {
    double[] arm = Vectors.of(N, i -> i % 2);
    Fit fit =
        Ngk.fit(
            columns().numeric("arm", arm).response(Vectors.plus(arm, 1, Z[3])).build(),
            Samples.DEFAULTS.covariates("arm"));
    assertFalse(fit.summary().contains("heteroscedasticity"), fit.summary());
  }

  @Test
  void slopesThatAreNotDeclaredWarnUntilTheyAre() {
    Data data =
        columns()
            .response(Vectors.of(N, i -> (2 + Z[3][i % 24]) * Z[0][i] + Z[4][i % 24] + Z[5][i] / 2))
            .subject(labels(24))
            .build();
    assertTrue(Ngk.fit(data).warnings().toString().contains("random_slopes"));
    Fit declared = Ngk.fit(data, Samples.DEFAULTS.randomSlopes("a"));
    assertEquals(List.of(), declared.warnings());
    assertEquals(
        Moments.of(Arrays.copyOf(Z[3], 24)).norm() / Math.sqrt(23),
        declared.randomEffects().get(1).sd(),
        0.15);
  }
}
