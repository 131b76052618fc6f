package ngk.internal.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.Simulated;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Kernel;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

class DerivativesTest {
  private static final Workers WORKERS = Workers.serial();

  private static Sample sample(Family family, Kernel kernel, int n, long seed) {
    double[][] x = Simulated.normal(5, n, seed);
    List<Column> columns = Column.numbered(Arrays.copyOf(x, 4));
    columns.set(2, new Column("level", Vectors.of(n, i -> i % 3), List.of("a", "b", "c")));
    double[] signal = Vectors.of(n, i -> x[0][i] * x[1][i] + x[3][i] + x[4][i]);
    double[] y = family == Family.GAUSSIAN ? signal : Vectors.of(n, i -> signal[i] > 0 ? 1 : 0);
    return Sample.of(family, kernel, new Dataset(columns, y, Vectors.of(n, i -> 1 + i % 2)), 3);
  }

  @Property(tries = 36, seed = "1")
  void gradientsAgreeWithFiniteDifferences(
      @ForAll Family family,
      @ForAll @IntRange(max = 2) int kernel,
      @ForAll @IntRange(min = 15, max = 70) int n,
      @ForAll long seed) {
    Sample sample = sample(family, Kernels.ALL.get(kernel), n, seed);
    Covariance covariance =
        new Covariance(
            List.of(
                new Component(0, new int[] {0, 1}, new double[] {9, 4}, 3),
                new Component(1, new int[] {1, 2}, new double[] {2, 7}, 0.5)));
    Likelihood likelihood = Likelihood.of(sample, WORKERS);
    Parameters free = Parameters.each(covariance, sample, false);
    double[] gradient =
        likelihood.derivatives(likelihood.at(covariance, Estimate.NONE), free).gradient();
    for (int k = 0; k < free.size(); k++) {
      double[] step = new double[free.size()];
      step[k] = 0.01;
      double up = likelihood.at(free.moved(covariance, step), Estimate.NONE).deviance();
      double down =
          likelihood.at(free.moved(covariance, Vectors.scaled(step, -1)), Estimate.NONE).deviance();
      assertEquals((up - down) / 0.02, gradient[k], family == Family.GAUSSIAN ? 3e-4 : 3e-3);
    }
  }

  @Property(tries = 6, seed = "2")
  void inducingRowsAndCompressionKeepTheDeviance(@ForAll long seed) {
    Covariance covariance = Covariance.common(new int[] {0, 1, 2}, 5, 4);
    Sample gaussian = sample(Family.GAUSSIAN, Kernels.GAUSSIAN, 300, seed);
    int[] rows = Inducing.rows(gaussian.inputs(), covariance, 1, WORKERS);
    assertTrue(rows.length < 100);
    assertEquals(
        Machine.exact(gaussian, covariance, WORKERS).restrictedDeviance(),
        Inducing.fit(gaussian, covariance, rows, WORKERS).restrictedDeviance(),
        0.5);
    Sample additive = sample(Family.GAUSSIAN, Kernels.ADDITIVE, 300, seed);
    Sample compressed = additive.compressed(covariance.variables(), WORKERS);
    assertTrue(compressed.y().length < 50);
    assertEquals(
        Machine.exact(additive, covariance, WORKERS).restrictedDeviance(),
        Machine.exact(compressed, covariance, WORKERS).restrictedDeviance(),
        1e-6);
  }
}
