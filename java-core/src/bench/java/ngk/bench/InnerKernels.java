package ngk.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import ngk.internal.data.table.Column;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Cholesky;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The inner kernels on all cores, beside EJML's. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class InnerKernels {
  private static final int COLUMNS = 50;

  @Param({"256", "1000", "3000"})
  public int n;

  private Workers workers;
  private double[][] matrix;
  private Inputs inputs;

  @Setup
  public void draw() {
    workers = Workers.of(Workers.defaultThreads(), Watcher.NONE);
    Random random = new Random(1);
    double[][] columns = Matrices.of(COLUMNS, j -> random.doubles(n).toArray());
    inputs = Inputs.of(Terms.GAUSSIAN, Column.numbered(columns), n);
    matrix = Products.gram(Matrices.transpose(columns, COLUMNS, n), workers);
    for (int i = 0; i < n; i++) {
      matrix[i][i] += 1;
    }
  }

  @TearDown
  public void stop() {
    workers.close();
  }

  @Benchmark
  public double[][] invert() {
    return Cholesky.of(matrix, workers).inverseLower();
  }

  @Benchmark
  public double[] gaussian() {
    Covariance covariance = Covariance.common(Terms.GAUSSIAN, Indices.range(0, COLUMNS), 1, 1);
    return new KernelSum(inputs, covariance, workers).times(matrix[0]);
  }

  @Benchmark
  public DMatrixRMaj ejml() {
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    CommonOps_DDRM.invertSPD(new DMatrixRMaj(matrix), inverse);
    return inverse;
  }
}
