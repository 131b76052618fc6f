package ngk.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.linalg.Vectors;

/**
 * What a fit's diagnostics are made from, and the panels that suit each family.
 *
 * @param loo empty in a model of format 1, whose fitted values then stand in
 * @param dispersion the negative binomial's θ
 */
public record Diagnostics(
    String family,
    List<String> classes,
    double[] fitted,
    double[] residuals,
    double[] loo,
    Optional<Double> dispersion,
    Optional<Double> quantile) {
  private static final int MOST_CLASSES = 12;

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

  public Figure figure() {
    List<Panel> panels = panels();
    return Figure.of(panels.size() == 4 ? 2 : 3, 4, 3.6, panels);
  }

  private List<Panel> panels() {
    return switch (family) {
      case "gaussian" -> numbers(against("prediction"));
      case "binomial" -> twoClasses(against("probability"));
      case "multinomial" -> severalClasses(against("probability"));
      case "poisson" -> counts(against("mean"), Double.POSITIVE_INFINITY);
      case "negative_binomial" -> counts(against("mean"), dispersion.orElseThrow());
      case "quantile" -> quantiles(against("quantile"));
      case "cox" -> risks();
      default -> List.of(against("mean").fit("Fit", "observed"), against("mean").calibration());
    };
  }

  private Checkup against(String quantity) {
    double[] observed = Vectors.plus(fitted, 1, residuals);
    if (!classes.isEmpty()) {
      observed = Arrays.stream(observed).map(Math::rint).toArray();
    }
    return loo.length > 0
        ? Checkup.of(observed, loo, "leave-one-out " + quantity)
        : Checkup.of(observed, fitted, "in-sample " + quantity);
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
    return List.of(check.fit("Fit", "observed"), check.coverage(quantile.orElseThrow()));
  }

  /** Martingale residuals should show no trend, and no row should move its own risk far. */
  private List<Panel> risks() {
    Checkup martingale = Checkup.of(residuals, fitted, "fitted log risk");
    return List.of(
        martingale.scatter("martingale residual", martingale.observed()),
        Checkup.of(loo, fitted, "fitted log risk").fit("Influence", "leave-one-out log risk"));
  }
}
