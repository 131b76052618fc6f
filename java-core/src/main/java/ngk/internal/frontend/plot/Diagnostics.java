package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.fit.diagnostics.Proportionality;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The panels that suit each family. Fitted values stand in where a fit has no leave-one-out ones.
 */
public final class Diagnostics {
  private static final int MOST_CLASSES = 12;
  private static final int MOST_TESTS = 4;

  private final FitRecord fit;
  private final List<String> classes;
  private final double[] fitted;

  private Diagnostics(FitRecord fit) {
    this.fit = fit;
    this.classes = fit.outcome().classes();
    this.fitted = fit.basics().fitted();
  }

  /** With a panel for each of the first few tests of proportional hazards. */
  public static Figure of(FitRecord fit, List<Proportionality> tests) {
    List<Panel> panels = new ArrayList<>(new Diagnostics(fit).panels());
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
      case "poisson" -> counts(against("mean"), Double.POSITIVE_INFINITY);
      case "negative_binomial" -> counts(against("mean"), fit.outcome().dispersion().orElseThrow());
      case "gamma" -> amounts(against("mean"), 2);
      case "tweedie" -> amounts(against("mean"), fit.model().numbers("family_parameters")[0]);
      case "quantile" -> quantiles(against("quantile"));
      case "cox" -> classes.isEmpty() ? risks() : causes();
      default -> List.of(against("mean").fit("Fit", "observed"), against("mean").calibration());
    };
  }

  private Checkup against(String quantity) {
    double[] observed = Vectors.plus(fitted, 1, fit.basics().residuals());
    if (!classes.isEmpty()) {
      observed = Arrays.stream(observed).map(Math::rint).toArray();
    }
    return fit.smoother().loo().length > 0
        ? Checkup.of(observed, fit.smoother().loo(), fitted, "leave-one-out " + quantity)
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

  private List<Panel> amounts(Checkup check, double power) {
    double dispersion = fit.outcome().dispersion().orElseThrow();
    return List.of(
        check.fit("Fit", "observed"),
        check.residuals("Pearson residual", mean -> Math.sqrt(dispersion * Math.pow(mean, power))),
        check.calibration());
  }

  /** Shares of trials, or rates. */
  private List<Panel> ratios(String quantity) {
    Checkup check = against(quantity);
    return List.of(check.fit("Fit", "observed " + quantity), check.calibration());
  }

  /** Each competing cause's martingale residuals. */
  private List<Panel> causes() {
    return IntStream.range(0, Math.min(MOST_CLASSES, classes.size()))
        .mapToObj(
            k -> {
              String source = "fitted log risk of " + Names.shortened(classes.get(k));
              Checkup own =
                  Checkup.of(fit.basics().residuals(), fitted, fitted, source)
                      .ofClass(k, classes.size());
              return own.scatter("martingale residual", own.observed());
            })
        .toList();
  }

  private List<Panel> quantiles(Checkup check) {
    return List.of(
        check.fit("Fit", "observed"), check.coverage(fit.outcome().quantile().orElseThrow()));
  }

  /** Martingale residuals should show no trend, and no row should move its own risk far. */
  private List<Panel> risks() {
    Checkup martingale = Checkup.of(fit.basics().residuals(), fitted, fitted, "fitted log risk");
    Panel trend = martingale.scatter("martingale residual", martingale.observed());
    return fit.smoother().loo().length == 0
        ? List.of(trend)
        : List.of(
            trend,
            Checkup.of(fit.smoother().loo(), fitted, fitted, "fitted log risk")
                .fit("Influence", "leave-one-out log risk"));
  }
}
