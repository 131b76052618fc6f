package ngk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import ngk.internal.numerics.linalg.Matrices;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of format 2, with what they predicted when they were written. Never write them again. */
class SecondFormatTest {
  static Stream<Arguments> models() throws IOException {
    return recorded("models/predictions-v2.csv");
  }

  /** Each model's name, and what it predicted. */
  static Stream<Arguments> recorded(String file) throws IOException {
    return Samples.csv(file).stream()
        .map(
            row ->
                Arguments.of(
                    row[0], Arrays.stream(row).skip(1).mapToDouble(Double::parseDouble).toArray()));
  }

  /**
   * The predictions for an ordinary row, one beyond the training range, and one with missing cells.
   */
  static double[] predictions(Fit fit) {
    Data.Builder rows =
        Data.builder()
            .numeric("dose", 0.4, -2.5, Double.NaN)
            .numeric("heat", 1.1, -0.7, 0.2)
            .numeric("age", 30, 85, 55)
            .factor("site", "süd", "east", null);
    if (fit.family().equals("poisson")) {
      rows.offset(0, 1, 0.5);
    }
    if (fit.toFields().has("subject_sd")) {
      rows.subject("s3", "new", "s0");
    }
    boolean responses = List.of("gaussian", "poisson", "negative_binomial").contains(fit.family());
    Prediction prediction =
        fit.predict(
            rows.build(), Samples.DEFAULTS.interval(responses ? "prediction" : "confidence"));
    List<double[]> all =
        new ArrayList<>(List.of(prediction.mean(), prediction.lower(), prediction.upper()));
    if (fit.family().equals("cox")) {
      all.addAll(List.of(fit.predictSurvival(rows.build(), 0.5, 2)));
    }
    return Matrices.flatten(all.toArray(double[][]::new));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void aFileOpensWholeAndPredictsAsItDid(String name, double[] expected) {
    Fit fit = Fit.load(Samples.resource("models/" + name + "-v2.json"));
    assertArrayEquals(expected, predictions(fit), 1e-5);
    assertTrue(fit.summary().contains("dose") && fit.inclusion()[0] > 0.5);
  }
}
