package ngk.internal.studies.cosso;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.Simulated;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Heap;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.api.Test;

class CossoTest {
  private static final double[] GRID = {};
  private static final double TUNED = Double.NaN;

  private static double[][] uniform(int p, int n) {
    Random random = new Random(5);
    return Matrices.of(p, j -> Vectors.of(n, i -> random.nextDouble()));
  }

  private static Dataset table(double[][] x, double noise, IntToDoubleFunction signal) {
    int n = x[0].length;
    double[] y = Vectors.plus(Vectors.of(n, signal), noise, Simulated.normal(1, n, 6)[0]);
    return Dataset.of(Column.numbered(x), y);
  }

  private static Dataset additive(double[][] x, double noise) {
    return table(x, noise, i -> 3 * x[0][i] + Math.sin(6 * x[1][i]));
  }

  private static CossoResult fit(Dataset table, CossoSettings settings) {
    return Cosso.fit(table, settings, Workers.serial());
  }

  private static CossoResult fit(Dataset table) {
    return fit(table, new CossoSettings(false, "bic", 5, GRID, 0, TUNED, 1));
  }

  @Test
  void matchesTheLiteralStepsWithInteractions() {
    double[][] x = uniform(3, 30);
    Dataset table = table(x, 0.2, i -> 8 * x[0][i] * x[1][i] + Math.sin(5 * x[0][i]));
    List<double[][]> kernels = new ArrayList<>();
    for (double[] column : x) {
      kernels.add(LiteralCosso.kernel(column));
    }
    for (int[] pair : new int[][] {{0, 1}, {0, 2}, {1, 2}}) {
      kernels.add(
          Matrices.of(30, i -> Vectors.times(kernels.get(pair[0])[i], kernels.get(pair[1])[i])));
    }
    LiteralCosso literal = new LiteralCosso(kernels, table.y(), 1e-4);
    double[] budgets = {0, 0.5, 2, 4, 100};
    CossoResult result = fit(table, new CossoSettings(true, "bic", 5, budgets, 0, 1e-4, 1));
    for (int k = 0; k < budgets.length; k++) {
      double[] theta = literal.weights(budgets[k]);
      double[] fitted = literal.fitted(theta, table.y());
      assertArrayEquals(theta, result.weights()[k], 1e-5);
      assertEquals(literal.df(theta), result.df()[k], 1e-5);
      assertEquals(
          Vectors.sumOfSquares(Vectors.plus(fitted, -1, table.y())), result.rss()[k], 1e-5);
      if (k == result.chosen()) {
        assertArrayEquals(fitted, result.fitted(), 1e-6);
      }
    }
  }

  @Test
  void crossValidationEqualsSeparateFitsToTheFolds() {
    // Values repeat often enough that every fold has the same range, and so the same scaling.
    double[][] u = uniform(3, 60);
    Dataset table =
        additive(Matrices.of(3, j -> Vectors.of(60, i -> Math.rint(4 * u[j][i]) / 4)), 0.3);
    double[] budget = {1.5};
    int[] folds = RandomNumbers.folds(60, 4, 2);
    double expected = 0;
    for (int f : Indices.range(0, 4)) {
      Dataset training = table.rows(Indices.where(60, i -> folds[i] != f));
      Dataset test = table.rows(Indices.where(60, i -> folds[i] == f));
      CossoModel model =
          fit(training, new CossoSettings(false, "bic", 4, budget, 0, 1e-4, 2)).model();
      double[] predicted = model.predict(test.columns(model.columns()), 15);
      expected += Vectors.sumOfSquares(Vectors.plus(test.y(), -1, predicted)) / 60;
    }
    assertEquals(
        expected,
        fit(table, new CossoSettings(false, "cv", 4, budget, 0, 1e-4, 2)).criterion()[0],
        1e-8);
  }

  @Test
  void findsAnInteractionWithoutMainEffects() {
    double[][] x = uniform(4, 120);
    Dataset table = table(x, 0.2, i -> 12 * (x[1][i] - 0.5) * (x[3][i] - 0.5));
    CossoResult result = fit(table, new CossoSettings(true, "bic", 5, GRID, 0, TUNED, 1));
    int strongest = Indices.ofLargest(result.weights()[result.chosen()]);
    assertEquals("x2:x4", result.componentNames().get(strongest));
    assertArrayEquals(new int[] {1, 3}, result.selected());
  }

  @Test
  void aSubsetBasisFitsLikeTheFullOne() {
    Dataset table = additive(uniform(4, 250), 0.3);
    CossoResult full = fit(table, new CossoSettings(false, "bic", 5, GRID, 250, TUNED, 1));
    CossoResult subset = fit(table, new CossoSettings(false, "bic", 5, GRID, 60, TUNED, 1));
    assertEquals(60, subset.model().coefficients().length);
    assertArrayEquals(full.selected(), subset.selected());
    assertArrayEquals(full.fitted(), subset.fitted(), 0.02);
  }

