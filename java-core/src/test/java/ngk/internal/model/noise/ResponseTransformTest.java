package ngk.internal.model.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import ngk.Simulated;
import ngk.internal.data.table.Moments;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseTransformTest {
  private static final double[] NORMAL = Simulated.normal(1, 2000, 1)[0];

  /** Log-normal values that start at 10, skewed to the right for 1 and to the left for −1. */
  private static double[] skewed(int side) {
    return Vectors.map(NORMAL, z -> 10 + side * Math.exp(side * 0.8 * z));
  }

  private static double[] standardised(double[] values) {
    return Moments.of(values).unitLength(values);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aShiftedLogNormalIsMadeNormalAgain(int side) {
    ResponseTransform transform = ResponseTransform.of(skewed(side), 1).orElseThrow();
    assertEquals(10, transform.pole(), 0.06);
    assertTrue(Vectors.dot(standardised(transform.of(skewed(side))), standardised(NORMAL)) > 0.999);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void itHasAnInverseAndItsSlopeAlsoBeyondThePole(int side) {
    ResponseTransform transform = ResponseTransform.of(skewed(side), 1).orElseThrow();
    double[] values = {-1000, 8, 9.5, 10, 10.5, 12, 1000};
    assertArrayEquals(values, transform.back(transform.of(values)), 1e-9);
    double[] rises =
        Vectors.plus(
            transform.of(Vectors.shifted(values, 1e-5)),
            -1,
            transform.of(Vectors.shifted(values, -1e-5)));
    double[] slopes = Vectors.scaled(rises, 0.5e5);
    assertArrayEquals(slopes, Vectors.map(values, transform::slope), 1e-5);
    assertEquals(
        Vectors.sum(Vectors.map(slopes, Math::log)),
        transform.logJacobian(values, Vectors.filled(7, 1)),
        1e-5);
  }

  @Test
  void symmetricConstantAndCoarseValuesAreLeftAlone() {
    assertEquals(Optional.empty(), ResponseTransform.of(NORMAL, 0.5));
    assertEquals(Optional.empty(), ResponseTransform.of(Vectors.filled(50, 3), 0.5));
    assertEquals(
        Optional.empty(), ResponseTransform.of(Vectors.map(NORMAL, z -> z > 2 ? 1 : 0), 0.5));
    assertArrayEquals(NORMAL, ResponseTransform.NONE.back(ResponseTransform.NONE.of(NORMAL)));
    assertEquals(0, ResponseTransform.NONE.logJacobian(NORMAL, Vectors.filled(NORMAL.length, 2)));
  }
}
