package ngk.internal.studies.lasso;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.Simulated;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Heap;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.api.Test;

class LassoTest {
  private static final LassoSettings BY_CV = new LassoSettings(new double[0], 100, "cv", 10, 1);
  private static final double[][] ORTHONORMAL = {
    {1, -1, 1, -1, 1, -1, 1, -1}, {1, 1, -1, -1, 1, 1, -1, -1}, {1, 1, 1, 1, -1, -1, -1, -1}
  };

  private static Dataset table(double[][] x, double[] y) {
    return Dataset.of(Column.numbered(x), y);
  }

  private static Dataset linear(int n, int p) {
    double[][] x = Simulated.normal(p, n, 3);
    double[] noise = Simulated.normal(1, n, 4)[0];
    return table(x, Vectors.of(n, i -> 3 * x[0][i] - 2 * x[1][i] + 0.3 * noise[i]));
  }

  private static LassoResult byBic(Dataset table, double... lambdas) {
    return Lasso.fit(table, new LassoSettings(lambdas, 30, "bic", 5, 1), Workers.serial());
  }

  @Test
  void orthonormalColumnsAreSoftThresholded() {
    double[] y = Simulated.normal(1, 8, 2)[0];
    LassoResult result = byBic(table(ORTHONORMAL, y));
    for (int k = 0; k < 30; k++) {
      for (int j = 0; j < 3; j++) {
        double z = Vectors.dot(ORTHONORMAL[j], y) / 8;
        double expected = Math.signum(z) * Math.max(0, Math.abs(z) - result.lambdas()[k]);
        assertEquals(expected, result.coefficients()[k][j], 1e-12);
      }
    }
  }

  @Property(tries = 200, seed = "1")
  void everyPointMeetsTheOptimalityConditions(
      @ForAll @IntRange(min = 5, max = 30) int n,
      @ForAll @IntRange(min = 1, max = 60) int p,
      @ForAll boolean tied,
      @ForAll long seed) {
    double[][] z = Simulated.normal(p + 2, n, seed);
    double[][] x =
        Matrices.of(
            p, j -> Vectors.of(n, i -> tied ? Math.signum(z[j][i]) : z[j][i] + 30 * z[p][i]));
    double[] y = Vectors.plus(x[0], 1, z[p + 1]);
    LassoResult result = byBic(table(x, y), Vectors.append(Vectors.logSpaced(50, 1e-5, 12), 0));
    for (int k = 0; k < 13; k++) {
      assertTrue(result.converged()[k]);
      double lambda = result.lambdas()[k];
      double[] residuals = Vectors.plus(y, -1, result.model(k).predict(Column.numbered(x), n));
      assertEquals(0, Vectors.mean(residuals), 1e-8);
      for (int j : Indices.where(p, c -> !Column.isConstant(x[c]))) {
        double slope = Vectors.dot(Moments.of(x[j]).unitLength(x[j]), residuals) / Math.sqrt(n);
        double beta = result.coefficients()[k][j];
        assertEquals(lambda * Math.signum(beta), slope, 1e-8 + (beta == 0 ? lambda : 0));
      }
    }
  }

  @Test
  void theDefaultGridStartsWhereTheModelIsJustEmpty() {
    LassoResult tall = byBic(linear(40, 5));
    assertEquals(0, tall.df()[0]);
    assertEquals(1, byBic(linear(40, 5), 0.9999 * tall.lambdas()[0]).df()[0]);
    assertEquals(1e-4, tall.lambdas()[29] / tall.lambdas()[0], 1e-12);
    LassoResult wide = byBic(linear(20, 50));
    assertEquals(1e-2, wide.lambdas()[29] / wide.lambdas()[0], 1e-12);
    assertTrue(wide.df()[wide.chosen()] <= 10);
  }

