package ngk.internal.summary;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.Model;

/**
 * What a summary reports of each row: one or more outputs, each a function of that row's η.
 *
 * @param map from predictors by rows to outputs by rows
 * @param labels one for each output, or none if there is only one
 */
public record Scale(UnaryOperator<double[][]> map, List<String> labels) {
  private static final double STEP = 1e-5;

  /** Each predictor as users see it. */
  public static Scale shown(Model model) {
    return labelled(model::shown, model);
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
        link -> {
          double[][] shown = model.shown(link);
          return Matrices.of(
              weights.length, o -> Matrices.combine(shown, weights[o], shown[0].length));
        },
        contrasts.keySet().stream()
            .filter(suffix -> !suffix.isEmpty())
            .map(suffix -> suffix.substring(1))
            .toList());
  }

  /** Whether the predictor is the mean itself, and no logarithm or logit. */
  public static boolean isIdentity(Model model) {
    return model.family().means(Matrices.of(model.weights().length, k -> new double[] {2}))[0][0]
        == 2;
  }

  public int width() {
    return Math.max(1, labels.size());
  }

  public double[][] of(double[][] link) {
    return map.apply(link);
  }

  /**
   * The weights on η, predictors by rows, under which it varies as a weighted sum of the outputs
   * does to first order. This is the delta method.
   */
  double[][] linearised(double[][] link, double[][] weights) {
    return Matrices.of(
        link.length,
        k -> {
          double[] steps =
              Vectors.map(
                  link[k],
                  value -> Math.scalb(1.0, Math.getExponent(STEP * Math.max(1, Math.abs(value)))));
          double[][] rise = Matrices.plus(moved(link, k, 1, steps), -1, moved(link, k, -1, steps));
          double[] sum = new double[steps.length];
          for (int o = 0; o < weights.length; o++) {
            Vectors.addScaled(sum, 1, Vectors.times(weights[o], rise[o]));
          }
          return Vectors.of(sum.length, i -> sum[i] / (2 * steps[i]));
        });
  }

  /** The same for one output alone. */
  double[][] linearised(double[][] link, int output, double[] weights) {
    return linearised(
        link, Matrices.of(width(), o -> o == output ? weights : new double[weights.length]));
  }

  private double[][] moved(double[][] link, int predictor, double sign, double[] steps) {
    return of(
        Matrices.of(
            link.length, k -> k == predictor ? Vectors.plus(link[k], sign, steps) : link[k]));
  }
}
