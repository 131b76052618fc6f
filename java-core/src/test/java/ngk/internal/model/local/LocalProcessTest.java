package ngk.internal.model.local;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.Simulated;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** With fewer points than a cell has neighbours, the process must be the exact Gaussian process. */
class LocalProcessTest {
  private static final int ROWS = 150;
  private static final double AMPLITUDE = 3;
  private static final Workers WORKERS = Workers.serial();

  /** A third of the rows repeat an earlier point. */
  private static final double[][] POINTS =
      Matrices.columns(
          Simulated.normal(2, 100, 1), IntStream.range(0, ROWS).map(i -> i % 100).toArray());

  private static final double[][] VALUES = Simulated.normal(1, ROWS, 2);
  private static final double[][] PRECISIONS = {Vectors.of(ROWS, i -> 0.5 + i % 3)};
  private static final Pooled POOLED = Pooled.of(POINTS, VALUES, PRECISIONS);
  private static final LocalProcess PROCESS =
      new LocalProcess(
          DetailTerm.TERM::values,
          AMPLITUDE,
          POOLED.points(),
          POOLED.values(),
          POOLED.precisions());

  private static SimpleMatrix matern(double[][] first, double[][] second) {
    return new SimpleMatrix(
        Matrices.of(
            first[0].length,
            i ->
                Vectors.of(
                    second[0].length,
                    l -> {
                      double radius =
                          Math.sqrt(3)
                              * Math.hypot(first[0][i] - second[0][l], first[1][i] - second[1][l]);
                      return AMPLITUDE * (1 + radius) * Math.exp(-radius);
                    })));
  }

  /** The posterior mean at some points given some rows, and then its covariance. */
  private static SimpleMatrix exact(int[] rows, double[][] at) {
    double[][] seen = Matrices.columns(POINTS, rows);
    SimpleMatrix noise =
        SimpleMatrix.diag(
            Vectors.map(Vectors.take(PRECISIONS[0], rows), precision -> 1 / precision));
    SimpleMatrix gain = matern(at, seen).mult(matern(seen, seen).plus(noise).invert());
    return gain.mult(new SimpleMatrix(Vectors.take(VALUES[0], rows)))
        .concatColumns(matern(at, at).minus(gain.mult(matern(seen, at))));
  }

  @Test
  void meansVariancesAndCovariancesAreThoseOfTheFormulas() {
    double[][] at = Simulated.normal(2, 20, 3);
    SimpleMatrix expected = exact(Indices.range(0, ROWS), at);
    assertArrayEquals(Vectors.of(20, i -> expected.get(i, 0)), PROCESS.means(at, WORKERS)[0], 1e-6);
    assertArrayEquals(
        Vectors.of(20, i -> expected.get(i, i + 1)), PROCESS.variances(at, WORKERS)[0], 1e-6);
    List<Integer> visited = new ArrayList<>();
    PROCESS.covariances(
        at,
        rows -> true,
        (rows, predictor, covariance) -> {
          assertArrayEquals(
              Vectors.of(rows.length, l -> expected.get(rows[0], rows[l] + 1)),
              covariance[0],
              1e-6);
          Arrays.stream(rows).forEach(visited::add);
        },
        WORKERS);
    assertEquals(20, visited.size());
  }

  @Test
  void aHeldOutRowIsPredictedAsByARefitWithoutIt() {
    LocalProcess.HeldOut found = POOLED.ofRows(PROCESS.heldOut(WORKERS), VALUES, PRECISIONS);
    for (int row = 0; row < ROWS; row += 13) {
      int[] one = {row};
      SimpleMatrix expected =
          exact(Indices.minus(Indices.range(0, ROWS), one), Matrices.columns(POINTS, one));
      assertEquals(expected.get(0, 0), found.means()[0][row], 1e-6);
      assertEquals(expected.get(0, 1), found.variances()[0][row], 1e-6);
    }
  }
}
