package ngk.internal.studies.cosso;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class MainKernelTest {
  private static double kernel(double s, double t, int levels) {
    return new MainKernel(new double[] {t}, levels).row(s)[0];
  }

  @Test
  void matchesTheBernoulliPolynomials() {
    for (double s : Vectors.of(11, i -> i / 10.0)) {
      assertEquals(LiteralCosso.sobolev(s, s), MainKernel.diagonal(s, 0), 1e-15);
      for (double t : Vectors.of(8, i -> i / 7.0)) {
        assertEquals(LiteralCosso.sobolev(s, t), kernel(s, t, 0), 1e-15);
      }
    }
  }

  @Test
  void averagesToZeroOverTheRangeOrTheLevels() {
    assertEquals(0, Vectors.mean(Vectors.of(1000, i -> kernel((i + 0.5) / 1000, 0.3, 0))), 1e-8);
    assertEquals(0, Vectors.mean(Vectors.of(4, i -> kernel(i, 2, 4))), 1e-15);
  }

  @Test
  void followsItsTangentOutsideTheRange() {
    double h = 1e-6;
    double left = (kernel(h, 0.3, 0) - kernel(0, 0.3, 0)) / h;
    double right = (kernel(1, 0.3, 0) - kernel(1 - h, 0.3, 0)) / h;
    assertEquals(kernel(0, 0.3, 0) - 5 * left, kernel(-5, 0.3, 0), 1e-7);
    assertEquals(kernel(1, 0.3, 0) + 5 * right, kernel(6, 0.3, 0), 1e-7);
  }
}
