package ngk.internal.numerics.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import ngk.Simulated;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.api.Test;

class TwoPenaltyRidgeTest {
  private static final double[][] FIRST = Simulated.normal(5, 60, 1);
  private static final double[][] SECOND = Simulated.normal(8, 60, 2);
  private static final double[] NOISE = Simulated.normal(1, 60, 3)[0];

  private static double[][] coefficients(double[][] second, double[]... targets) {
    return new TwoPenaltyRidge(FIRST, second, targets, Workers.serial()).coefficients();
  }

  /** Features of zeros change nothing, but make the features outnumber the rows. */
  @Test
  void bothFormsOfTheGramMatrixGiveOneAnswer() {
    double[] target = Vectors.plus(Vectors.plus(NOISE, 1, FIRST[0]), 0.5, SECOND[3]);
    double[] few = coefficients(SECOND, target)[0];
    double[] many = coefficients(Matrices.stack(SECOND, Matrices.zeros(60, 60)), target)[0];
    assertArrayEquals(few, Arrays.copyOf(many, few.length), 1e-9);
    assertEquals(1, few[0], 0.3);
  }

  @Test
  void aTargetThatIsOrthogonalToTheFeaturesHasNoPrediction() {
    double[] apart = Subspace.spannedBy(Matrices.stack(FIRST, SECOND)).residual(NOISE);
    assertEquals(1, coefficients(SECOND, apart, Vectors.plus(apart, 1, FIRST[1])).length);
  }
}
