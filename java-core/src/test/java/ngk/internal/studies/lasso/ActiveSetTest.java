package ngk.internal.studies.lasso;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.Simulated;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

class ActiveSetTest {
  @Property(tries = 300, seed = "1")
  void budgetedSolutionsMeetTheOptimalityConditions(
      @ForAll @IntRange(min = 3, max = 20) int n,
      @ForAll @IntRange(min = 1, max = 40) int p,
      @ForAll long seed) {
    double[][] x = Simulated.normal(p, n, seed);
    x[p - 1] = Vectors.plus(x[0], 0.5, x[p / 2]);
    double[] y = Simulated.normal(1, n, seed + 1)[0];
    double[] linear = Vectors.shifted(Matrices.times(x, y), -0.01);
    ActiveSet solver = new ActiveSet(x, linear, n, Workers.serial());
    for (double budget : new double[] {0.01, 0.5, 0.5, 2, 10, 1e4}) {
      assertTrue(solver.constrain(budget));
      double[] theta = solver.coefficients();
      double[] slopes = Vectors.plus(linear, -1, Matrices.times(x, Matrices.combine(x, theta, n)));
      double multiplier = Math.max(0, Vectors.max(slopes));
      assertTrue(Vectors.min(theta) >= 0 && Vectors.sum(theta) <= budget + 1e-8);
      assertEquals(0, multiplier * (1 - Vectors.sum(theta) / budget), 1e-7);
      for (int j = 0; j < p; j++) {
        assertTrue(theta[j] == 0 || Math.abs(slopes[j] - multiplier) < 1e-7);
      }
    }
  }
}
