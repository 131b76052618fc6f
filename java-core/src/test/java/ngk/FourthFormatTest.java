package ngk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of format 4, with what they gave when they were written. Never write them again. */
class FourthFormatTest {
  static Stream<Arguments> models() throws IOException {
    return SecondFormatTest.recorded("models/predictions-v4.csv");
  }

  /** The predictions of the third format's test, and then the effect of the dose at each site. */
  static double[] figures(Fit fit) {
    double[] effects =
        fit.contrast(List.of("dose"), Samples.DEFAULTS.by("site")).rows().stream()
            .flatMapToDouble(row -> DoubleStream.of(row.estimate(), row.standardError()))
            .toArray();
    return Matrices.flatten(new double[][] {ThirdFormatTest.predictions(fit), effects});
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void aFileOpensWholeAndGivesWhatItDid(String name, double[] expected) {
    Fit fit = Fit.load(Samples.resource("models/" + name + "-v4.json"));
    double[] found = figures(fit);
    int predictions = ThirdFormatTest.predictions(fit).length;
    assertArrayEquals(
        Arrays.copyOf(expected, predictions), Arrays.copyOf(found, predictions), 1e-5);
    // A later release may improve an effect, but must still find what the file keeps for it.
    for (int i = predictions; i < expected.length; i += 2) {
      assertArrayEquals(
          Arrays.copyOfRange(expected, i, i + 2),
          Arrays.copyOfRange(found, i, i + 2),
          0.2 * expected[i + 1]);
    }
  }

  @Test
  void aSavedFieldIsKrigedAsItWas() {
    Data rows =
        Data.builder()
            .numeric("dose", 0.4, -1)
            .numeric("heat", 1.1, 0)
            .numeric("age", 30, 55)
            .factor("site", "süd", "east")
            .coordinates(new double[] {10.2, 10.9}, new double[] {50.5, 50.1})
            .build();
    Prediction found =
        Fit.load(Samples.resource("models/spatial-v4.json"))
            .predict(rows, Samples.DEFAULTS.interval("prediction"));
    assertArrayEquals(new double[] {0.267692, 0.218226}, found.mean(), 1e-5);
    assertArrayEquals(new double[] {1.146444, 0.932794}, found.upper(), 1e-5);
  }

  @Test
  void aSavedSurveyKeepsItsDesignAndItsRows() {
    Fit fit = Fit.load(Samples.resource("models/survey-v4.json"));
    Contrast found = fit.contrast("exposure").rows().get(0);
    assertArrayEquals(
        new double[] {0.68882, 0.390315, 1.606044},
        new double[] {found.estimate(), found.standardError(), found.upper()},
        0.08);
    assertArrayEquals(Indices.range(0, 96), fit.rowEffects("exposure", Samples.DEFAULTS).rows());
  }

  @Test
  void aSavedModelKeepsItsConstraintItsManyLevelsAndItsDroppedColumn() {
    Fit fit = Fit.load(Samples.resource("models/monotone-v4.json"));
    Data rows = Data.builder().numeric("income", -1, 1).factor("job", "j3", "j500").build();
    assertArrayEquals(
        new double[] {-0.208602, -1.452666}, fit.predict(rows, Samples.DEFAULTS).mean(), 1e-5);
    assertArrayEquals(new String[] {"id"}, fit.dropped().keySet().toArray());
  }
}
