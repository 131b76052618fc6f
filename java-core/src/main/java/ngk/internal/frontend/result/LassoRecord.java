package ngk.internal.frontend.result;

import java.util.List;
import ngk.internal.frontend.io.Flat;

/** All that the lasso found. */
public record LassoRecord(
    @Flat Basics basics,
    String criterion,
    List<String> terms,
    double[] coefficients,
    double intercept,
    double lambda,
    Path path,
    Terms model) {
  /** The path; {@code coefficients} is points by terms. */
  public record Path(
      @Flat PathFit fit, double[] lambdas, double[] coefficients, double[] intercepts) {}

  /** Each term's column, and the level that it indicates, or −1 for a numeric column. */
  public record Terms(int[] columns, int[] levels) {}
}
