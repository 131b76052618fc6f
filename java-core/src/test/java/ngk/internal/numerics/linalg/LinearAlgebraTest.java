package ngk.internal.numerics.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.Simulated;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearAlgebraTest {
  private static DMatrixRMaj ejmlDots(double[][] a, double[][] b) {
    return CommonOps_DDRM.multTransB(new DMatrixRMaj(a), new DMatrixRMaj(b), null);
  }

  private static double[][] positiveDefinite(int size, long seed) {
    double[][] a = Simulated.normal(size, size + 5, seed);
    return Matrices.split(ejmlDots(a, a).data, size);
  }

  @Property(tries = 30, seed = "1")
  void productsAgreeWithEjmlAtAwkwardSizes(
      @ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 70) int columns,
      @ForAll @IntRange(min = 1, max = 1500) int depth) {
    double[][] a = Simulated.normal(rows, depth, 1);
    double[][] b = Simulated.normal(columns, depth, 2);
    try (Workers workers = Workers.of(3, Watcher.NONE)) {
      assertArrayEquals(ejmlDots(a, b).data, Matrices.flatten(Products.dots(a, b, workers)), 1e-10);
      assertArrayEquals(ejmlDots(a, a).data, Matrices.flatten(Products.gram(a, workers)), 1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 33, 128, 131, 301})
  void quadraticFormsNeedOnlyTheLowerTriangle(int size) {
    double[][] matrix = positiveDefinite(size, size);
    double[][] lower = Matrices.of(size, i -> Arrays.copyOf(matrix[i], i + 1));
    double[][] vectors = Simulated.normal(19, size, 3);
    try (Workers workers = Workers.of(3, Watcher.NONE)) {
      double[] forms = Products.quadraticForms(lower, vectors, workers);
      for (int v = 0; v < vectors.length; v++) {
        double expected = Vectors.dot(vectors[v], Matrices.times(matrix, vectors[v]));
        assertEquals(expected, forms[v], 1e-12 * expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 15, 16, 17, 33, 100, 301})
  void choleskyAgreesWithEjml(int size) {
    double[][] matrix = positiveDefinite(size, size);
    DMatrixRMaj expected = new DMatrixRMaj(size, size);
    CommonOps_DDRM.invert(new DMatrixRMaj(matrix), expected);
    double[] vector = Simulated.normal(1, size, 3)[0];
    try (Workers workers = Workers.of(3, Watcher.NONE)) {
      Cholesky factor = Cholesky.of(matrix, workers);
      double[][] inverse = factor.inverseLower();
      double[] diagonal = factor.inverseDiagonal();
      for (int i = 0; i < size; i++) {
        assertEquals(expected.get(i, i), diagonal[i], 1e-9);
        for (int j = 0; j <= i; j++) {
          assertEquals(expected.get(i, j), inverse[i][j], 1e-9);
        }
      }
      assertArrayEquals(vector, Matrices.times(matrix, factor.solve(vector)), 1e-8);
      DMatrixRMaj shrunk = new DMatrixRMaj(matrix);
      CommonOps_DDRM.divide(shrunk, size);
      double logDeterminant = Math.log(CommonOps_DDRM.det(shrunk)) + size * Math.log(size);
      assertEquals(logDeterminant, factor.logDeterminant(), 1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 17})
  void theSmallCholeskyAgreesWithTheLargeOne(int size) {
    double[][] matrix = positiveDefinite(size, size);
    double[][] vectors = Simulated.normal(1, size, 3);
    SmallCholesky small = SmallCholesky.of(matrix);
    Cholesky large = Cholesky.of(matrix, Workers.serial());
    assertArrayEquals(large.whiten(vectors)[0], small.whiten(vectors[0]), 1e-10);
    assertArrayEquals(large.solve(vectors[0]), small.solve(vectors[0]), 1e-10);
  }

  @Test
  void theSmallCholeskySolvesAnEmptySystem() {
    assertArrayEquals(new double[0], SmallCholesky.of(new double[0][]).solve(new double[0]));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void theSmallCholeskyRefusesAPivotThatIsNotPositiveAndFinite(double pivot) {
    double[][] matrix = {{1, 0}, {0, pivot}};
    assertThrows(Cholesky.NotPositiveDefinite.class, () -> SmallCholesky.of(matrix));
  }

  @Test
  void anIndefiniteMatrixIsReportedFromAnyThread() {
    double[][] matrix = positiveDefinite(400, 1);
    matrix[150][150] = -1;
    try (Workers workers = Workers.of(3, Watcher.NONE)) {
      assertThrows(Cholesky.NotPositiveDefinite.class, () -> Cholesky.of(matrix, workers));
    }
  }

  @Property(tries = 40, seed = "2")
  void theDecayOfSquaredDistancesMatchesMathExp(
      @ForAll @IntRange(min = 1, max = 70) int length, @ForAll @IntRange(max = 60) int depth) {
    double[][] features = Simulated.normal(depth, length, length);
    double[] point = Simulated.normal(1, depth, 5)[0];
    double[] distances = new double[length];
    double[] decays = new double[length];
    Distances.squared(point, features, length, distances);
    Exponential.decay(distances, length, decays);
    for (int l = 0; l < length; l++) {
      double distance = 0;
      for (int f = 0; f < depth; f++) {
        distance += Math.pow(point[f] - features[f][l], 2);
      }
      assertEquals(1, decays[l] / Math.exp(-Math.min(distance, 100)), 1e-12);
    }
  }

  @Property(tries = 20, seed = "4")
  void bothFormsOfTheTileGiveTheSameBits(@ForAll @IntRange(min = 1, max = 150) int depth) {
    double[][] a = Simulated.normal(4, depth, 1);
    double[] panel = Simulated.normal(1, 16 * depth, 2)[0];
    double[][] chosen = Simulated.normal(4, 19, 3);
    double[][] portable = Simulated.normal(4, 19, 3);
    fastest().tile(a, 0, depth / 3, depth, panel, 0, chosen, 3);
    new PortableKernels().tile(a, 0, depth / 3, depth, panel, 0, portable, 3);
    assertArrayEquals(portable, chosen);
  }

  @Property(tries = 20, seed = "5")
  void bothFormsOfTheDotProductGiveTheSameBits(@ForAll @IntRange(min = 1, max = 300) int length) {
    double[][] both = Simulated.normal(2, length, length);
    int whole = length - length % HotKernels.WIDTH;
    assertEquals(
        new PortableKernels().dot(both[0], both[1], whole), fastest().dot(both[0], both[1], whole));
    assertEquals(
        Vectors.dot(both[0], both[1]), Vectors.leadingDot(both[0], both[1], length), 1e-12);
  }

  private static HotKernels fastest() {
    return HotKernels.CHOSEN.vectorised() ? new VectorKernels() : new PortableKernels();
  }

  @Property(tries = 40, seed = "3")
  void boxQuadraticMeetsItsOptimalityConditions(
      @ForAll @IntRange(min = 1, max = 30) int size, @ForAll long seed) {
    double[][] hessian = positiveDefinite(size, seed);
    double[] gradient = Vectors.scaled(Simulated.normal(1, size, seed + 1)[0], 10);
    double[] step =
        BoxQuadratic.minimise(
            hessian, gradient, Vectors.filled(size, -0.5), Vectors.filled(size, 1), 1e-10);
    double[] slope = Vectors.plus(gradient, 1, Matrices.times(hessian, step));
    for (int j = 0; j < size; j++) {
      assertEquals(step[j], Math.max(-0.5, Math.min(1, step[j] - slope[j])), 1e-8);
    }
  }
}
