package ngk.internal.fit.summary;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * What a summary reports of each row: one or more outputs, each a function of that row's η.
 *
 * @param map from predictors by rows to outputs by rows
 * @param labels one for each output, or none if there is only one
 */
public record Scale(UnaryOperator<double[][]> map, List<String> labels) {
  private static final double STEP = 1e-5;

  /**
   * Each predictor as it is reported: for a transformed response, its mean on the original scale.
   */
  public static Scale reported(Model model) {
    return labelled(model::reported, model);
  }

  /** The response's mean, or each class's probability. */
  public static Scale response(Model model) {
    return labelled(model::means, model);
  }

  private static Scale labelled(UnaryOperator<double[][]> map, Model model) {
    boolean several = map.apply(Matrices.zeros(model.weights().length, 1)).length > 1;
    return new Scale(map, several ? model.training().response().classes() : List.of());
  }

  /** The combinations of predictors that the family reports, such as classes against the first. */
  public static Scale link(Model model) {
    Map<String, double[]> contrasts = model.family().contrasts(model.training().response());
    double[][] weights = contrasts.values().toArray(new double[0][]);
    return new Scale(
        eta -> {
          double[][] reported = model.reported(eta);
          return Matrices.of(
              weights.length, o -> Matrices.combine(reported, weights[o], reported[0].length));
        },
        contrasts.keySet().stream()
            .filter(suffix -> !suffix.isEmpty())
            .map(suffix -> suffix.substring(1))
            .toList());
  }

  public int width() {
    return Math.max(1, labels.size());
  }

  public double[][] of(double[][] eta) {
    return map.apply(eta);
  }

  /**
   * The weights on η, predictors by rows, under which it varies as a weighted sum of the outputs
   * does to first order. This is the delta method.
   */
  double[][] linearised(double[][] eta, double[][] weights) {
    return Matrices.of(
        eta.length,
        k -> {
          double[] steps =
              Vectors.map(
                  eta[k],
                  value -> Math.scalb(1.0, Math.getExponent(STEP * Math.max(1, Math.abs(value)))));
          double[][] rise = Matrices.plus(moved(eta, k, 1, steps), -1, moved(eta, k, -1, steps));
          double[] sum = new double[steps.length];
          for (int o = 0; o < weights.length; o++) {
            Vectors.addScaled(sum, 1, Vectors.times(weights[o], rise[o]));
          }
          return Vectors.of(sum.length, i -> sum[i] / (2 * steps[i]));
        });
  }

  /** The delta method's weights on η for a weighted sum of one output. */
  double[][] linearised(double[][] eta, int output, double[] weights) {
    return linearised(
        eta, Matrices.of(width(), o -> o == output ? weights : new double[weights.length]));
  }

  private double[][] moved(double[][] eta, int predictor, double sign, double[] steps) {
    return of(
        Matrices.of(eta.length, k -> k == predictor ? Vectors.plus(eta[k], sign, steps) : eta[k]));
  }
}
