package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Estimand;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** An {@link Estimand}, evaluated on its people or on a sample of them. */
final class Average {
  private final Estimator estimator;
  private final Estimand estimand;
  private final Population people;

  /** For each change, the corrected η of the people. */
  private final List<double[][]> etas;

  /** For each output, each person's signed sum over the changes. */
  private final double[][] values;

  /** {@code people} are the estimand's own, or a sample of them. */
  Average(Estimator estimator, Estimand estimand, Population people) {
    this.estimator = estimator;
    this.estimand = estimand;
    this.people = people;
    this.etas =
        estimand.changes().stream()
            .map(change -> estimator.eta(people, change, estimand.scale().underLink()))
            .toList();
    this.values = values(estimand.scale());
  }

  private double[][] values(Scale scale) {
    double[][] total = Matrices.zeros(scale.width(), people.count());
    for (int c = 0; c < etas.size(); c++) {
      total =
          Matrices.plus(
              total,
              estimand.signs()[c],
              estimator.outputs(people, estimand.changes().get(c), scale).of(etas.get(c)));
    }
    return total;
  }

  Estimand estimand() {
    return estimand;
  }

  Population people() {
    return people;
  }

  boolean sampled() {
    return people.sampled();
  }

  /** Each person's value of one output. */
  double[] values(int output) {
    return values[output];
  }

  double value(int output) {
    return people.mean(values[output]);
  }

  /** The value on a scale whose family has other parameters. */
  double value(int output, Scale scale) {
    return people.mean(values(scale)[output]);
  }

  /** The variance that comes from evaluating only a sample of the stored rows. */
  double simulationVariance(int output) {
    return people.simulationVariance(values[output]);
  }

  /** This average on a larger sample of the people. */
  Average enlarged(double factor) {
    return new Average(
        estimator,
        estimand,
        estimand.people().sample((int) Math.min(Integer.MAX_VALUE, factor * people.count())));
  }

  /**
   * The derivatives of one output's mean. On a linear scale they need no η, and so cover all the
   * people.
   */
  Gradient gradient(int output) {
    boolean linear = estimand.scale().isLinear();
    Population over = linear ? estimand.people() : people;
    List<Gradient.Term> terms = new ArrayList<>();
    for (int c = 0; c < etas.size(); c++) {
      Change change = estimand.changes().get(c);
      Outputs outputs = estimator.outputs(over, change, estimand.scale());
      double[][] eta = linear ? Matrices.zeros(etas.get(c).length, over.count()) : etas.get(c);
      double[] weights = Vectors.scaled(over.weights(), estimand.signs()[c]);
      terms.add(
          new Gradient.Term(
              change,
              Matrices.of(
                  eta.length,
                  k -> over.inStoredRows(Vectors.times(weights, outputs.slopes(eta, k)[output])))));
    }
    return new Gradient(terms);
  }

  /**
   * On a scale with a horizon, the derivatives of one output's mean in the jumps of the baseline
   * hazards, for each change.
   */
  List<double[][]> slopesInJumps(int output, double multiplier) {
    Scale scale = estimand.scale();
    return IntStream.range(0, etas.size())
        .mapToObj(
            c ->
                scale
                    .horizon()
                    .orElseThrow()
                    .slopesInJumps(
                        scale.family().hazards(),
                        etas.get(c),
                        people.strata(),
                        Vectors.scaled(people.weights(), multiplier * estimand.signs()[c]),
                        output))
        .toList();
  }
}
