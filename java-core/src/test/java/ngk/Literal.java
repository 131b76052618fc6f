package ngk;

import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.ejml.simple.SimpleMatrix;

/** The paper's formulas with dense matrices, written out with no regard for speed. */
final class Literal {
  final SimpleMatrix y;
  private final double[][] x;
  private final boolean gaussian;
  private final int n;

  Literal(Data data, String kernel) {
    this.n = data.rowCount();
    this.y = new SimpleMatrix(data.y());
    this.gaussian = kernel.equals("gaussian");
    this.x =
        data.names().stream()
            .map(name -> Vectors.centred(data.column(name)))
            .map(c -> Vectors.scaled(c, 1 / Math.sqrt(Vectors.sumOfSquares(c))))
            .toArray(double[][]::new);
  }

  private SimpleMatrix similarity(int j) {
    return new SimpleMatrix(
        Matrices.of(
            n,
            k ->
                Vectors.of(
                    n, l -> gaussian ? -Math.pow(x[j][k] - x[j][l], 2) : x[j][k] * x[j][l])));
  }

  SimpleMatrix kernel(double[] scales) {
    SimpleMatrix sum = new SimpleMatrix(n, n);
    for (int j = 0; j < x.length; j++) {
      sum = sum.plus(scales[j], similarity(j));
    }
    return gaussian ? sum.elementExp() : sum;
  }

  SimpleMatrix projection(double[] scales, double lambda0) {
    SimpleMatrix inverse = kernel(scales).plus(lambda0, SimpleMatrix.identity(n)).invert();
    SimpleMatrix along = inverse.mult(SimpleMatrix.ones(n, 1));
    return inverse.minus(along.mult(along.transpose()).divide(along.elementSum()));
  }

  /** z_jᵀr / n for each column. */
  double[] descents(double[] scales, SimpleMatrix alpha, double lambda0) {
    SimpleMatrix kernel = kernel(scales);
    SimpleMatrix raw = y.plus(-lambda0 / 2, alpha).minus(kernel.mult(alpha));
    SimpleMatrix residual = raw.minus(raw.elementSum() / n);
    return Vectors.of(
        x.length,
        j ->
            (gaussian ? similarity(j).elementMult(kernel) : similarity(j)).mult(alpha).dot(residual)
                / n);
  }
}
