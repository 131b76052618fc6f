package ngk.internal.fit.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ngk.internal.model.inference.Design;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.inference.Uncertainty;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** The covariates' coefficients and their standard errors, in the user's units. */
public record Coefficients(List<String> names, double[] estimates, double[] standardErrors) {
  /**
   * The last {@code forced} covariates are left out, since a forced column's line is only part of
   * its effect.
   */
  static Coefficients of(
      Machine machine, Design design, int forced, double sigma, Workers workers) {
    Sample sample = machine.sample();
    double[] sds = design.spreads();
    if (sds.length == 0) {
      return new Coefficients(List.of(), sds, sds);
    }
    double[][] effects = machine.fixedEffects();
    Uncertainty uncertainty = machine.uncertainty();
    Optional<DesignEffects> ofSurvey =
        sample.inputs().dependence().survey().any()
            ? Optional.of(new DesignEffects(machine))
            : Optional.empty();
    List<String> names = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    int terms = sds.length + 1;
    sample
        .family()
        .contrasts(sample.response())
        .forEach(
            (suffix, contrast) -> {
              for (int t = 1; t <= design.termsWithoutLast(forced); t++) {
                int term = t;
                double[][] combination =
                    Matrices.of(
                        contrast.length, k -> Vectors.of(terms, i -> i == term ? contrast[k] : 0));
                double variance =
                    uncertainty.ofFixedEffects(combination, workers)
                        * ofSurvey.map(known -> known.of(combination)).orElse(sigma * sigma);
                names.add(design.names().get(t - 1) + suffix);
                rows.add(
                    new double[] {
                      Vectors.dot(contrast, Vectors.of(contrast.length, k -> effects[k][term]))
                          / sds[t - 1],
                      Math.sqrt(variance) / sds[t - 1]
                    });
              }
            });
    return new Coefficients(
        names,
        Vectors.of(rows.size(), i -> rows.get(i)[0]),
        Vectors.of(rows.size(), i -> rows.get(i)[1]));
  }
}