  @Test
  void crossValidationEqualsSeparateFitsToTheFolds() {
    Dataset table = linear(33, 6);
    LassoResult result =
        Lasso.fit(table, new LassoSettings(new double[0], 10, "cv", 4, 9), Workers.serial());
    int[] folds = RandomNumbers.folds(33, 4, 9);
    double[] expected = new double[10];
    for (int f : Indices.range(0, 4)) {
      LassoResult fit = byBic(table.rows(Indices.where(33, i -> folds[i] != f)), result.lambdas());
      Dataset test = table.rows(Indices.where(33, i -> folds[i] == f));
      for (int k = 0; k < 10; k++) {
        double[] predicted = fit.model(k).predict(test.columns(), test.rowCount());
        expected[k] += Vectors.sumOfSquares(Vectors.plus(test.y(), -1, predicted)) / 33;
      }
    }
    assertArrayEquals(expected, result.cv(), 1e-10);
    assertEquals(Vectors.min(result.cv()), result.cv()[result.chosen()]);
  }

  @Test
  void aFactorHasATermForEachLevelAfterTheFirstPresent() {
    Column factor = new Column("g", Vectors.of(30, i -> 1 + i % 3), List.of("a", "b", "c", "d"));
    List<Column> columns = List.of(Column.numeric("one", Vectors.filled(30, 0.1)), factor);
    double[] y = Vectors.of(30, i -> i % 3 == 2 ? 5 : 1);
    LassoResult result = byBic(Dataset.of(columns, y), 0);
    assertEquals(List.of("one", "g[c]", "g[d]"), result.termNames());
    assertArrayEquals(new int[] {-1, 2, 3}, result.termLevels());
    assertArrayEquals(new int[] {1}, result.selected());
    assertArrayEquals(y, result.fitted(), 1e-10);
  }

  @Test
  void unitsAndCopiesOfColumnsDoNotChangeTheFit() {
    Dataset plain = linear(40, 2);
    double[] first = plain.columns().get(0).values();
    double[] second = Vectors.scaled(plain.columns().get(1).values(), 1e12);
    LassoResult result =
        byBic(table(new double[][] {Vectors.scaled(first, 1e-12), second, first}, plain.y()));
    assertArrayEquals(new int[] {0, 1}, result.selected());
    assertArrayEquals(byBic(plain).fitted(), result.fitted(), 1e-9);
  }

  @Test
  void constantColumnsAloneGiveTheMean() {
    Dataset table = table(new double[][] {Vectors.filled(5, 2)}, new double[] {0, 0, 0, 0, 5});
    LassoResult result = Lasso.fit(table, BY_CV, Workers.serial());
    assertArrayEquals(Vectors.filled(5, 1), result.fitted(), 1e-12);
    assertTrue(result.converged()[0]);
  }

  @Test
  void resultsDoNotDependOnTheThreadCount() {
    Dataset table = linear(400, 80);
    LassoResult serial = Lasso.fit(table, BY_CV, Workers.serial());
    try (Workers workers = Workers.of(3, Watcher.NONE)) {
      LassoResult parallel = Lasso.fit(table, BY_CV, workers);
      assertArrayEquals(serial.cv(), parallel.cv());
      assertArrayEquals(serial.fitted(), parallel.fitted());
    }
  }

  @Test
  void irrepresentableValuesMatchTheClosedFormForOrthogonalActiveColumns() {
    double[] mixed = Matrices.combine(ORTHONORMAL, new double[] {2, -2, 1}, 8);
    double[] y = Matrices.combine(ORTHONORMAL, new double[] {1, -3, 0}, 8);
    Dataset table = table(Matrices.stack(ORTHONORMAL, mixed), y);
    Irrepresentable result = Irrepresentable.of(table, new int[] {0, 1}, Workers.serial());
    assertArrayEquals(new int[] {2, 3}, result.columns());
    assertArrayEquals(new double[] {0, 4.0 / 3}, result.values(), 1e-12);
    assertThrows(
        IllegalArgumentException.class,
        () -> Irrepresentable.of(table, new int[] {0, 1, 2, 3}, Workers.serial()));
  }

  @Test
  void oversizedWorkIsRefused() {
    LassoSettings huge = new LassoSettings(new double[0], Integer.MAX_VALUE, "bic", 5, 1);
    assertThrows(Heap.TooSmall.class, () -> Lasso.fit(linear(5, 500), huge, Workers.serial()));
  }

  @Test
  void anInterruptCancelsTheFit() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> byBic(linear(10, 2)));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
