package ngk.internal.fit.summary;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Times;
import ngk.internal.fit.correction.Correction;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.correction.Straightening;
import ngk.internal.fit.correction.SubjectEffects;
import ngk.internal.fit.correction.Variance;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Estimand;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.family.BaselineErrors;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.HazardTrend;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Estimates the effects of some variables, each of which is an {@link Estimand}. It adds the
 * variables' {@link Correction} to the model's η, and gives every estimate its variance and degrees
 * of freedom.
 */
final class Estimator {
  private final JointPosterior posterior;
  private final Model model;
  private final Optional<Correction> correction;
  private final List<Straightening> straightenings;
  private final double df;

  /** The changes that several comparisons share, such as a reference level, with their η. */
  private final IdentityHashMap<Change, Map<Evaluation, double[][]>> shared =
      new IdentityHashMap<>();

  private record Evaluation(Population people, boolean individual) {}

  /**
   * {@code changes} are all that will be asked about. The first names the variables that they move.
   */
  Estimator(StoredRows stored, List<Change> changes, Optional<Subgroups> subgroups, Scale scale) {
    List<Variable> variables = changes.get(0).variables();
    this.posterior = stored.posterior();
    this.model = posterior.model();
    Set<Change> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    changes.stream()
        .filter(change -> !seen.add(change))
        .forEach(change -> shared.put(change, new ConcurrentHashMap<>()));
    this.correction = Correction.of(stored, variables, subgroups, scale);
    this.straightenings =
        correction.isEmpty()
            ? List.of()
            : variables.stream()
                .flatMap(variable -> Straightening.of(stored, variable, changes).stream())
                .toList();
    this.df =
        model.degreesOfFreedom(
            variables.stream()
                .flatMapToInt(variable -> Arrays.stream(variable.columns()))
                .boxed()
                .toList());
  }

  /**
   * The corrected η of some people under a change, with or without their offsets and random
   * effects. Callers must not change it.
   */
  double[][] eta(Population people, Change change, boolean individual) {
    Map<Evaluation, double[][]> known = shared.getOrDefault(change, new HashMap<>());
    Evaluation key = new Evaluation(people, individual);
    if (!known.containsKey(key)) {
      known.put(key, computedEta(people, change, individual));
    }
    return known.get(key);
  }

  private double[][] computedEta(Population people, Change change, boolean individual) {
    double[][] eta = posterior.eta(change.applied(people, individual));
    for (Straightening straightening : straightenings) {
      double[] shift = straightening.shift(change);
      Arrays.setAll(eta, k -> Vectors.shifted(eta[k], shift[k]));
    }
    return correction
        .map(known -> Matrices.plus(eta, 1, known.shift(people, change, individual)))
        .orElse(eta);
  }

  /**
   * The outputs of some people under a change, as a function of their η. Where the scale averages
   * over the posterior, each row keeps the variance that it has as it was observed.
   */
  Outputs outputs(Population people, Change change, Scale scale) {
    Outputs plain = scale.at(change.applied(people, false), people.strata());
    if (!scale.averages()) {
      return plain;
    }
    double[][] variances = Matrices.columns(posterior.storedVariances(), people.positions());
    return eta -> plain.of(model.family().averaged(eta, variances));
  }

  /** The corrected η of the stored rows as they were observed. */
  private double[][] observedEta() {
    Population everyRow = Population.everyRow(model);
    return correction
        .map(
            known ->
                Matrices.plus(posterior.storedEta(), 1, known.shift(everyRow, Change.NONE, true)))
        .orElseGet(posterior::storedEta);
  }

  /**
   * The family with the baseline hazards that suit the corrected η. An approximate model keeps
   * those of all its rows, on which the correction is slight.
   */
  Family withCorrectedHazards() {
    Dataset rows = model.training();
    return correction.isEmpty() || model.coverage() < 1
        ? model.family()
        : model.family().completed(rows.response(), rows.weights(), observedEta());
  }

