package ngk.internal.model.kernel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The product of some variables' scores, each with variance about 1.
 *
 * @param scores for each variable, which of its scores enters the product; 0 is the monotone one
 */
public record ProductTerm(int[] variables, int[] scores) implements FoundTerm {
  /**
   * Returns one variable's multiplicand in a product, with sum of squares about 1 over the training
   * rows.
   */
  public static double[] factor(Inputs rows, int variable, int score) {
    double[][] all = rows.as(Terms.SCORE).features(variable);
    if (score == 0 && all.length > 2 && !rows.isFactor(variable)) {
      // This is halfway between the normal score and the first cosine, which is decreasing and has
      // lighter tails.
      return Vectors.plus(all[0], -1, all[1]);
    }
    return score < all.length ? all[score] : new double[rows.rowCount()];
  }

  @Override
  public String name() {
    return "product";
  }

  @Override
  public double[][] features(Inputs rows) {
    double[] product =
        Vectors.filled(rows.rowCount(), Math.pow(rows.scalingRows(), variables.length / 2.0));
    for (int i = 0; i < variables.length; i++) {
      product = Vectors.times(product, factor(rows, variables[i], scores[i]));
    }
    return new double[][] {product};
  }

  @Override
  public ProductTerm renumbered(IntUnaryOperator position) {
    return new ProductTerm(Arrays.stream(variables).map(position).toArray(), scores);
  }

  /** The variables, then their scores. */
  @Override
  public double[] settings() {
    return Arrays.stream(Indices.join(variables, scores)).asDoubleStream().toArray();
  }

  @Override
  public Term withSettings(double[] settings) {
    int[] both = Arrays.stream(settings).mapToInt(value -> (int) value).toArray();
    return new ProductTerm(
        Arrays.copyOf(both, both.length / 2),
        Arrays.copyOfRange(both, both.length / 2, both.length));
  }
}
