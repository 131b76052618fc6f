package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class ScreeningTest {
  private static final Data DATA = Samples.normal(200, 100, 0.5, x -> x[0] * x[0] + x[1]);

  @Test
  void sisScoresAreAbsoluteCorrelations() {
    double[] y = Vectors.centred(DATA.y());
    double[] expected =
        Vectors.of(
            100,
            j -> {
              double[] x = Vectors.centred(DATA.column("x" + (j + 1)));
              return Math.abs(Vectors.dot(x, y))
                  / Math.sqrt(Vectors.sumOfSquares(x) * Vectors.sumOfSquares(y));
            });
    assertArrayEquals(expected, Ngk.screen(DATA, DEFAULTS.method("sis")).scores(), 1e-10);
  }

  @Test
  void nisSeesAUShapeAloneAndInsideAFit() {
    assertArrayEquals(new int[] {0, 1}, Ngk.screen(DATA, DEFAULTS.keep(2)).indices());
    Fit fit = Ngk.fit(DATA, DEFAULTS.screen(10));
    assertEquals(List.of("x1", "x2"), fit.selected());
    assertTrue(fit.summary().contains("kept 10 of 100"));
  }
}
