package ngk.internal.studies.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Heap;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Semidefinite;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.apache.commons.rng.UniformRandomProvider;

/** The paper's designs, and five on which its rule fails. */
public final class Scenarios {
  private static final int[] FIVE = Indices.range(0, 5);

  public static final List<Scenario> ALL =
      List.of(
          new Scenario(
              "zhao_yu",
              100,
              3,
              1,
              new int[] {0, 1},
              Scenarios::zhaoYu,
              rows(x -> 2 * x[0] + 3 * x[1])),
          new Scenario("example1", 64, 11, 1, FIVE, uniform(-2.5, 2.5), process(Kernel.GAUSSIAN)),
          new Scenario(
              "example1_linear", 64, 11, 1, FIVE, uniform(-2.5, 2.5), process(Kernel.LINEAR)),
          new Scenario("example2", 64, 10, 1, FIVE, uniform(0, 1), rows(Scenarios::example2)),
          new Scenario("example3", 64, 80, 1, FIVE, uniform(0, 1), rows(Scenarios::example2)),
          new Scenario("friedman1", 200, 50, 1, FIVE, uniform(0, 1), rows(Scenarios::friedman1)),
          new Scenario(
              "product", 200, 50, 1, new int[] {0, 1}, normal(0), rows(x -> 2 * x[0] * x[1])),
          new Scenario(
              "triple",
              200,
              20,
              0.5,
              new int[] {0, 1, 2, 3},
              uniform(-1, 1),
              rows(x -> 8 * x[0] * x[1] * x[2] + x[3])),
          new Scenario(
              "correlated",
              200,
              30,
              1,
              new int[] {0, 3, 6, 9},
              normal(0.7),
              rows(x -> 2 * Math.sin(1.5 * x[0]) + x[3] * x[6] + 1.5 * Math.abs(x[9]))),
          new Scenario("noise", 100, 20, 1, new int[0], normal(0), rows(x -> 0)),
          family("counts", 0.5, 3, Responders::counts),
          family("overdispersed", 0.5, 3, Responders::overdispersed),
          family("survival", 0.7, 3, Responders::survival),
          family("classes", 1, 3, Responders::classes),
          family("spread", 1, 4, Responders::heteroscedastic));

  private Scenarios() {}

  /** A product and a sine as the predictor of some other kind of response. */
  private static Scenario family(
      String name, double amplitude, int relevant, Scenario.Responder responder) {
    return new Scenario(
        name,
        500,
        15,
        1,
        Indices.range(0, relevant),
        uniform(-2, 2),
        rows(x -> amplitude * (0.7 * x[0] * x[1] + Math.sin(1.5 * x[2]))),
        responder);
  }

  private static double example2(double[] x) {
    return 10 * Math.cos(x[0])
        + 3 * x[1] * x[1]
        + 5 * Math.sin(x[2])
        + 6 * Math.exp(x[3] / 3) * x[3]
        + 8 * Math.cos(x[4])
        + x[4] * x[1] * x[0];
  }

  private static double friedman1(double[] x) {
    return 10 * Math.sin(Math.PI * x[0] * x[1])
        + 20 * (x[2] - 0.5) * (x[2] - 0.5)
        + 10 * x[3]
        + 5 * x[4];
  }

  /** A function of a row's first ten values. */
  private static Scenario.Signal rows(ToDoubleFunction<double[]> function) {
    return (columns, random) ->
        Vectors.of(
            columns[0].length,
            i ->
                function.applyAsDouble(
                    Vectors.of(Math.min(10, columns.length), j -> columns[j][i])));
  }

  /** f ~ N(0, 10·K), with ξ = 2 for each of the first five standardised columns. */
  private static Scenario.Signal process(Kernel kernel) {
    return (columns, random) -> {
      int n = columns[0].length;
      Heap.require(32.0 * n * n, "Drawing example1 at this n", "Lower n");
      try (Workers workers = Workers.serial()) {
        Inputs inputs = Inputs.of(kernel.term(), Column.numbered(columns), n);
        double[][] covariance =
            new KernelSum(inputs, Covariance.common(kernel.term(), FIVE, 2, 10), workers)
                .cross(inputs);
        for (int i = 0; i < n; i++) {
          covariance[i][i] += 1e-9;
        }
        return Matrices.times(Semidefinite.root(covariance), RandomNumbers.normal(n, random));
      }
    };
  }

  private static Scenario.Source uniform(double low, double high) {
    return (n, p, random) ->
        Matrices.of(p, j -> Vectors.of(n, i -> low + (high - low) * random.nextDouble()));
  }

  /** Standard normal columns, each correlated with the one before it. */
  private static Scenario.Source normal(double correlation) {
    return (n, p, random) -> {
      double[][] columns = Matrices.of(p, j -> RandomNumbers.normal(n, random));
      double fresh = Math.sqrt(1 - correlation * correlation);
      for (int j = 1; j < p; j++) {
        columns[j] = Vectors.plus(Vectors.scaled(columns[j], fresh), correlation, columns[j - 1]);
      }
      return columns;
    };
  }

  /** x3 = ⅔·x1 + ⅔·x2 + ⅓·e, which breaks the lasso's irrepresentable condition. */
  private static double[][] zhaoYu(int n, int p, UniformRandomProvider random) {
    double[][] columns = normal(0).draw(n, p, random);
    if (p > 2) {
      columns[2] =
          Matrices.combine(Arrays.copyOf(columns, 3), new double[] {2.0 / 3, 2.0 / 3, 1.0 / 3}, n);
    }
    return columns;
  }
}
