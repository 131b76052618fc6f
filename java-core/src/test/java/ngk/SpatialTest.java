package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise that is correlated in space. The R package's tests compare the fit with nlme's gls. */
class SpatialTest {
  /** Rows whose response is a plus a field. The column "map" is smooth and does not matter. */
  private record Survey(double[] x, double[] y, double[] a, double[] field, double[] response) {
    /** Every place has two rows. */
    static Survey of(int n) {
      Random random = new Random(n);
      double[][] places = Matrices.of(n / 2, i -> random.doubles(2).toArray());
      double[] x = Vectors.of(n, i -> places[i / 2][0]);
      double[] y = Vectors.of(n, i -> places[i / 2][1]);
      double[] a = Vectors.of(n, i -> random.nextGaussian());
      double[] field =
          Vectors.of(
              n,
              i -> 1.5 * Math.sin(7 * x[i] + 2 * y[i]) * Math.cos(9 * y[i]) + Math.sin(3 * y[i]));
      return new Survey(
          x, y, a, field, Vectors.of(n, i -> a[i] + field[i] + 0.5 * random.nextGaussian()));
    }

    Data.Builder columns() {
      return Data.builder()
          .numeric("a", a)
          .numeric("map", Vectors.of(x.length, i -> Math.sin(4 * y[i] + x[i])));
    }

    Data placed() {
      return columns().coordinates(x, y).response(response).build();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 12_000})
  void aSmoothMapIsNotSelectedAndTheFieldIsKriged(int rows) {
    Fit fit = Ngk.fit(Survey.of(rows).placed(), DEFAULTS);
    assertEquals(List.of("a"), fit.selected());
    Contrast slope =
        fit.contrast(List.of("a"), DEFAULTS.at("a", 1).reference("a", -1)).rows().get(0);
    assertEquals(2, slope.estimate(), 3 * slope.standardError());
    assertEquals(1.2, slope.standardError() * Math.sqrt(rows), 0.6);

    Survey fresh = Survey.of(1000);
    Prediction found = fit.predict(fresh.placed(), DEFAULTS.interval("prediction").level(0.9));
    double[] errors = Vectors.plus(Vectors.plus(fresh.a, 1, fresh.field), -1, found.mean());
    assertTrue(
        Vectors.sumOfSquares(errors) < 0.2 * Vectors.sumOfSquares(Vectors.centred(fresh.field)));
    // A field this smooth is kriged better than the exponential covariance expects.
    assertEquals(
        920,
        Indices.where(
                1000,
                i -> found.lower()[i] < fresh.response[i] && fresh.response[i] < found.upper()[i])
            .length,
        50);
  }

  @Test
  void fittedValuesAndASavedModelHoldTheField(@TempDir Path folder) {
    Survey survey = Survey.of(200);
    Fit fit = Ngk.fit(survey.placed(), DEFAULTS);
    fit.save(folder.resolve("model.json"));
    Fit loaded = Fit.load(folder.resolve("model.json"));
    assertArrayEquals(fit.fitted(), loaded.predict(survey.placed(), DEFAULTS).mean(), 1e-6);
    assertEquals(fit.spatialRange(), loaded.spatialRange());
    assertTrue(
        loaded
            .predict(survey.columns().build(), DEFAULTS)
            .warnings()
            .get(0)
            .contains("no coordinates"));
  }

  @Test
  void degreesAreKilometresOnTheGlobeAlsoAcrossTheDateLine() {
    Survey survey = Survey.of(200);
    // At 60 degrees north, a degree of longitude is half as long as one of latitude.
    double[] longitude = Vectors.map(survey.x, x -> Math.IEEEremainder(179.9 + 0.2 * x, 360));
    double[] latitude = Vectors.map(survey.y, y -> 59.95 + 0.1 * y);
    Options linear = DEFAULTS.covariates("a", "map");
    Fit onGlobe =
        Ngk.fit(
            survey.columns().coordinates(longitude, latitude).response(survey.response).build(),
            linear.coordinateType("degrees"));
    assertEquals(
        11.12, onGlobe.spatialRange() / Ngk.fit(survey.placed(), linear).spatialRange(), 0.1);
  }

  @Test
  void subjectsMayStandBesidePlaces() {
    Survey survey = Survey.of(300);
    String[] raters =
        IntStream.range(0, 300).mapToObj(i -> "rater " + i % 10).toArray(String[]::new);
    double[] response = Vectors.of(300, i -> survey.response[i] + (i % 2 == 0 ? 1 : -1));
    Fit fit =
        Ngk.fit(survey.placed().toBuilder().subject(raters).response(response).build(), DEFAULTS);
    assertEquals(List.of("a"), fit.selected());
    assertEquals(1, fit.subjectSd(), 0.2);
  }

  @Test
  void columnsThatLookLikeCoordinatesGetAWarningOnlyIfTheNoiseFollowsThem() {
    Survey survey = Survey.of(400);
    Data.Builder named =
        survey.columns().numeric("site_lon", survey.x).numeric("Latitude", survey.y);
    assertTrue(
        Ngk.fit(named.response(survey.response).build(), DEFAULTS)
            .warnings()
            .toString()
            .contains("as coordinates"));
    assertEquals(
        List.of(),
        Ngk.fit(named.response(Vectors.plus(survey.response, -1, survey.field)).build(), DEFAULTS)
            .warnings());
  }

  @Test
  void badCoordinatesAreRefusedByTheirRow() {
    Survey survey = Survey.of(40);
    Function<Double, Data> withThird =
        value ->
            survey.placed().toBuilder()
                .coordinates(survey.x, Vectors.of(40, i -> i == 2 ? value : survey.y[i]))
                .build();
    assertRefused(() -> Ngk.fit(withThird.apply(Double.NaN), DEFAULTS), "missing in row 3");
    assertRefused(
        () -> Ngk.fit(withThird.apply(91.0), DEFAULTS.coordinateType("degrees")),
        "latitude 91",
        "row 3");
    assertRefused(
        () -> Ngk.fit(survey.placed(), DEFAULTS).predict(withThird.apply(Double.NaN), DEFAULTS),
        "missing in row 3");
    assertRefused(
        () ->
            Ngk.fit(
                survey.placed().toBuilder().coordinates(new double[40], new double[40]).build(),
                DEFAULTS),
        "same in every row");
    assertRefused(
        () -> Ngk.fit(survey.placed().toBuilder().serial(survey.a).build(), DEFAULTS),
        "not in both");
    assertRefused(() -> Ngk.fit(survey.placed(), Samples.PAPER), "coordinates");
    Fit plain = Ngk.fit(survey.columns().response(survey.response).build(), DEFAULTS);
    assertRefused(() -> plain.predict(survey.placed(), DEFAULTS), "without coordinates");
  }
}
