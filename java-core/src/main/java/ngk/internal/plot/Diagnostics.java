package ngk.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.linalg.Vectors;
import ngk.internal.result.FitRecord;

/**
 * The panels that suit each family. Fitted values stand in where a fit has no leave-one-out ones.
 */
public final class Diagnostics {
  private static final int MOST_CLASSES = 12;

  private final FitRecord fit;
  private final List<String> classes;
  private final double[] fitted;

  private Diagnostics(FitRecord fit) {
    this.fit = fit;
    this.classes = fit.classes();
    this.fitted = fit.basics().fitted();
  }

  /** What a family's predictor is called. */
  public static String predictor(String family) {
    return switch (family) {
      case "gaussian" -> "response";
      case "binomial", "multinomial" -> "log odds";
      case "poisson", "negative_binomial" -> "log mean";
      case "quantile" -> "quantile";
      case "cox" -> "log risk";
      default -> "predictor";
    };
  }

  public static Figure of(FitRecord fit) {
    List<Panel> panels = new Diagnostics(fit).panels();
    return Figure.of(panels.size() == 4 ? 2 : 3, 4, 3.6, panels);
  }

  private List<Panel> panels() {
    return switch (fit.family()) {
      case "gaussian" -> numbers(against("prediction"));
      case "binomial" -> twoClasses(against("probability"));
      case "multinomial" -> severalClasses(against("probability"));
      case "poisson" -> counts(against("mean"), Double.POSITIVE_INFINITY);
      case "negative_binomial" -> counts(against("mean"), fit.dispersion().orElseThrow());
      case "quantile" -> quantiles(against("quantile"));
      case "cox" -> risks();
      default -> List.of(against("mean").fit("Fit", "observed"), against("mean").calibration());
    };
  }

  private Checkup against(String quantity) {
    double[] observed = Vectors.plus(fitted, 1, fit.basics().residuals());
    if (!classes.isEmpty()) {
      observed = Arrays.stream(observed).map(Math::rint).toArray();
    }
    return fit.loo().length > 0
        ? Checkup.of(observed, fit.loo(), fitted, "leave-one-out " + quantity)
        : Checkup.of(observed, fitted, fitted, "in-sample " + quantity);
  }

  private static List<Panel> numbers(Checkup check) {
    return List.of(
        check.fit("Fit", "observed"),
        check.residuals("residual", mean -> 1),
        check.calibration(),
        check.normality());
  }

  private List<Panel> twoClasses(Checkup check) {
    return List.of(check.separation(classes), check.frequencies("Calibration"));
  }

  private List<Panel> severalClasses(Checkup check) {
    return IntStream.range(0, Math.min(MOST_CLASSES, classes.size()))
        .mapToObj(
            k -> check.ofClass(k, classes.size()).frequencies(Names.shortened(classes.get(k))))
        .toList();
  }

  private static List<Panel> counts(Checkup check, double theta) {
    return List.of(
        check.fit("Fit", "observed"),
        check.residuals(
            "Pearson residual", mean -> Math.sqrt(Math.max(1e-12, mean + mean * mean / theta))),
        check.calibration());
  }

  private List<Panel> quantiles(Checkup check) {
    return List.of(check.fit("Fit", "observed"), check.coverage(fit.quantile().orElseThrow()));
  }

  /** Martingale residuals should show no trend, and no row should move its own risk far. */
  private List<Panel> risks() {
    Checkup martingale = Checkup.of(fit.basics().residuals(), fitted, fitted, "fitted log risk");
    Panel trend = martingale.scatter("martingale residual", martingale.observed());
    return fit.loo().length == 0
        ? List.of(trend)
        : List.of(
            trend,
            Checkup.of(fit.loo(), fitted, fitted, "fitted log risk")
                .fit("Influence", "leave-one-out log risk"));
  }
}
