package ngk.internal.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import ngk.Simulated;
import ngk.internal.data.Moments;
import ngk.internal.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarpTest {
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
    Warp warp = Warp.of(skewed(side), 1).orElseThrow();
    assertEquals(10, warp.pole(), 0.06);
    assertTrue(Vectors.dot(standardised(warp.of(skewed(side))), standardised(NORMAL)) > 0.999);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void itHasAnInverseAndItsSlopeAlsoBeyondThePole(int side) {
    Warp warp = Warp.of(skewed(side), 1).orElseThrow();
    double[] values = {-1000, 8, 9.5, 10, 10.5, 12, 1000};
    assertArrayEquals(values, warp.back(warp.of(values)), 1e-9);
    double[] rises =
        Vectors.plus(
            warp.of(Vectors.shifted(values, 1e-5)), -1, warp.of(Vectors.shifted(values, -1e-5)));
    double[] slopes = Vectors.scaled(rises, 0.5e5);
    assertArrayEquals(slopes, Vectors.map(values, warp::slope), 1e-5);
    assertEquals(
        Vectors.sum(Vectors.map(slopes, Math::log)),
        warp.logJacobian(values, Vectors.filled(7, 1)),
        1e-5);
  }

  @Test
  void symmetricConstantAndCoarseValuesAreLeftAlone() {
    assertEquals(Optional.empty(), Warp.of(NORMAL, 0.5));
    assertEquals(Optional.empty(), Warp.of(Vectors.filled(50, 3), 0.5));
    assertEquals(Optional.empty(), Warp.of(Vectors.map(NORMAL, z -> z > 2 ? 1 : 0), 0.5));
    assertArrayEquals(NORMAL, Warp.NONE.back(Warp.NONE.of(NORMAL)));
    assertEquals(0, Warp.NONE.logJacobian(NORMAL, Vectors.filled(NORMAL.length, 2)));
  }
}
