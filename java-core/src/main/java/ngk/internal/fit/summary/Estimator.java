package ngk.internal.fit.summary;
import ngk.internal.fit.correction.SubjectEffects;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.model.family.Family;
import ngk.internal.data.table.Dataset;
import ngk.internal.numerics.linalg.Matrices;
import java.util.Arrays;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.correction.Variance;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import java.util.List;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.correction.Correction;
import java.util.Optional;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.JointPosterior;

/**
 * Estimates the effects of some variables, each of which is an {@link Estimand}. It adds the variables'
 * {@link Correction} to the model's η, and gives every estimate its variance and degrees of freedom.
 */
final class Estimator {
  private final JointPosterior posterior;
  private final Model model;
  private final Optional<Correction> correction;
  private final double df;

  Estimator(StoredRows stored, List<Variable> variables, Optional<Subgroups> subgroups, Scale scale) {
    this.posterior = stored.posterior();
    this.model = posterior.model();
    this.correction = Correction.of(stored, variables, subgroups, scale);
    this.df = model.degreesOfFreedom(variables.stream().flatMapToInt(variable -> Arrays.stream(variable.columns())).boxed().toList());
  }

  /** The corrected η of some people under a change, with or without their offsets and random effects. */
  double[][] eta(Population people, Change change, boolean individual) {
    double[][] eta = posterior.eta(change.applied(people, individual));
    return correction.map(known -> Matrices.plus(eta, 1, known.shift(people, change, individual))).orElse(eta);
  }

  /**
   * The outputs of some people under a change, as a function of their η. A probability averages over the
   * posterior, for which each row keeps the variance that it has as it was observed.
   */
  Outputs outputs(Population people, Change change, Scale scale) {
    Outputs plain = scale.at(change.applied(people, false));
    if (!scale.nonlinear() || !model.averages()) {
      return plain;
    }
    double[][] variances = Matrices.columns(posterior.storedVariances(), people.positions());
    return eta -> plain.of(model.family().averaged(eta, variances));
  }

  /** The variance of one output of an average. */
  Variance variance(Average average, int output) {
    return variance(List.of(average), new double[] {1}, output);
  }

  /** The variance of one output of a signed sum of averages, which have the same scale. */
  Variance variance(List<Average> averages, double[] signs, int output) {
    Gradient gradient = new Gradient(List.of());
    for (int a = 0; a < signs.length; a++) {
      gradient = gradient.plus(signs[a], averages.get(a).gradient(output));
    }
    Scale scale = averages.get(0).estimand().scale();
    double ofNuisances = 0;
    if (scale.nonlinear()) {
      Dataset rows = model.represented();
      Optional<Family.Profiled> ofFamily = model.family().profiled(rows.response(), rows.weights(), posterior.storedEta(),
          family -> Vectors.dot(signs, Vectors.of(signs.length, a -> averages.get(a).value(output, scale.with(family)))));
      if (ofFamily.isPresent()) {
        gradient = gradient.plusObserved(1, ofFamily.get().slopes());
        ofNuisances += ofFamily.get().variance();
      }
      Optional<Family.Profiled> ofSubjects = SubjectEffects.of(posterior, gradient);
      if (ofSubjects.isPresent()) {
        gradient = gradient.plusObserved(1, ofSubjects.get().slopes());
        ofNuisances += ofSubjects.get().variance();
      }
    }
    return variance(gradient, !scale.isLinear() && averages.stream().anyMatch(Average::sampled)).plus(ofNuisances);
  }

  /** {@code sampled} is whether the gradient comes from a sample of the stored rows. */
  Variance variance(Gradient gradient, boolean sampled) {
    double ofPosterior = PosteriorVariance.of(posterior, gradient, sampled);
    return correction.map(known -> known.variance(gradient, ofPosterior)).orElse(Variance.known(ofPosterior));
  }

  /** The interval around an estimate. Its degrees of freedom are the fewer of the variance's and the model's. */
  Interval interval(double estimate, Variance variance, double level) {
    return Interval.of(estimate, Math.sqrt(variance.value()), Model.criticalValue(level, Math.min(df, variance.df())));
  }

  double criticalValue(double level) {
    return Model.criticalValue(level, df);
  }
}
