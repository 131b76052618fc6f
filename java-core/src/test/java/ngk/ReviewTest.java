package ngk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Monotone effects and validation, for every family and kind of row. */
class ReviewTest {
  private static final int STEPS = 40;
  private static final Options DEFAULTS = Options.defaults();

  static Stream<Trial> matrix() {
    return IdentitiesTest.matrix();
  }

  static Stream<Trial> withOnePredictor() {
    return matrix().filter(trial -> !List.of("multinomial", "causes").contains(trial.family()));
  }

  /** The response rises with a, so the constraint on a is true and that on the dose is false. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("withOnePredictor")
  void noRowAndNoValueBreaksAConstraint(Trial trial) {
    Fit fit = trial.fit(DEFAULTS.forced("dose").monotone("a", 1).monotone("dose", -1));
    Random random = new Random(trial.toString().hashCode());
    int[] rows = new int[8 * STEPS];
    Arrays.setAll(rows, i -> 13 * (i / STEPS));
    double[] grid = Vectors.sorted(Vectors.of(STEPS, i -> 4 * random.nextGaussian()));
    double[] moved = Vectors.of(rows.length, i -> grid[i % STEPS]);
    for (String column : List.of("a", "dose")) {
      Data data = trial.rows(rows).with(column, moved).columns(true).build();
      double[] link = fit.predict(data, DEFAULTS).link();
      int sign = column.equals("a") ? 1 : -1;
      for (int i : Indices.where(rows.length, i -> i % STEPS > 0)) {
        assertTrue(sign * (link[i] - link[i - 1]) >= -1e-12, column + " at " + moved[i]);
      }
    }
    Contrasts falling = fit.contrast(List.of("dose"), DEFAULTS);
    falling.rows().forEach(row -> assertTrue(row.estimate() <= 1e-9 && row.lower() <= row.upper()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("matrix")
  void everyRowIsScoredOnce(Trial trial) {
    Fit fit = trial.fit(DEFAULTS.forced("t").kernel("linear"));
    for (Options options : List.of(DEFAULTS, DEFAULTS.cv(2))) {
      Validation found = fit.validate(trial.data(), options);
      assertArrayEquals(Indices.range(0, trial.count()), found.rows());
      assertTrue(found.scores().size() >= 2, found.toString());
      found.standardErrors().values().forEach(error -> assertTrue(Double.isFinite(error)));
      found.drift().values().forEach(index -> assertEquals(0, index, 0.1));
      // The cells of these frequency tables would recur in a new sample too.
      boolean recurring =
          trial.kind() == Trial.Kind.WEIGHTS
              && List.of("binomial", "ordinal").contains(trial.family());
      assertEquals(
          found.selection().isEmpty() && !recurring,
          found.warnings().stream().anyMatch(warning -> warning.contains("was fitted to")),
          trial.toString());
    }
  }

  @Test
  void aCrossValidationReportsItsFoldsAndCanBeStopped() {
    Trial trial = Trial.of("gaussian", Trial.Kind.PLAIN, 120);
    Fit fit = trial.fit(DEFAULTS);
    AtomicInteger folds = new AtomicInteger();
    Progress stopping =
        new Progress() {
          @Override
          public void advanced(int done, int total) {
            folds.set(total == 5 ? done : -1);
          }

          @Override
          public boolean cancelled() {
            return folds.get() == 2;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> fit.validate(trial.data(), DEFAULTS.cv(5).progress(stopping)));
    assertEquals(2, folds.get());
  }

  @Test
  void severalPredictorsTakeNoConstraint() {
    Trial trial = Trial.of("multinomial", Trial.Kind.PLAIN, 120);
    Exception error =
        assertThrows(IllegalArgumentException.class, () -> trial.fit(DEFAULTS.monotone("a", 1)));
    assertTrue(error.getMessage().contains("Order the classes"));
  }
}