  @Test
  void aSubsetBasisCoversARareLevel() {
    int n = 1500;
    double[] x = uniform(1, n)[0];
    double[] codes = Vectors.of(n, i -> i == 700 ? 3 : i % 2);
    Column factor = new Column("g", codes, List.of("a", "b", "unseen", "rare"));
    double[] y = Vectors.of(n, i -> x[i] + codes[i] * codes[i]);
    Dataset table = Dataset.of(List.of(Column.numeric("x", x), factor), y);
    CossoResult result = fit(table, new CossoSettings(false, "bic", 5, GRID, 15, TUNED, 1));
    assertArrayEquals(y, result.fitted(), 1e-2);
    assertEquals(
        Vectors.sumOfSquares(Vectors.plus(y, -1, result.fitted())),
        result.rss()[result.chosen()],
        1e-7);
  }

  @Test
  void unitsAndConstantColumnsDoNotChangeTheFit() {
    double[][] x = uniform(2, 60);
    Dataset plain = additive(x, 0.2);
    double[][] awkward = {
      Vectors.filled(60, 7), Vectors.scaled(x[0], 1e-12), Vectors.scaled(x[1], 1e12)
    };
    CossoResult result =
        fit(Dataset.of(Column.numbered(awkward), Vectors.scaled(plain.y(), 1e-12)));
    assertArrayEquals(new int[] {1, 2}, result.selected());
    assertArrayEquals(fit(plain).fitted(), Vectors.scaled(result.fitted(), 1e12), 1e-6);
  }

  @Test
  void onlyTheFirstCopyOfAColumnIsSelected() {
    double[][] x = uniform(2, 60);
    assertArrayEquals(new int[] {0, 1}, fit(additive(Matrices.stack(x, x), 0.2)).selected());
  }

  @Test
  void aNoiselessLineIsRecoveredAndExtrapolated() {
    double[][] x = uniform(1, 40);
    CossoModel model = fit(table(x, 0, i -> 1 + 2 * x[0][i])).model();
    List<Column> far = Column.numbered(new double[][] {{-3, 0.5, 10}});
    assertArrayEquals(new double[] {-5, 2, 21}, model.predict(far, 3), 1e-3);
  }

  @Test
  void noiselessCurvesAreFoundAmongIrrelevantColumns() {
    for (int p : new int[] {2, 3, 8}) {
      Dataset table = additive(uniform(p, 50), 0);
      CossoResult result = fit(table);
      assertArrayEquals(new int[] {0, 1}, result.selected());
      // λ₀ is tuned with the irrelevant columns included, so the refit stays smoother than the data
      // allow.
      assertTrue(result.rss()[result.chosen()] < 1e-2 * result.rss()[0]);
    }
  }

  @Test
  void constantColumnsAloneGiveTheMean() {
    Dataset table = table(new double[][] {Vectors.filled(9, 2)}, 0, i -> i);
    CossoResult result = fit(table, new CossoSettings(true, "cv", 5, GRID, 3, TUNED, 1));
    assertEquals(0, result.selected().length);
    assertArrayEquals(Vectors.filled(9, 4), result.fitted(), 1e-12);
  }

  @Property(tries = 100, seed = "1")
  void smallWideAndTiedTablesGiveFiniteConvergedPaths(
      @ForAll @IntRange(min = 5, max = 16) int n,
      @ForAll @IntRange(min = 1, max = 12) int p,
      @ForAll @IntRange(min = 0, max = 6) int basis,
      @ForAll boolean interactions,
      @ForAll boolean tied,
      @ForAll long seed) {
    double[][] z = Simulated.normal(p, n, seed);
    double[][] x = tied ? Matrices.of(p, j -> Vectors.of(n, i -> Math.signum(z[j][i]))) : z;
    Dataset table = Dataset.of(Column.numbered(x), z[0]);
    CossoResult result =
        fit(table, new CossoSettings(interactions, "cv", 3, GRID, basis, TUNED, 1));
    for (int k = 0; k < result.budgets().length; k++) {
      assertTrue(result.converged()[k]);
      assertTrue(Double.isFinite(result.criterion()[k] + result.bic()[k]));
      assertTrue(Vectors.sum(result.weights()[k]) <= result.budgets()[k] * (1 + 1e-8));
    }
  }

  @Test
  void theModelSurvivesJson() {
    Dataset table = additive(uniform(4, 50), 0.2);
    CossoResult result = fit(table);
    CossoModel copy = new Gson().fromJson(new Gson().toJson(result.model()), CossoModel.class);
    assertArrayEquals(result.fitted(), copy.predict(table.columns(result.selected()), 50));
  }

  @Test
  void resultsDoNotDependOnTheThreadCount() {
    Dataset table = additive(uniform(5, 300), 0.3);
    CossoSettings settings = new CossoSettings(false, "cv", 3, GRID, 0, TUNED, 1);
    CossoResult serial = fit(table, settings);
    try (Workers workers = Workers.of(3, Watcher.NONE)) {
      CossoResult parallel = Cosso.fit(table, settings, workers);
      assertArrayEquals(serial.criterion(), parallel.criterion());
      assertArrayEquals(serial.fitted(), parallel.fitted());
    }
  }

  @Test
  void badOptionsAndOversizedWorkAreRefused() {
    assertThrows(
        IllegalArgumentException.class, () -> new CossoSettings(false, "bic", 5, GRID, 0, 0, 1));
    CossoSettings pairs = new CossoSettings(true, "bic", 5, GRID, 0, TUNED, 1);
    assertThrows(Heap.TooSmall.class, () -> fit(additive(uniform(100_000, 5), 0), pairs));
  }

  @Test
  void anInterruptCancelsTheFit() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> fit(additive(uniform(2, 20), 0)));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
