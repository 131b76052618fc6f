package ngk.internal.model.dependence;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import ngk.Simulated;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Places;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.api.Test;

/**
 * Beyond its exact rows, Vecchia's approximation must stay close to the covariance, and agree with
 * itself.
 */
class SpatialStageTest {
  private static final int ROWS = 900;
  private static final double[][] NORMAL = Simulated.normal(3, ROWS, 1);
  private static final double[] ROOTS = Vectors.of(ROWS, i -> 0.6 + 0.3 * (i % 3));
  private static final RowCovariance COVARIANCE =
      new RowCovariance(
          Dependence.inSpace(List.of(), new Places(NORMAL[0], NORMAL[1], false)),
          new double[] {2, 0.4});
  private static final Whitener WHITENER = new Whitener(COVARIANCE, ROOTS);

  @Test
  void itIsCloseToTheExactCovariance() {
    Cholesky exact =
        Cholesky.of(
            Matrices.of(
                ROWS,
                i ->
                    Vectors.of(
                        ROWS,
                        l -> {
                          double distance =
                              Math.hypot(NORMAL[0][i] - NORMAL[0][l], NORMAL[1][i] - NORMAL[1][l]);
                          return ROOTS[i] * ROOTS[l] * 2 * Math.exp(-distance / COVARIANCE.range())
                              + (i == l ? 1 : 0);
                        })),
            Workers.serial());
    assertEquals(exact.logDeterminant(), WHITENER.logDeterminant(), 1);
    assertArrayEquals(exact.inverseDiagonal(), WHITENER.inverseDiagonal(), 0.03);
    for (double[] vector : NORMAL) {
      assertEquals(
          1,
          Vectors.dot(vector, WHITENER.solve(vector)) / Vectors.dot(vector, exact.solve(vector)),
          0.05);
    }
  }

  @Test
  void theProductUnderItsPrecisionsUndoesItsSolve() {
    double[] solved = WHITENER.solve(NORMAL[2]);
    double[] product = COVARIANCE.whitenedUnder(ROOTS).times(Vectors.times(ROOTS, solved));
    assertArrayEquals(NORMAL[2], Vectors.plus(solved, 1, Vectors.times(ROOTS, product)), 1e-9);
  }
}
