package ngk.internal.data.table;

import java.util.Arrays;
import java.util.Locale;
import ngk.internal.numerics.linalg.Vectors;

/** What the rows' weights mean, and so how many observations each row stands for. */
public enum WeightType {
  /** A row is one observation, whose variance is in inverse proportion to its weight. */
  PRECISION {
    @Override
    public double[] counts(double[] weights) {
      return Vectors.filled(weights.length, 1);
    }
  },

  /** A row is as many equal observations as its weight. */
  FREQUENCY {
    @Override
    public double[] counts(double[] weights) {
      return weights;
    }
  },

  /**
   * A row is one observation, drawn with a probability in inverse proportion to its weight. The
   * rows share Kish's effective size, (Σw)² / Σw².
   */
  SAMPLING {
    @Override
    public double[] counts(double[] weights) {
      double[] shares = Vectors.scaled(weights, 1 / Vectors.max(weights));
      double effective = Math.pow(Vectors.sum(shares), 2) / Vectors.sumOfSquares(shares);
      long rows = Arrays.stream(weights).filter(weight -> weight > 0).count();
      return Vectors.filled(weights.length, Math.min(1, effective / rows));
    }
  };

  /** For each row with a positive weight, the observations that it stands for. */
  public abstract double[] counts(double[] weights);

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
