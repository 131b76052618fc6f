package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who benefits from a treatment: the columns that modify its effect, and each row's own effect. */
class ModifiersTest {
  private static final Options FORCED = DEFAULTS.forced("arm");

  /** A trial whose effect depends on the columns x1 to x8. The column "twin" nearly repeats x4. */
  private record Study(Data data, double[] effects) {
    static Study of(int n, boolean withTwin, ToDoubleFunction<double[]> effect) {
      Random random = new Random(n);
      double[][] x = Matrices.of(n, i -> Vectors.of(8, j -> random.nextGaussian()));
      double[] arm = Vectors.of(n, i -> random.nextInt(2));
      double[] effects = Vectors.of(n, i -> effect.applyAsDouble(x[i]));
      Data.Builder data = Data.builder().numeric("arm", arm);
      for (int j = 0; j < 8; j++) {
        int column = j;
        data.numeric("x" + (j + 1), Vectors.of(n, i -> x[i][column]));
      }
      data.response(
          Vectors.of(n, i -> x[i][0] + (arm[i] - 0.5) * effects[i] + random.nextGaussian()));
      if (withTwin) {
        data.numeric("twin", Vectors.of(n, i -> x[i][3] + 0.02 * random.nextGaussian()));
      }
      return new Study(data.build(), effects);
    }
  }

  private static Set<String> probable(Fit fit) {
    Map<String, Double> found = fit.modifiers("arm").probabilities();
    return found.keySet().stream()
        .filter(name -> found.get(name) > 0.5)
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 6000})
  void aPureModifierIsSelectedAndEachRowsEffectIsCovered(int rows) {
    Study trial = Study.of(rows, false, x -> 0.5 + 0.6 * x[3]);
    Fit fit = Ngk.fit(trial.data, FORCED);
    assertTrue(fit.selected().contains("x4"));
    assertEquals(Set.of("x4"), probable(fit));
    RowEffects found = fit.rowEffects("arm", trial.data, DEFAULTS.level(0.9));
    assertTrue(
        Vectors.sumOfSquares(Vectors.plus(found.estimates(), -1, trial.effects)) / rows
            < 40.0 / rows);
    double[] lower = found.lower();
    double[] upper = found.upper();
    assertTrue(
        Indices.where(rows, i -> lower[i] < trial.effects[i] && trial.effects[i] < upper[i]).length
            > 0.8 * rows);
    RowEffects held = fit.rowEffects("arm", DEFAULTS);
    assertEquals(rows > 3000, !held.warnings().isEmpty());
    assertArrayEquals(Vectors.take(found.estimates(), held.rows()), held.estimates(), 1e-6);
  }

  @Test
  void aModifierIsFoundAlthoughItWasNotSelected() {
    Study trial = Study.of(500, false, x -> 1 + 0.6 * x[3]);
    Fit fit = Ngk.fit(trial.data, FORCED.kernel("additive"));
    assertFalse(fit.selected().contains("x4"));
    assertEquals(Set.of("x4"), probable(fit));
    double[] errors = Vectors.plus(fit.rowEffects("arm", DEFAULTS).estimates(), -1, trial.effects);
    assertTrue(Vectors.sumOfSquares(errors) / 500 < 0.08);
  }

  @Test
  void interchangeableModifiersShareTheirProbability() {
    Map<String, Double> found =
        Ngk.fit(Study.of(500, true, x -> 0.6 * x[3]).data, FORCED.kernel("additive"))
            .modifiers("arm")
            .probabilities();
    assertEquals(0.5, found.get("x4"), 0.25);
    assertEquals(1, found.get("x4") + found.get("twin"), 0.1);
  }

  @Test
  void twoColumnsThatModifyOnlyTogetherAreFound() {
    assertEquals(
        Set.of("x3", "x4"), probable(Ngk.fit(Study.of(500, false, x -> x[2] * x[3]).data, FORCED)));
  }

  @Test
  void aConstantEffectHasNoModifierAndNearlyEqualRows() {
    Fit fit = Ngk.fit(Study.of(500, false, x -> 1).data, FORCED);
    assertEquals(Set.of(), probable(fit));
    assertTrue(
        Moments.of(fit.rowEffects("arm", DEFAULTS).estimates()).norm() / Math.sqrt(500) < 0.1);
    assertRefused(() -> fit.rowEffects("x1", DEFAULTS.at(1, 2)), "one value in at");
    assertRefused(() -> fit.rowEffects("arm", DEFAULTS.times(1)), "no survival curves");
    assertRefused(() -> fit.modifiers("age"), "age");
    assertRefused(() -> fit.plot("modifiers", List.of(), DEFAULTS), "Name it in variables");
  }
}
