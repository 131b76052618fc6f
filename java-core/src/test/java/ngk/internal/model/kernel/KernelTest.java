package ngk.internal.model.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class KernelTest {
  @Test
  void theAdditiveKernelIsTheCentredSobolevKernel() {
    int n = 40;
    double[] x = Vectors.of(n, i -> Math.pow(i / (n - 1.0), 2));
    DoubleUnaryOperator k2 = t -> (Math.pow(t - 0.5, 2) - 1.0 / 12) / 2;
    DoubleUnaryOperator k4 =
        t -> (Math.pow(t - 0.5, 4) - Math.pow(t - 0.5, 2) / 2 + 7.0 / 240) / 24;
    SimpleMatrix raw =
        new SimpleMatrix(
            Matrices.of(
                n,
                k ->
                    Vectors.of(
                        n,
                        l ->
                            (x[k] - 0.5) * (x[l] - 0.5)
                                + k2.applyAsDouble(x[k]) * k2.applyAsDouble(x[l])
                                - k4.applyAsDouble(Math.abs(x[k] - x[l])))));
    SimpleMatrix centring = SimpleMatrix.identity(n).minus(1.0 / n);
    SimpleMatrix centred = centring.mult(raw).mult(centring);
    Inputs inputs = Inputs.of(Terms.SPLINE, List.of(Column.numeric("x", x)), n);
    double[][] actual =
        new KernelSum(
                inputs, Covariance.common(inputs.term(), new int[] {0}, 1, 1), Workers.serial())
            .cross(inputs);
    assertArrayEquals(
        centred.divide(centred.trace()).getDDRM().data, Matrices.flatten(actual), 1e-6);
  }

  @Test
  void aCoverHasNoGroupThatTheOthersMakeNeedless() {
    Groups groups =
        new Groups(List.of(new int[] {0, 1, 2}, new int[] {1, 2, 3, 4}, new int[] {3, 4, 5}));
    assertArrayEquals(new int[] {0, 2}, groups.cover(Indices.range(0, 6)));
    assertArrayEquals(new int[] {1}, groups.cover(new int[] {2, 3}));
  }

  @Test
  void aRowIsTheSameWhetherOrNotTheMatrixIsKept() {
    double[] x = Vectors.of(37, i -> Math.sin(i));
    Inputs inputs = Inputs.of(Terms.GAUSSIAN, List.of(Column.numeric("x", x)), 37);
    KernelSum sum =
        new KernelSum(
            inputs, Covariance.common(inputs.term(), new int[] {0}, 9, 2), Workers.serial());
    double[][] rows = Matrices.zeros(2, 37);
    sum.addRow(20, rows[0]);
    sum.build(true);
    sum.addRow(20, rows[1]);
    assertArrayEquals(rows[0], rows[1]);
  }

  @Test
  void aFactorOfManyLevelsHasTheDistancesOfItsFeatures() {
    int n = 90;
    Column factor =
        Column.labelled(
            "g", IntStream.range(0, n).mapToObj(i -> "l" + i * i % 41).toArray(String[]::new));
    Column number = Column.numeric("x", Vectors.of(n, i -> Math.sin(i)));
    Inputs inputs = Inputs.of(Terms.GAUSSIAN, List.of(factor, number), n);
    assertTrue(LevelDistances.suits(inputs, 0));
    int[] both = {0, 1};
    KernelSum sum =
        new KernelSum(inputs, Covariance.common(inputs.term(), both, 20, 1), Workers.serial());
    Column withUnknown =
        factor.withValues(Vectors.of(n, i -> i == 3 ? Double.NaN : factor.values()[i]));
    for (Inputs others : List.of(inputs, inputs.at(List.of(withUnknown, number), n))) {
      double[][] from = Matrices.transpose(others.features(both), others.width(both), n);
      double[][] to = Matrices.transpose(inputs.features(both), inputs.width(both), n);
      double[][] expected =
          Matrices.of(
              n,
              i ->
                  Vectors.of(
                      n,
                      l -> Math.exp(-20 * Vectors.sumOfSquares(Vectors.plus(from[i], -1, to[l])))));
      assertArrayEquals(Matrices.flatten(expected), Matrices.flatten(sum.cross(others)), 1e-9);
    }
  }
}
