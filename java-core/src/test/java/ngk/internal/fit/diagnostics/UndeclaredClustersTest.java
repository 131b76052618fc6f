package ngk.internal.fit.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Random;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class UndeclaredClustersTest {
  private static final int ROWS = 200;
  private final Random random = new Random(1);

  private double[] ofRows() {
    return Vectors.of(ROWS, i -> random.nextGaussian());
  }

  /** Values that are constant over each subject's five visits. */
  private double[] ofSubjects() {
    double[] bySubject = ofRows();
    return Vectors.of(ROWS, i -> bySubject[i / 5]);
  }

  private static Optional<String> marker(double[] y, double[] residuals, double[]... columns) {
    return UndeclaredClusters.marker(Dataset.of(Column.numbered(columns), y), y, residuals);
  }

  @Test
  void residualsThatShareALevelWithinAColumnsValuesNameIt() {
    double[] y = Vectors.plus(ofRows(), 1, ofSubjects());
    assertEquals(Optional.of("x2"), marker(y, y, ofRows(), ofSubjects()));
  }

  @Test
  void clustersAreSeenEvenIfTheirColumnsHaveAbsorbedTheLevels() {
    double[] noise = ofRows();
    double[] y = Vectors.plus(noise, 1, ofSubjects());
    assertEquals(Optional.of("x1"), marker(y, noise, ofSubjects(), ofSubjects(), ofSubjects()));
    assertEquals(Optional.empty(), marker(noise, noise, ofSubjects(), ofSubjects(), ofSubjects()));
  }

  @Test
  void aTrendThatTheFitLeftInARoundedColumnMarksNoClusters() {
    double[] x = Vectors.map(ofRows(), v -> Math.rint(5 * v));
    double[] residuals = Vectors.plus(ofRows(), 0.3, x);
    assertEquals(Optional.empty(), marker(residuals, residuals, x));
  }

  @Test
  void roundedColumnsWithHeavyTailedResidualsRarelyAlarm() {
    int alarms =
        Indices.where(
                200,
                run -> {
                  double[][] x =
                      Matrices.of(10, j -> Vectors.map(ofRows(), v -> Math.rint((3 + 2 * j) * v)));
                  double[] residuals = Vectors.map(ofRows(), v -> v * v * v);
                  return marker(Vectors.plus(residuals, 1, x[0]), residuals, x).isPresent();
                })
            .length;
    assertTrue(alarms <= 4, alarms + " of 200");
  }
}
