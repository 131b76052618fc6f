package ngk.internal.fit.estimation;

import ngk.internal.fit.posterior.Model;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.RampTerm;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.DefaultSelection;

/**
 * The default method's final model in the paper's terms.
 *
 * @param covariance the model's covariance, without its background and indexed by the problem's
 *     variables
 * @param ofSelected each selected variable's scale ξ in the first kernel
 * @param rho the mean of those scales, unless the user has fixed it
 * @param lambda0 the ridge, which is the noise variance over the first kernel's amplitude
 */
public record KernelScales(Covariance covariance, double[] ofSelected, double rho, double lambda0) {
  public static KernelScales of(DefaultSelection selection, Model model) {
    Settings.FixedScales fixed = selection.problem().settings().fixed();
    int[] selected = selection.variables();
    Covariance covariance =
        model
            .covariance()
            .without(Background.VARIABLE)
            .renumbered(j -> selected[j])
            .rescaled(j -> 1 / model.coverage());
    double[] scales =
        Vectors.take(covariance.scales(selection.problem().columns().length), selected);
    // A monotone variable has no kernel, and its scale is that of its ramps.
    for (Component component : model.covariance().components()) {
      if (component.term() instanceof RampTerm ramps && ramps.column() < scales.length) {
        scales[ramps.column()] = component.amplitude() * selection.problem().rowCount();
      }
    }
    return new KernelScales(
        covariance,
        scales,
        fixed.rho().orElse(Vectors.sum(scales) / Math.max(1, selected.length)),
        fixed.lambda0().orElse(1 / firstAmplitude(covariance)));
  }

  /** The largest amplitude among the components of the first kind of term. */
  private static double firstAmplitude(Covariance covariance) {
    return covariance.components().stream()
        .filter(c -> c.term().equals(covariance.components().get(0).term()))
        .mapToDouble(Component::amplitude)
        .max()
        .orElse(1);
  }
}
