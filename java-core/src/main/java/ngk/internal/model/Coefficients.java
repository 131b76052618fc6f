package ngk.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import ngk.internal.inference.Design;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.linalg.Cholesky;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** The covariates' coefficients and their standard errors, in the user's units. */
public record Coefficients(List<String> names, double[] estimates, double[] standardErrors) {
  static Coefficients of(Machine machine, Design design, double sigma, Workers workers) {
    Sample sample = machine.sample();
    double[] spreads = design.spreads();
    if (spreads.length == 0) {
      return new Coefficients(List.of(), spreads, spreads);
    }
    double[][] effects = machine.fixedEffects();
    double[][] variances = machine.uncertainty().ofFixedEffects(workers);
    double[][] curvature = sample.slopes(machine.link()).curvature();
    Cholesky exact =
        information(
            sample,
            effects.length,
            direction ->
                sample
                    .family()
                    .information(sample.response(), sample.weights(), machine.link(), direction),
            workers);
    Cholesky standIn =
        information(
            sample,
            effects.length,
            direction ->
                Matrices.of(direction.length, k -> Vectors.times(curvature[k], direction[k])),
            workers);
    List<String> names = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    int terms = spreads.length + 1;
    sample
        .family()
        .contrasts(sample.response())
        .forEach(
            (suffix, contrast) -> {
              for (int t = 1; t < terms; t++) {
                int term = t;
                double[][] picks = {
                  Vectors.of(
                      terms * contrast.length, i -> i % terms == term ? contrast[i / terms] : 0)
                };
                // Where rows or predictors are coupled, the machine's variances are those of its
                // stand-in.
                double correction =
                    Vectors.sumOfSquares(exact.whiten(picks)[0])
                        / Vectors.sumOfSquares(standIn.whiten(picks)[0]);
                double variance =
                    Vectors.dot(
                        Vectors.times(contrast, contrast),
                        Vectors.of(contrast.length, k -> variances[k][term]));
                names.add(design.names().get(t - 1) + suffix);
                rows.add(
                    new double[] {
                      Vectors.dot(contrast, Vectors.of(contrast.length, k -> effects[k][term]))
                          / spreads[t - 1],
                      sigma * Math.sqrt(variance * correction) / spreads[t - 1]
                    });
              }
            });
    return new Coefficients(
        names,
        Vectors.of(rows.size(), i -> rows.get(i)[0]),
        Vectors.of(rows.size(), i -> rows.get(i)[1]));
  }

  /** The factor of the information on all predictors' coefficients of the design. */
  private static Cholesky information(
      Sample sample, int predictors, UnaryOperator<double[][]> times, Workers workers) {
    double[][] design = sample.design();
    double[] zero = new double[design[0].length];
    return Cholesky.of(
        Matrices.of(
            predictors * design.length,
            at -> {
              double[][] product =
                  times.apply(
                      Matrices.of(
                          predictors,
                          k -> k == at / design.length ? design[at % design.length] : zero));
              double[] row =
                  Matrices.flatten(
                      Matrices.of(predictors, k -> Matrices.times(design, product[k])));
              row[at] += sample.ridge() + 1e-12 * row[at];
              return row;
            }),
        workers);
  }
}
