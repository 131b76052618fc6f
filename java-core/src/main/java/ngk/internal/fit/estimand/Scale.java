package ngk.internal.fit.estimand;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.Horizon;
import ngk.internal.numerics.linalg.Matrices;

/**
 * What a summary reports of each row: one or more outputs, each a function of that row's η.
 *
 * @param map from the family and the reported predictors, by rows, to outputs by rows
 * @param labels one for each output, or none if there is only one
 * @param underLink whether the outputs are means under a link, and so depend on each row's offset
 *     and random effects
 * @param horizon for survival up to a time, what takes the place of the map
 */
public record Scale(
    JointPosterior posterior,
    Family family,
    BiFunction<Family, double[][], double[][]> map,
    List<String> labels,
    boolean underLink,
    Optional<Horizon> horizon) {
  /**
   * Each predictor as it is reported: for a transformed response, its mean on the original scale.
   */
  public static Scale reported(JointPosterior posterior) {
    return labelled(posterior, (family, reported) -> reported, false);
  }

  /** The response's mean, or each class's probability. */
  public static Scale response(JointPosterior posterior) {
    return labelled(posterior, Family::means, !posterior.model().hasIdentityLink());
  }

  private static Scale labelled(
      JointPosterior posterior, BiFunction<Family, double[][], double[][]> map, boolean underLink) {
    Model model = posterior.model();
    boolean several =
        map.apply(model.family(), Matrices.zeros(model.weights().length, 1)).length > 1;
    return new Scale(
        posterior,
        model.family(),
        map,
        several ? model.training().response().classes() : List.of(),
        underLink,
        Optional.empty());
  }

  /** The combinations of predictors that the family reports, such as classes against the first. */
  public static Scale link(JointPosterior posterior) {
    Model model = posterior.model();
    Map<String, double[]> contrasts = model.family().contrasts(model.training().response());
    double[][] weights = contrasts.values().toArray(new double[0][]);
    return new Scale(
        posterior,
        model.family(),
        (family, reported) ->
            Matrices.of(
                weights.length, o -> Matrices.combine(reported, weights[o], reported[0].length)),
        contrasts.keySet().stream()
            .filter(suffix -> !suffix.isEmpty())
            .map(suffix -> suffix.substring(1))
            .toList(),
        false,
        Optional.empty());
  }

  /** Survival, the incidence of each cause, or the restricted mean, up to a time. */
  public static Scale upTo(JointPosterior posterior, Horizon horizon) {
    Model model = posterior.model();
    return new Scale(
        posterior,
        model.family(),
        Family::means,
        horizon.byCause(model.weights().length) ? model.training().response().classes() : List.of(),
        true,
        Optional.of(horizon));
  }

  /** This scale under other parameters of the family, such as other cutpoints. */
  public Scale with(Family other) {
    return new Scale(posterior, other, map, labels, underLink, horizon);
  }

  public int width() {
    return Math.max(1, labels.size());
  }

  /** Whether the outputs are linear in η, so that their derivatives are the same at any η. */
  public boolean isLinear() {
    return !underLink && !averages() && !posterior.model().noise().transform().any();
  }

  /**
   * Whether effects on this scale are those of probabilities that average over the posterior, as
   * predictions are. Log odds with random effects are not, since they are conditional on those
   * effects.
   */
  public boolean averages() {
    Model model = posterior.model();
    return model.averages() && (underLink || !model.training().dependence().any());
  }

  /** The outputs of some rows, as a function of their η. Only a horizon needs their strata. */
  public Outputs at(Rows rows, int... strata) {
    UnaryOperator<double[][]> reporting = posterior.reporting(rows);
    Outputs outputs = ofReported(strata);
    return eta -> outputs.of(reporting.apply(eta));
  }

  /** The outputs of rows in these strata, as a function of their reported predictors. */
  public Outputs ofReported(int[] strata) {
    return reported ->
        horizon.isPresent()
            ? horizon.get().outputs(family.hazards(), reported, strata)
            : map.apply(family, reported);
  }

  /** The outputs of some rows at the estimate of their η. */
  public double[][] of(Rows rows) {
    return at(rows).of(posterior.eta(rows));
  }
}
