package ngk.internal.frontend.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.studies.validate.Wilson;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The diagnostic panels that compare predictions with the observed responses. Every row counts
 * once.
 *
 * @param fitted the in-sample predictions, which show the rows that the model cannot tell apart
 * @param source what the predictions are, as an axis label
 */
record PredictionChecks(double[] observed, double[] predicted, double[] fitted, String source) {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  static final double Z = NORMAL.inverseSurvivalProbability(0.025);
  private static final double TIED = 1e-5;
  private static final int MOST_BINS = 10;
  private static final int ROWS_IN_A_BIN = 15;

  /** The panels of some predictions, without the rows that took no part in the fit. */
  static PredictionChecks of(
      double[] observed, double[] predicted, double[] fitted, String source) {
    int[] rows = Indices.where(observed.length, i -> Double.isFinite(observed[i] + predicted[i]));
    return new PredictionChecks(
        Vectors.take(observed, rows),
        Vectors.take(predicted, rows),
        Vectors.take(fitted, rows),
        source);
  }

  private double[] residuals() {
    return Vectors.plus(observed, -1, predicted);
  }

  /**
   * The rows in bins by their predictions. Rows with equal fitted values share a bin: their
   * leave-one-out predictions differ only through their responses, so separating them would show a
   * false trend.
   */
  private List<int[]> bins() {
    double step = TIED * (Vectors.max(fitted) - Vectors.min(fitted)) + Double.MIN_NORMAL;
    Ranks ties = Ranks.of(Vectors.map(fitted, value -> Math.rint((value - fitted[0]) / step)));
    double[] pooled = new double[predicted.length];
    for (int run = 0; run < ties.distinct(); run++) {
      int[] rows = ties.run(run);
      Vectors.put(
          pooled, rows, Vectors.filled(rows.length, Vectors.mean(Vectors.take(predicted, rows))));
    }
    List<int[]> bins =
        Thinning.bins(pooled, Math.max(2, Math.min(MOST_BINS, predicted.length / ROWS_IN_A_BIN)));
    // A rare value's few rows would draw a spike.
    int least = Math.min(ROWS_IN_A_BIN / 3, predicted.length / bins.size());
    return bins.stream().filter(rows -> rows.length >= least).toList();
  }

  static Layer diagonal(Axis axis) {
    return Layer.line(axis.limits(), axis.limits()).colour(Colours.INK).dash("dashed").size(0.7);
  }

  Panel fit(String title, String quantity) {
    Axis across = Axis.around(source, predicted);
    return Panel.of(
        title,
        across,
        Axis.around(quantity, across.limits(), observed),
        List.of(Thinning.cloud(predicted, observed), diagonal(across)));
  }

  /** The panel of residuals, each divided by the standard deviation that its prediction implies. */
  Panel residuals(String quantity, DoubleUnaryOperator sd) {
    return scatter(
        quantity,
        Vectors.of(
            observed.length, i -> (observed[i] - predicted[i]) / sd.applyAsDouble(predicted[i])));
  }

  /** A scatter plot of residuals, with their means over bins to show a trend. */
  Panel scatter(String quantity, double[] residuals) {
    List<int[]> bins = bins();
    return Panel.of(
        "Residuals",
        Axis.around(source, predicted),
        Axis.around(quantity, residuals, new double[1]).withStrip(0.1),
        List.of(
            Thinning.cloud(predicted, residuals),
            Layer.hline(0).dash("dashed"),
            Layer.line(Thinning.means(bins, predicted), Thinning.means(bins, residuals))
                .colour(Colours.ACCENT)
                .size(1.3)
                .legend("mean by bin")));
  }

  Panel normality() {
    double[] sorted = Arrays.stream(residuals()).sorted().toArray();
    int n = sorted.length;
    // Both tails are kept whole, since that is where departures show.
    int stride = 1 + n / Thinning.MOST_POINTS;
    int[] shown = Indices.where(n, i -> i % stride == 0 || Math.min(i, n - 1 - i) < 100);
    double[] x =
        Vectors.of(shown.length, i -> NORMAL.inverseCumulativeProbability((shown[i] + 0.5) / n));
    Moments moments = Moments.of(sorted);
    Axis across = Axis.around("normal quantile", x);
    double[] line =
        Vectors.shifted(
            Vectors.scaled(across.limits(), moments.norm() / Math.sqrt(n - 1)), moments.mean());
    return Panel.of(
        "Normality",
        across,
        Axis.around("residual", sorted, line),
        List.of(
            Layer.points(x, Vectors.take(sorted, shown)).size(0.5).opacity(0.6),
            Layer.line(across.limits(), line).colour(Colours.INK).dash("dashed").size(0.7)));
  }

  /**
   * The mean response in each bin, with a 95% interval from the standard deviation of the bin's
   * residuals.
   */
  Panel calibration() {
    List<int[]> bins = bins();
    double[] residuals = residuals();
    double[] x = Thinning.means(bins, predicted);
    double[] y = Thinning.means(bins, observed);
    double[] halfWidths =
        bins.stream()
            .mapToDouble(
                rows ->
                    Z
                        * Moments.of(Vectors.take(residuals, rows)).norm()
                        / Math.sqrt(rows.length * Math.max(1.0, rows.length - 1)))
            .toArray();
    double[] lower = Vectors.plus(y, -1, halfWidths);
    double[] upper = Vectors.plus(y, 1, halfWidths);
    Axis across = Axis.around(source, x, lower, upper);
    return Panel.of(
        "Calibration",
        across,
        Axis.around("observed mean, 95% interval", x, lower, upper),
        List.of(diagonal(across), Layer.segments(x, lower, x, upper), Layer.points(x, y)));
  }

  /** For a response of 0 and 1, the share of 1 in each bin. */
  Panel frequencies(String title) {
    Axis across = Axis.share(source);
    return shares(title, across, "observed share, 95% interval", observed, diagonal(across));
  }

  /** For a quantile, the share of responses in each bin that do not exceed it. */
  Panel coverage(double level) {
    return shares(
        "Calibration",
        Axis.around(source, predicted),
        "share below, 95% interval",
        Vectors.of(observed.length, i -> observed[i] <= predicted[i] ? 1 : 0),
        Layer.hline(level).dash("dashed"));
  }

  private Panel shares(String title, Axis across, String quantity, double[] hits, Layer ideal) {
    List<int[]> bins = bins();
    double[] x = Thinning.means(bins, predicted);
    double[] y = Thinning.means(bins, hits);
    double[] lower = Vectors.of(x.length, b -> Wilson.limit(y[b], bins.get(b).length, -Z));
    double[] upper = Vectors.of(x.length, b -> Wilson.limit(y[b], bins.get(b).length, Z));
    return Panel.of(
        title,
        across,
        Axis.share(quantity),
        List.of(ideal, Layer.segments(x, lower, x, upper), Layer.points(x, y)));
  }

  /** The predictions in each of two classes. */
  Panel separation(List<String> classes) {
    double[] rows = Vectors.plus(observed, 1, Thinning.jitter(observed.length, 0.3));
    return Panel.of(
        "Fit by observed class",
        Axis.share(source),
        Axis.rows(Names.shortened(classes)),
        List.of(Thinning.cloud(predicted, rows)));
  }

  /** The panels of one of several classes. */
  PredictionChecks ofClass(int k, int classes) {
    return new PredictionChecks(
        EffectPlots.column(observed, k, classes),
        EffectPlots.column(predicted, k, classes),
        EffectPlots.column(fitted, k, classes),
        source);
  }
}
