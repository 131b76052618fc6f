package ngk.internal.search;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.inclusion.State;
import ngk.internal.inference.Machine;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * What the search learned about the function's shape, from which the final model starts.
 *
 * @param kernels the joint kernels that were in, with scales per unit of variance
 * @param rules the rules that were in, each with its prior variance
 * @param rippling the variables with rapid waves
 * @param strengths for each variable, the variance of the terms that hold it, over the noise's
 * @param signal the variance of the whole fit, over the noise's
 * @param downweighted whether outlying rows had lower weights
 */
public record Sketch(
    List<Component> kernels,
    List<Component> rules,
    int[] rippling,
    double[] strengths,
    double signal,
    double subjectVariance,
    boolean downweighted) {
  static Sketch of(State best, List<Working> parts, Inputs inputs) {
    Machine machine = parts.get(0).machine();
    Inputs rows = machine.sample().inputs();
    List<Component> kernels = new ArrayList<>();
    List<Component> rules = new ArrayList<>();
    int[] rippling = new int[0];
    double[] strengths = new double[inputs.variableCount()];
    double[] total = new double[rows.rowCount()];
    for (State.Chosen term : best.terms()) {
      double[][] features = term.form().features(rows);
      double[] part =
          Vectors.centred(
              Matrices.combine(
                  features,
                  Vectors.scaled(Matrices.times(features, machine.alpha(0)), term.variance()),
                  total.length));
      Vectors.addScaled(total, 1, part);
      double[] shares = Vectors.filled(term.form().variables().length, 1);
      if (term.form() instanceof Smooth smooth) {
        kernels.add(
            smooth
                .component()
                .with(
                    Vectors.scaled(smooth.component().scales(), 1.0 / inputs.scalingRows()),
                    smooth.component().amplitude()));
        shares =
            Vectors.scaled(
                smooth.component().scales(), 1 / Vectors.sum(smooth.component().scales()));
      }
      for (int v = 0; v < shares.length; v++) {
        strengths[term.form().variables()[v]] +=
            shares[v] * Vectors.sumOfSquares(part) / (total.length * machine.dispersion());
      }
      rippling =
          term.form() instanceof Ripple ripple
              ? Indices.union(rippling, ripple.variable())
              : rippling;
      term.form().rule().ifPresent(rule -> rules.add(rule.times(term.variance())));
    }
    return new Sketch(
        kernels,
        rules,
        rippling,
        strengths,
        Vectors.sumOfSquares(total) / (total.length * machine.dispersion()),
        machine.covariance().subjectVariance(),
        parts.stream().anyMatch(Working::downweighted));
  }
}
