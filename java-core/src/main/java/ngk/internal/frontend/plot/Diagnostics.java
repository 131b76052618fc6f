package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.fit.diagnostics.Proportionality;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The panels that suit each family. Fitted values stand in where a fit has no leave-one-out ones.
 */
public final class Diagnostics {
  private static final int MOST_CLASSES = 12;
  private static final int MOST_TESTS = 4;

  private final FitRecord fit;
  private final Family family;
  private final List<String> classes;
  private final double[] fitted;

  private Diagnostics(FitRecord fit, Family family) {
    this.fit = fit;
    this.family = family;
    this.classes = fit.outcome().classes();
    this.fitted = fit.basics().fitted();
  }

  /**
   * The diagnostic figure, with a panel for each of the first few tests of proportional hazards.
   */
  public static Figure of(FitRecord fit, Family family, List<Proportionality> tests) {
    List<Panel> panels = new ArrayList<>(new Diagnostics(fit, family).panels());
    tests.stream().limit(MOST_TESTS).map(ProportionalityPlot::of).forEach(panels::add);
    return Figure.of(panels.size() == 4 ? 2 : 3, 4, 3.6, panels);
  }

  private List<Panel> panels() {
    if (fit.model().has("trials")) {
      return ratios(fit.outcome().family().equals("binomial") ? "share" : "rate");
    }
    return switch (fit.outcome().family()) {
      case "gaussian" -> numbers(against("prediction"));
      case "binomial" -> twoClasses(against("probability"));
      case "multinomial", "ordinal" -> severalClasses(against("probability"));
      case "poisson", "negative_binomial" -> means(against("mean"), 1);
      case "gamma", "tweedie" -> means(against("mean"), fit.outcome().dispersion().orElseThrow());
      case "quantile" -> quantiles(against("quantile"));
      case "cox" -> classes.isEmpty() ? risks() : causes();
      default -> List.of(against("mean").fit("Fit", "observed"), against("mean").calibration());
    };
  }

  private PredictionChecks against(String quantity) {
    double[] observed = Vectors.plus(fitted, 1, fit.basics().residuals());
    if (!classes.isEmpty()) {
      observed = Arrays.stream(observed).map(Math::rint).toArray();
    }
    return fit.smoother().loo().length > 0
        ? PredictionChecks.of(observed, fit.smoother().loo(), fitted, "leave-one-out " + quantity)
        : PredictionChecks.of(observed, fitted, fitted, "in-sample " + quantity);
  }

  private static List<Panel> numbers(PredictionChecks checks) {
    return List.of(
        checks.fit("Fit", "observed"),
        checks.residuals("residual", mean -> 1),
        checks.calibration(),
        checks.normality());
  }

  private List<Panel> twoClasses(PredictionChecks checks) {
    return List.of(checks.separation(classes), checks.frequencies("Calibration"));
  }

  private List<Panel> severalClasses(PredictionChecks checks) {
    return IntStream.range(0, Math.min(MOST_CLASSES, classes.size()))
        .mapToObj(
            k -> checks.ofClass(k, classes.size()).frequencies(Names.shortened(classes.get(k))))
        .toList();
  }

  /** The panels for counts and amounts, whose variance depends on their mean. */
  private List<Panel> means(PredictionChecks checks, double dispersion) {
    return List.of(
        checks.fit("Fit", "observed"),
        checks.residuals(
            "Pearson residual",
            mean ->
                Math.sqrt(Math.max(Double.MIN_NORMAL, dispersion * family.varianceFunction(mean)))),
        checks.calibration());
  }

  /** The panels for shares of trials, or for rates. */
  private List<Panel> ratios(String quantity) {
    PredictionChecks checks = against(quantity);
    return List.of(checks.fit("Fit", "observed " + quantity), checks.calibration());
  }

  /** Each competing cause's martingale residuals. */
  private List<Panel> causes() {
    return IntStream.range(0, Math.min(MOST_CLASSES, classes.size()))
        .mapToObj(
            k -> {
              String source = "fitted log risk of " + Names.shortened(classes.get(k));
              PredictionChecks ofCause =
                  PredictionChecks.of(fit.basics().residuals(), fitted, fitted, source)
                      .ofClass(k, classes.size());
              return ofCause.scatter("martingale residual", ofCause.observed());
            })
        .toList();
  }

  private List<Panel> quantiles(PredictionChecks checks) {
    return List.of(
        checks.fit("Fit", "observed"), checks.coverage(fit.outcome().quantile().orElseThrow()));
  }

  /**
   * The panels for times to one kind of event. Martingale residuals should show no trend, and
   * leaving a row out should not change its log risk much.
   */
  private List<Panel> risks() {
    PredictionChecks martingale =
        PredictionChecks.of(fit.basics().residuals(), fitted, fitted, "fitted log risk");
    Panel trend = martingale.scatter("martingale residual", martingale.observed());
    return fit.smoother().loo().length == 0
        ? List.of(trend)
        : List.of(
            trend,
            PredictionChecks.of(fit.smoother().loo(), fitted, fitted, "fitted log risk")
                .fit("Influence", "leave-one-out log risk"));
  }
}
