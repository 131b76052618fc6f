package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cause with missing cells, beside a useless column that correlates with it. */
class HolesTest {
  private static final double CORRELATION = 0.7;

  /** Every third cell of the cause is missing. */
  private static Data data(int rows, long seed, DoubleUnaryOperator effect) {
    double[][] z = Simulated.normal(4, rows, seed);
    double apart = Math.sqrt(1 - CORRELATION * CORRELATION);
    return Data.builder()
        .numeric("cause", Vectors.of(rows, i -> i % 3 == 0 ? Double.NaN : z[0][i]))
        .numeric("correlate", Vectors.of(rows, i -> CORRELATION * z[0][i] + apart * z[1][i]))
        .numeric("idle", z[2])
        .response(Vectors.of(rows, i -> effect.applyAsDouble(z[0][i]) + 0.7 * z[3][i]))
        .build();
  }

  @Test
  void theCorrelateIsNotSelectedWhateverTheCausesShape() {
    List<DoubleUnaryOperator> effects = List.of(x -> 2 * x, x -> x > 0 ? 4 : 0, x -> 1.5 * x * x);
    for (int seed = 0; seed < effects.size(); seed++) {
      assertEquals(List.of("cause"), Ngk.fit(data(300, seed, effects.get(seed))).selected());
    }
  }

  @Test
  void aUselessTreatmentHasNoCoefficient() {
    for (Options options :
        List.of(DEFAULTS.covariates("correlate"), DEFAULTS.covariates("correlate", "cause"))) {
      Fit fit = Ngk.fit(data(1500, 4, x -> 2 * x), options.kernel("linear"));
      // If the missing cells were filled with the cause's mean, this coefficient would be 0.69.
      assertEquals(0, fit.coefficients().get("correlate"), 0.15);
    }
  }

  @Test
  void aNewRowsHoleIsAtItsConditionalMeanInASavedModelToo(@TempDir Path folder) {
    Data data = data(1500, 5, x -> 2 * x);
    Fit fit = Ngk.fit(data, DEFAULTS.kernel("linear"));
    fit.save(folder.resolve("model.json"));
    Fit loaded = Fit.load(folder.resolve("model.json"));
    assertArrayEquals(fit.fitted(), loaded.predict(data), 1e-6);
    double[] unknown = Vectors.filled(3, Double.NaN);
    assertArrayEquals(
        new double[] {-2 * CORRELATION, 2 * CORRELATION, 0},
        loaded.predict(
            Data.builder()
                .numeric("cause", unknown)
                .numeric("correlate", -1, 1, Double.NaN)
                .build()),
        0.2);
  }

  @Test
  void beingMissingStillInforms() {
    Data plain = data(300, 6, x -> 0);
    double[] y = Vectors.of(300, i -> plain.y()[i] + (i % 3 == 0 ? 2 : 0));
    Fit fit = Ngk.fit(plain.toBuilder().response(y).build());
    assertEquals(List.of("cause"), fit.selected());
    assertTrue(fit.looR2() > 0.55);
  }

  @Test
  void aColumnWithCopiedValuesKeepsARealCurve() {
    double[][] rows = Simulated.normal(200, 2, 1);
    double[] noise = Simulated.normal(1, 200, 2)[0];
    for (int i = 0; i < 60; i++) {
      rows[i][0] = rows[60 + i % 40][0];
      noise[i] = noise[60 + i % 40];
    }
    Fit fit =
        Ngk.fit(
            Data.of(
                rows, Vectors.of(200, i -> 2 * Math.cos(2 * rows[i][0]) + rows[i][1] + noise[i])));
    double[] predicted = fit.predict(new double[][] {{0, 0}, {1.5, 0}});
    assertEquals(2 - 2 * Math.cos(3), predicted[0] - predicted[1], 1);
  }
}
