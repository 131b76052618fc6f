package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The local detail of fits to many rows. */
class DetailTest {
  private static final int ROWS = 4000;

  private static boolean hasDetail(Fit fit) {
    return fit.toFields().has("model.detail_variables");
  }

  private static double correlation(double[] first, double[] second) {
    return Vectors.dot(Moments.of(first).unitLength(first), Moments.of(second).unitLength(second));
  }

  static Stream<String> families() {
    return Trial.FAMILIES.stream();
  }

  @ParameterizedTest
  @MethodSource("families")
  void everyFamilyFollowsWavesThatItsInducingRowsCannot(String family) {
    Trial trial = Trial.intricate(family, ROWS);
    Fit fit = trial.fit(DEFAULTS);
    Trial fresh = Trial.intricate(family, 300);
    Prediction found = fit.predict(fresh.columns(false).build(), DEFAULTS.interval("confidence"));
    double[][] link = Matrices.split(found.link(), 300);
    double[] last =
        Vectors.of(
            300,
            i -> link[i][link[i].length - 1] - (family.equals("multinomial") ? link[i][0] : 0));
    assertTrue(hasDetail(fit));
    // Without the waves the correlation could be 0.6 at most.
    assertTrue(
        correlation(
                last,
                family.equals("skewed")
                    ? Vectors.map(fresh.get("eta"), Math::exp)
                    : fresh.get("eta"))
            > 0.7);
    assertTrue(Vectors.min(Vectors.plus(found.upper(), -1, found.lower())) > 0);
  }

  @Test
  void everySummarySeesTheDetail(@TempDir Path folder) {
    Trial trial = Trial.intricate("gaussian", ROWS);
    Fit fit = trial.fit(DEFAULTS);
    Data rows = trial.rows(Indices.range(0, 40)).columns(false).build();
    Prediction found = fit.predict(rows, DEFAULTS.interval("confidence"));
    assertArrayEquals(Arrays.copyOf(fit.fitted(), 40), found.mean(), 1e-8);
    double[][] parts = fit.explain(rows).values();
    assertArrayEquals(found.mean(), Vectors.of(40, i -> Vectors.sum(parts[i])), 1e-8);

    double[][] draws = Matrices.transpose(fit.draws(rows, DEFAULTS.n(2000)).values(), 2000, 40);
    for (int i = 0; i < 40; i++) {
      double error = found.standardErrors()[i];
      assertEquals(found.mean()[i], Vectors.mean(draws[i]), 0.1 * error);
      assertEquals(error, Moments.of(draws[i]).norm() / Math.sqrt(2000), 0.07 * error);
    }

    Contrast treated = fit.contrast("t").rows().get(0);
    assertEquals(0.8, treated.estimate(), 3 * treated.standardError());
    assertEquals(2.0 / Math.sqrt(ROWS), treated.standardError(), 0.012);

    fit.save(folder.resolve("model.json"));
    assertArrayEquals(
        found.mean(),
        Fit.load(folder.resolve("model.json")).predict(rows, DEFAULTS.threads(1)).mean());
    assertArrayEquals(fit.fitted(), trial.fit(DEFAULTS.threads(1)).fitted());
  }

  @Test
  void predictionIntervalsCoverNewRowsAndRepeatedOnes() {
    Trial distinct = Trial.intricate("gaussian", ROWS);
    Trial fresh = Trial.intricate("gaussian", 3000);
    assertEquals(0.9, coverage(distinct.fit(DEFAULTS), fresh), 0.025);
    // A quarter of the rows are entered four times, and new rows repeat them as often.
    Trial repeated =
        distinct.rows(IntStream.range(0, ROWS + 3000).map(i -> i < ROWS ? i : i % 1000).toArray());
    Fit fit = repeated.fit(DEFAULTS);
    assertEquals(
        0.9,
        (3 * coverage(fit, fresh) + 4 * coverage(fit, distinct.rows(Indices.range(0, 1000)))) / 7,
        0.025);
  }

  private static double coverage(Fit fit, Trial rows) {
    Prediction found =
        fit.predict(rows.columns(false).build(), DEFAULTS.interval("prediction").level(0.9));
    double[] y = rows.get("y");
    return Indices.where(y.length, i -> found.lower()[i] <= y[i] && y[i] <= found.upper()[i]).length
        / (double) y.length;
  }

  @Test
  void aColumnThatMattersOnlyInTheDetailIsSelectedAndItsCorrelateIsNot() {
    Random random = new Random(1);
    double[][] x = Matrices.of(10_000, i -> random.doubles(8).toArray());
    Arrays.stream(x).forEach(row -> row[3] = row[0] + 0.05 * random.nextGaussian());
    double[] y =
        Vectors.of(
            x.length,
            i ->
                3 * x[i][0]
                    + 2 * x[i][1]
                    + Math.sin(25 * x[i][0]) * Math.sin(14 * x[i][2] + 9 * x[i][1])
                    + 0.5 * random.nextGaussian());
    assertEquals(Samples.first(3), Ngk.fit(Data.of(x, y), DEFAULTS).selected());
  }

  @Test
  void aSmoothFunctionGetsNoDetailAndNoPredictionFarBeyondItsResponses() {
    Data data = Samples.friedman(ROWS, 6);
    Fit fit = Ngk.fit(data, DEFAULTS);
    assertFalse(hasDetail(fit));
    Prediction far = fit.predict(Data.of(new double[][] {{0.5, 0.5, 9, 30, 30, 0}}), DEFAULTS);
    assertTrue(far.warnings().toString().contains("held at a limit"));
    assertEquals(
        Vectors.max(data.y()) + 0.1 * (Vectors.max(data.y()) - Vectors.min(data.y())),
        far.mean()[0],
        1e-9);
  }

  /** The smooth function alone would credit the treatment with the waves that go with it. */
  @Test
  void aTreatmentThatFollowsTheDetailIsNotCreditedWithIt() {
    Random random = new Random(1);
    int n = 12_000;
    double[][] x = Matrices.of(2, j -> random.doubles(n).toArray());
    double[] waves =
        Vectors.of(n, i -> 2 * Math.sin(45 * x[0][i]) * Math.sin(40 * x[1][i] + 5 * x[0][i]));
    double[] t = Vectors.map(waves, wave -> wave + 2 * random.nextGaussian() > 0 ? 1 : 0);
    double[] y =
        Vectors.of(n, i -> 2 * x[0][i] + x[1][i] + waves[i] + t[i] + 0.3 * random.nextGaussian());
    Fit fit =
        Ngk.fit(
            Data.builder()
                .numeric("t", t)
                .numeric("a", x[0])
                .numeric("b", x[1])
                .response(y)
                .build(),
            DEFAULTS.covariates("t"));
    assertEquals(1, fit.coefficients().get("t"), 0.05);
    assertEquals(1, fit.contrast("t").rows().get(0).estimate(), 0.05);
  }
}
