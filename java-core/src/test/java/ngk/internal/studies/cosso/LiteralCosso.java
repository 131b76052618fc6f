package ngk.internal.studies.cosso;

import java.util.List;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The one-step update with a full matrix for each component, written for clarity alone. */
record LiteralCosso(List<double[][]> kernels, double[] y, double lambda0) {
  static double sobolev(double s, double t) {
    double d = Math.abs(s - t);
    double b4 = Math.pow(d, 4) - 2 * Math.pow(d, 3) + d * d - 1.0 / 30;
    return (s - 0.5) * (t - 0.5) + (s * s - s + 1.0 / 6) * (t * t - t + 1.0 / 6) / 4 - b4 / 24;
  }

  static double[][] kernel(double[] x) {
    double[] u =
        Vectors.of(x.length, i -> (x[i] - Vectors.min(x)) / (Vectors.max(x) - Vectors.min(x)));
    return Matrices.of(x.length, i -> Vectors.of(x.length, k -> sobolev(u[i], u[k])));
  }

  /** c and then b, from (K_θ + nλ₀I)c + b = y and Σc = 0. */
  private double[] spline(double[] theta, double[] response) {
    int n = y.length;
    double[][] system = new double[n + 1][n + 1];
    for (int i = 0; i < n; i++) {
      for (int a = 0; a < theta.length; a++) {
        Vectors.addScaled(system[i], theta[a], kernels.get(a)[i], n);
      }
      system[i][i] += n * lambda0;
      system[i][n] = 1;
      system[n][i] = 1;
    }
    return solve(system, Vectors.append(response, 0));
  }

  double[] fitted(double[] theta, double[] response) {
    double[] c = spline(theta, response);
    return Vectors.of(y.length, i -> response[i] - y.length * lambda0 * c[i]);
  }

  double df(double[] theta) {
    int n = y.length;
    return Vectors.sum(Vectors.of(n, i -> fitted(theta, Vectors.of(n, k -> k == i ? 1 : 0))[i]));
  }

  /** The best feasible solution over every support, with the budget binding or not. */
  double[] weights(double budget) {
    int count = kernels.size();
    double[] c = Vectors.take(spline(Vectors.filled(count, 1), y), Indices.range(0, y.length));
    double[][] g = Matrices.of(count, a -> Vectors.centred(Matrices.times(kernels.get(a), c)));
    double[] z = Vectors.centred(Vectors.plus(y, -y.length * lambda0 / 2, c));
    double[] best = new double[count];
    double lowest = Vectors.sumOfSquares(z);
    for (int code = 2; code < 2 << count; code++) {
      int bits = code;
      int[] support = Indices.where(count, a -> (bits & (2 << a)) != 0);
      int size = support.length;
      double[][] used = Matrices.of(size, a -> g[support[a]]);
      boolean binding = code % 2 == 1;
      double[][] system =
          Matrices.stack(
              Matrices.of(
                  size, a -> Vectors.append(Matrices.times(used, used[a]), binding ? 1 : 0)),
              Vectors.append(Vectors.filled(size, binding ? 1 : 0), binding ? 0 : 1));
      double[] theta = new double[count];
      Vectors.put(theta, support, solve(system, Vectors.append(Matrices.times(used, z), budget)));
      double loss = Vectors.sumOfSquares(Vectors.plus(z, -1, Matrices.combine(g, theta, z.length)));
      if (Vectors.min(theta) >= 0 && Vectors.sum(theta) <= budget + 1e-9 && loss < lowest) {
        lowest = loss;
        best = theta;
      }
    }
    return best;
  }

  private static double[] solve(double[][] system, double[] right) {
    DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
    CommonOps_DDRM.solve(new DMatrixRMaj(system), new DMatrixRMaj(right), solution);
    return solution.data;
  }
}
