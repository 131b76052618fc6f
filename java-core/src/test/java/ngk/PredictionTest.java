package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest {
  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "linear"})
  void fittedValuesAndTheirErrorsFollowTheLiteralSmoother(String kernel) {
    Data data = Samples.friedman(50, 6);
    Fit fit = Ngk.fit(data, Samples.PAPER.kernel(kernel));
    Literal literal = new Literal(data, kernel);
    SimpleMatrix residual = literal.projection(fit.scales(), fit.lambda0()).scale(fit.lambda0());
    double[] errors = residual.mult(literal.y).getDDRM().data;
    Prediction prediction = fit.predict(data, DEFAULTS.interval("confidence"));
    assertArrayEquals(errors, fit.residuals(), 1e-7);
    assertArrayEquals(fit.fitted(), prediction.mean(), 1e-7);
    assertArrayEquals(
        Vectors.of(50, i -> fit.sigma() * Math.sqrt(1 - residual.get(i, i))),
        prediction.standardErrors(),
        1e-6);
    double press = Vectors.sumOfSquares(Vectors.of(50, i -> errors[i] / residual.get(i, i)));
    assertEquals(1 - press / Vectors.sumOfSquares(Vectors.centred(data.y())), fit.looR2(), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void predictionIntervalsCoverNewRows(boolean approximate) {
    double coverage = 0;
    for (int run = 0; run < 8; run++) {
      Data fresh = Samples.draw("friedman1", 1000, 8, 100 + run);
      Fit fit = Ngk.fit(Samples.draw("friedman1", 200, 8, run), DEFAULTS.approximate(approximate));
      Prediction prediction = fit.predict(fresh, DEFAULTS.interval("prediction").level(0.9));
      double[] y = fresh.y();
      double[] lower = prediction.lower();
      double[] upper = prediction.upper();
      coverage +=
          Vectors.mean(Vectors.of(1000, i -> lower[i] < y[i] && y[i] < upper[i] ? 1 : 0)) / 8;
    }
    assertEquals(0.9, coverage, 0.03);
  }

  @Test
  void withNothingSelectedAndNoBackgroundCovariatesGetTheirLeastSquaresFit() {
    Data data = Samples.normal(80, 4, 1, x -> 3 * x[0]);
    Fit fit = Ngk.fit(data, DEFAULTS.covariates("x1").background(false));
    double[] x = Vectors.centred(data.column("x1"));
    double slope = Vectors.dot(x, data.y()) / Vectors.sumOfSquares(x);
    double variance = Vectors.sumOfSquares(Vectors.plus(Vectors.centred(data.y()), -slope, x)) / 78;
    assertTrue(fit.summary().contains("No variable is selected"));
    assertEquals(slope, fit.coefficients().get("x1"), 1e-10);
    assertEquals(
        Math.sqrt(variance / Vectors.sumOfSquares(x)), fit.coefficientErrors().get("x1"), 1e-10);
    assertArrayEquals(
        Vectors.shifted(Vectors.scaled(x, slope), Vectors.mean(data.y())),
        fit.predict(data),
        1e-10);
  }

  @Test
  void effectsAndInteractionsRecoverTheTruth() {
    Fit fit = Ngk.fit(Samples.normal(250, 5, 0.1, x -> x[0] * x[1] + x[2]));
    List<Interaction> pairs = fit.interactions();
    assertEquals(List.of("x1", "x2"), List.of(pairs.get(0).first(), pairs.get(0).second()));
    assertEquals(0.5, pairs.get(0).strength(), 0.15);
    assertEquals(0, pairs.get(1).strength(), 0.01);
    Effect curve = fit.effect("x3");
    assertArrayEquals(Vectors.centred(curve.grid(0)), Vectors.centred(curve.values()), 0.1);
    assertTrue(Vectors.min(Vectors.plus(curve.upper(), -1, curve.lower())) > 0);
    Effect surface = fit.effect(List.of("x1", "x3"), DEFAULTS.points(3));
    assertEquals(
        surface.grid(1)[2] - surface.grid(1)[0], surface.values()[7] - surface.values()[1], 0.2);
    double[] unselected = Vectors.centred(fit.effect("x5").values());
    assertArrayEquals(new double[unselected.length], unselected, 0.05);
  }

  @Test
  void newDataAreMatchedByNameAndLabel() {
    Data data = Samples.normal(60, 2, 0.2, x -> x[0] * x[0]);
    String[] site =
        IntStream.range(0, 60).mapToObj(i -> i % 2 == 0 ? "a" : "b").toArray(String[]::new);
    Fit fit =
        Ngk.fit(Samples.builder(data).factor("site", site).build(), DEFAULTS.background(false));
    Data.Builder row = Data.builder().numeric("extra", Double.NaN).factor("site", "c");
    Samples.assertRefused(() -> fit.predict(row.build()), "missing", "'x1'");
    assertEquals(
        fit.fitted()[1], fit.predict(row.numeric("x1", data.column("x1")[1]).build())[0], 1e-6);
    Samples.assertRefused(() -> fit.predict(new double[][] {{1, 2}}), "2 columns", "3");
  }
}
