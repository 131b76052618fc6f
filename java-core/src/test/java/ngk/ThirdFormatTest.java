package ngk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.stream.Stream;
import ngk.internal.numerics.linalg.Matrices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of format 3, with what they predicted when they were written. Never write them again. */
class ThirdFormatTest {
  static Stream<Arguments> models() throws IOException {
    return SecondFormatTest.recorded("models/predictions-v3.csv");
  }

  /**
   * The predictions for an ordinary row, one beyond the training range, and one with missing cells.
   */
  static double[] predictions(Fit fit) {
    Data.Builder rows =
        Data.builder()
            .numeric("dose", 0.4, -2.5, Double.NaN)
            .numeric("heat", 1.1, -0.7, 0.2)
            .numeric("age", 30, Double.NaN, 55)
            .factor("site", "süd", "east", null);
    if (!fit.randomEffects().isEmpty()) {
      rows.subject("s3", "new", "s0");
    }
    String interval = fit.family().equals("gaussian") ? "prediction" : "confidence";
    Prediction prediction = fit.predict(rows.build(), Samples.DEFAULTS.interval(interval));
    return Matrices.flatten(
        new double[][] {prediction.mean(), prediction.lower(), prediction.upper()});
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void aFileOpensWholeAndPredictsAsItDid(String name, double[] expected) {
    Fit fit = Fit.load(Samples.resource("models/" + name + "-v3.json"));
    assertArrayEquals(expected, predictions(fit), 1e-5);
    assertTrue(fit.summary().contains("dose") && fit.inclusion()[0] > 0.5);
  }
}