  /** A scale as it applies to the corrected η. */
  Scale corrected(Scale scale) {
    return scale.horizon().isPresent() ? scale.with(withCorrectedHazards()) : scale;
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
    if (scale.underLink()) {
      Optional<Family.Profiled> ofFamily = ofFamily(averages, signs, output);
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
    return variance(
            gradient,
            !scale.isLinear() && averages.stream().anyMatch(Average::sampled),
            RowSampling.influence(averages, signs, output))
        .plus(ofNuisances);
  }

  /**
   * What a signed sum of averages owes to the family's own parameters: its cutpoints or its
   * baseline hazards.
   */
  private Optional<Family.Profiled> ofFamily(List<Average> averages, double[] signs, int output) {
    Scale scale = averages.get(0).estimand().scale();
    Dataset rows = model.represented();
    if (scale.horizon().isEmpty()) {
      return model
          .family()
          .profiled(
              rows.response(),
              rows.weights(),
              posterior.storedEta(),
              family ->
                  Vectors.dot(
                      signs,
                      Vectors.of(
                          signs.length, a -> averages.get(a).value(output, scale.with(family)))));
    }
    double[][] slopes =
        IntStream.range(0, signs.length)
            .boxed()
            .flatMap(a -> averages.get(a).slopesInJumps(output, signs[a]).stream())
            .reduce((sum, next) -> Matrices.plus(sum, 1, next))
            .orElseThrow();
    return Optional.of(
        new BaselineErrors(
                scale.family().hazards(), (Times) rows.response(), rows.weights(), observedEta())
            .of(slopes));
  }

  /**
   * What a drift in one variable's hazard ratio adds to a signed sum of differences in survival. It
   * is 0 for an estimate without a correction, and for an approximate model, which lacks the
   * events.
   */
  HazardTrend.Shift ofDrift(List<Average> averages, double[] signs, int output) {
    Estimand estimand = averages.get(0).estimand();
    List<Change> changes = estimand.changes();
    double[] values =
        changes.stream().flatMapToDouble(change -> Arrays.stream(change.values())).toArray();
    if (estimand.scale().horizon().isEmpty()
        || correction.isEmpty()
        || model.isClassical()
        || model.coverage() < 1
        || values.length != 2
        || !(Math.abs(values[0] - values[1]) > 0)) {
      return new HazardTrend.Shift(0, 0);
    }
    // The term is 1/2 at the first value, and −1/2 at the second.
    Column column = changes.get(0).variables().get(0).observed();
    double[] term =
        column.isFactor()
            ? Vectors.scaled(
                Vectors.plus(
                    column.indicator((int) values[0]), -1, column.indicator((int) values[1])),
                0.5)
            : Vectors.map(
                column.values(), value -> (value - values[1]) / (values[0] - values[1]) - 0.5);
    Dataset rows = model.training();
    HazardTrend trend =
        new HazardTrend(
            estimand.scale().family().hazards(),
            (Times) rows.response(),
            rows.weights(),
            observedEta(),
            Vectors.map(term, value -> Double.isNaN(value) ? 0 : value));
    double[] slopes = new double[model.weights().length];
    for (int a = 0; a < signs.length; a++) {
      List<double[][]> inJumps = averages.get(a).slopesInJumps(output, signs[a]);
      Vectors.addScaled(
          slopes,
          1,
          Vectors.plus(trend.slopes(inJumps.get(0), 0.5), 1, trend.slopes(inJumps.get(1), -0.5)));
    }
    return trend.shift(slopes);
  }

  /** {@code sampled} is whether the gradient comes from a sample of the stored rows. */
  Variance variance(Gradient gradient, boolean sampled) {
    return variance(gradient, sampled, new double[model.training().rowCount()]);
  }

  private Variance variance(Gradient gradient, boolean sampled, double[] ofRows) {
    double ofPosterior = PosteriorVariance.of(posterior, gradient, sampled);
    return correction
        .map(known -> known.variance(gradient, ofPosterior, ofRows))
        .orElse(Variance.known(ofPosterior))
        .plus(
            straightenings.stream()
                .mapToDouble(straightening -> straightening.variance(gradient))
                .sum());
  }

  /**
   * The interval around an estimate. Its degrees of freedom are the fewer of the variance's and the
   * model's.
   */
  Interval interval(double estimate, Variance variance, double level) {
    return Interval.of(
        estimate,
        Math.sqrt(variance.value()),
        Model.criticalValue(level, Math.min(df, variance.df())));
  }

  double criticalValue(double level) {
    return Model.criticalValue(level, df);
  }
}
