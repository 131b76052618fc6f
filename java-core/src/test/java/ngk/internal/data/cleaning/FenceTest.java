package ngk.internal.data.cleaning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class FenceTest {
  private final Random random = new Random(1);

  private double[] ages() {
    return random.doubles(200, 20, 80).toArray();
  }

  private static int[] wild(double[] values) {
    return Fence.of(values).wild(values);
  }

  @Test
  void aTypingErrorBecomesMissingAndIsNamedByItsRow() {
    double[] values = ages();
    values[6] = 999_999;
    values[9] = Double.NaN;
    Fence fence = Fence.of(values);
    double[] expected = values.clone();
    expected[6] = Double.NaN;
    assertArrayEquals(expected, fence.cleaned(Column.numeric("age", values)).values());
    assertTrue(
        CleanedData.wildCell(Column.numeric("age", values), fence).contains("999999 in row 7"));
    assertArrayEquals(new int[] {1}, fence.wild(new double[] {120, 5000, -1e9}));
  }

  @Test
  void codesAtBothEndsAreWildEvenInManyRows() {
    double[] values = ages();
    int[] coded = Indices.where(200, i -> i % 6 == 0);
    Vectors.put(values, coded, Vectors.of(coded.length, i -> i % 3 == 0 ? 99_999 : -9999));
    assertArrayEquals(coded, wild(values));
  }

  @Test
  void aSecondModeZerosAndTenfoldDosesAreNotWild() {
    assertEquals(0, wild(Vectors.of(200, i -> i % 5 < 2 ? 9999 : random.nextDouble())).length);
    assertEquals(0, wild(Vectors.of(200, i -> i < 5 ? 0 : 1e6 + random.nextDouble())).length);
    assertEquals(0, wild(Vectors.of(200, i -> Math.pow(10, i % 5))).length);
    assertEquals(0, wild(Vectors.of(200, i -> i == 0 ? 1 : 0)).length);
    assertEquals(0, wild(Vectors.filled(200, 7)).length);
  }

  @Test
  void skewedColumnsAreAlmostNeverWild() {
    List<DoubleSupplier> skewed =
        List.of(
            random::nextExponential,
            () -> Math.exp(1.5 * random.nextGaussian()),
            () -> Math.floor(0.3 * Math.exp(random.nextGaussian())),
            () -> Math.pow(random.nextDouble(), -0.5));
    for (DoubleSupplier draw : skewed) {
      int alarms =
          Indices.where(300, run -> wild(Vectors.of(100, i -> draw.getAsDouble())).length > 0)
              .length;
      assertTrue(alarms <= 6, alarms + " of 300");
    }
  }
}
