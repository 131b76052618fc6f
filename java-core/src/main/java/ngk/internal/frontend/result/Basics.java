package ngk.internal.frontend.result;

import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What fits of every kind hold.
 *
 * @param version the format in which the model was first written
 * @param columns the {@link Schema} of the training data
 * @param used the columns that prediction needs, in their order in the data
 * @param featureImportances one for each column; they sum to 1, or are all 0
 * @param logLikDf the degrees of freedom of {@code logLik}, which count the noise variance as one
 * @param nobs the rows that were fitted: not those of weight 0, nor those whose response is a gross
 *     outlier
 */
public record Basics(
    String kind,
    int version,
    Store options,
    Store columns,
    List<String> selected,
    int[] selectedPositions,
    List<String> used,
    double[] featureImportances,
    double[] fitted,
    double[] residuals,
    double sigma,
    double logLik,
    double logLikDf,
    int nobs,
    boolean converged,
    List<String> warnings) {
  /** How well a model fits its rows. */
  public record Quality(
      double[] fitted, double[] residuals, double sigma, double logLik, double logLikDf, int nobs) {
    /**
     * The quality of a fit with normal errors. The likelihood uses the maximum likelihood estimate
     * of the noise variance, as R's {@code lm} does.
     */
    public static Quality normal(double[] fitted, double[] residuals, double df) {
      int n = residuals.length;
      double rss = Vectors.sumOfSquares(residuals);
      double logLik = -0.5 * n * (Math.log(2 * Math.PI * Math.max(rss / n, Double.MIN_NORMAL)) + 1);
      return new Quality(
          fitted, residuals, Math.sqrt(rss / Math.max(1, n - df)), logLik, df + 1, n);
    }

    /**
     * The quality of a fit to two classes, where 1 − |residual| is the probability of the observed
     * class.
     */
    public static Quality binary(double[] fitted, double[] residuals, double df) {
      double logLik =
          Arrays.stream(residuals)
              .map(r -> Math.log(Math.max(1 - Math.abs(r), Math.ulp(1.0))))
              .sum();
      return new Quality(fitted, residuals, 1, logLik, df, residuals.length);
    }
  }

  /**
   * The columns that a model chose, as positions in the data.
   *
   * @param strengths how much each column of the data matters, in any unit
   */
  public record Choice(int[] selected, int[] used, double[] strengths) {
    public double[] shares() {
      double total = Arrays.stream(strengths).map(v -> Math.max(0, v)).sum();
      return Arrays.stream(strengths).map(v -> v > 0 ? v / total : 0).toArray();
    }

    /** A choice in which each selected column has the given strength, and the others none. */
    public static Choice of(int[] selected, int[] used, double[] ofSelected, int width) {
      double[] strengths = new double[width];
      boolean informative = Arrays.stream(ofSelected).anyMatch(v -> v > 0);
      for (int j = 0; j < selected.length; j++) {
        strengths[selected[j]] = informative ? ofSelected[j] : 1;
      }
      return new Choice(selected, used, strengths);
    }
  }

  public static Basics of(
      String kind,
      Frame data,
      Request request,
      Choice choice,
      Quality quality,
      boolean converged,
      List<String> warnings) {
    List<String> names = data.names();
    return new Basics(
        kind,
        Document.MODEL.version(),
        request.recorded(),
        Schema.describe(data),
        Lists.take(names, choice.selected()),
        choice.selected(),
        Lists.take(names, Indices.union(choice.used())),
        choice.shares(),
        quality.fitted(),
        quality.residuals(),
        quality.sigma(),
        quality.logLik(),
        quality.logLikDf(),
        quality.nobs(),
        converged,
        warnings);
  }

  public List<String> names() {
    return columns.strings("names");
  }

  public Schema schema() {
    return Schema.from(columns);
  }
}
