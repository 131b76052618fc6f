package ngk.internal.fit.correction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.estimand.Outputs;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Removes the bias that a fit's weights, transform and shrinkage would give the effect of some
 * variables. It regresses the model's residuals on a few {@link Regressors}, under the user's
 * weights alone, and adds that fit to η. For a numeric response this is the one-step, or augmented,
 * estimator, and under a link it is the targeted one.
 */
public final class Correction {
  private static final int MOST_STEPS = 12;

  /** Newton's steps end when one moves no row's η by more than this. */
  private static final double TOLERANCE = 0.1;

  /** A step is shortened if it would move some row's η by more than this. */
  private static final double LONGEST_STEP = 3;

  private final StoredRows stored;
  private final Regressors regressors;

  /** The probability that the moved variables' effects are more than their lines. */
  private final double beyondLines;

  private final Dataset rows;
  private final RowCovariance dependence;

  private NormalEquations equations;
  private double[] coefficients;

  /** For each predictor, what the correction adds to each row's random effects. */
  private double[][] randomShift;

  /** The working residuals that the regression leaves, times their precision matrix. */
  private double[][] weightedResiduals;

  private double sumOfSquares;

  private Correction(
      StoredRows stored,
      Regressors regressors,
      double beyondLines,
      Optional<double[]> sums,
      boolean ofMeans) {
    this.stored = stored;
    this.beyondLines = beyondLines;
    this.regressors = regressors;
    Model model = stored.model();
    this.rows = stored.weighted(sums.isPresent() ? model.represented() : model.training());
    this.dependence =
        new RowCovariance(
            rows.dependence(),
            sums.isPresent() ? model.representedDependence() : model.covariance().dependence());
    fit(sums, ofMeans);
  }

  /**
   * The correction for the effect of some variables, if it needs one. A classical model and the
   * paper's method keep their own estimates, unless they lack the terms that are asked about. So
   * does an approximate model that has no sums over all rows. A monotone effect has none, since a
   * correction could turn it. A survey always has a correction, from which its errors come.
   */
  public static Optional<Correction> of(
      StoredRows stored, List<Variable> variables, Optional<Subgroups> subgroups, Scale scale) {
    Model model = stored.model();
    boolean constrained =
        variables.stream()
            .flatMapToInt(variable -> Arrays.stream(variable.columns()))
            .anyMatch(j -> model.sign(j) != 0);
    if (constrained && !model.survey().any()) {
      return Optional.empty();
    }
    boolean lacksTerms =
        subgroups.isPresent()
            || variables.stream().anyMatch(variable -> variable.inBackground(model));
    boolean unbiased =
        model.byPaper()
            || (model.isClassical()
                && Vectors.allOne(model.noise().weights().factors())
                && !model.noise().transform().any());
    if (unbiased && !lacksTerms && !model.survey().any()) {
      return Optional.empty();
    }
    boolean ofMeans = scale.underLink() && Scores.differsForMeans(model);
    Regressors regressors = new Regressors(stored, variables, subgroups);
    Optional<double[]> sums = AllRowSums.find(stored, regressors, ofMeans);
    return model.coverage() < 1 && sums.isEmpty() && !lacksTerms
        ? Optional.empty()
        : Optional.of(
            new Correction(
                stored,
                regressors,
                variables.stream().mapToDouble(stored.shapes()::beyondLine).average().orElse(1),
                sums,
                ofMeans));
  }

  /**
   * Solves the estimating equation by Newton's method. One step is exact under an identity link,
   * and it is all that the sums of an approximate model allow.
   */
  private void fit(Optional<double[]> sums, boolean ofMeans) {
    Model model = stored.model();
    double[][] eta = stored.posterior().storedEta();
    int predictors = eta.length;
    double[][] random =
        Matrices.of(
            predictors, k -> Precision.randomPart(model, rows.dependence(), k, rows.rowCount()));
    boolean once =
        sums.isPresent() || (model.hasIdentityLink() && !model.noise().transform().any());
    Outputs reported = stored.reported();
    coefficients = new double[predictors * regressors.observed().length];
    randomShift = Matrices.zeros(predictors, rows.rowCount());
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      equations =
          new NormalEquations(
              Scores.of(model, rows, reported, eta, ofMeans),
              regressors,
              dependence,
              stored.headcount() * (sums.isPresent() ? 1 : model.coverage()),
              stored.posterior().workers());
      double[][] current = Matrices.plus(random, 1, randomShift);
      double[][] residuals =
          Matrices.of(
              predictors,
              k -> equations.precision(k).residuals(equations.scores().score()[k], current[k]));
      double[] totals =
          sums.orElseGet(
              () ->
                  Matrices.flatten(
                      Matrices.of(
                          predictors,
                          k ->
                              Matrices.times(
                                  regressors.observed(),
                                  equations.precision(k).times(residuals[k])))));
      double[] step =
          equations.solve(
              Vectors.plus(totals, -1, Vectors.times(equations.penalties(), coefficients)));
      double[][] fitted = equations.fitted(step);
      double[][] left = Matrices.plus(residuals, -1, fitted);
      weightedResiduals = Matrices.of(predictors, k -> equations.precision(k).times(left[k]));
      sumOfSquares = Matrices.dot(weightedResiduals, left);
      double[][] ofRandom =
          Matrices.of(
              predictors,
              k ->
                  once || !dependence.any()
                      ? new double[rows.rowCount()]
                      : Vectors.plus(
                          equations.precision(k).randomPart(weightedResiduals[k]), -1, current[k]));
      double[][] move = Matrices.plus(fitted, 1, ofRandom);
      double longest = Vectors.max(Vectors.map(Matrices.flatten(move), Math::abs));
      double length = once ? 1 : Math.min(1, LONGEST_STEP / longest);
      coefficients = Vectors.plus(coefficients, length, step);
      randomShift = Matrices.plus(randomShift, length, ofRandom);
      eta = Matrices.plus(eta, length, move);
      if (once || longest < TOLERANCE) {
        return;
      }
    }
  }

  /**
   * What the correction adds to the η of some people under a change, with or without their random
   * effects.
   */
  public double[][] shift(Population people, Change change, boolean individual) {
    double[][] features = regressors.at(people, change);
    double[][] each = Matrices.split(coefficients, randomShift.length);
    return Matrices.of(
        each.length,
        k ->
            Vectors.plus(
                Matrices.combine(features, each[k], people.count()),
                individual ? 1 : 0,
                Vectors.take(randomShift[k], people.positions())));
  }

  /**
   * The variance of a corrected estimate. It has two parts. The noise reaches the estimate through
   * a weighted sum of the responses, whose variance the residuals show. The posterior adds its
   * uncertainty about whatever that sum does not capture, such as a curve or an interaction, as far
   * as there is evidence of one.
   *
   * @param ofPosterior the posterior variance of the uncorrected estimate
   * @param ofRows each stored row's influence as one of the people who are averaged. In a survey it
   *     joins the row's influence through its response.
   */
  public Variance variance(Gradient gradient, double ofPosterior, double[] ofRows) {
    Population everyRow = Population.everyRow(stored.model());
    double[] slopes = new double[coefficients.length];
    for (Gradient.Term term : gradient.terms()) {
      double[][] features = regressors.at(everyRow, term.change());
      Vectors.addScaled(
          slopes,
          1,
          Matrices.flatten(
              Matrices.of(randomShift.length, k -> Matrices.times(features, term.weights()[k]))));
    }
    double[] direction = equations.solve(slopes);
    double[][] onResiduals =
        equations.scores().information().apply(equations.fittedWithin(direction));
    double uncaptured =
        Math.max(0, ofPosterior - stored.posterior().storedSumVariance(onResiduals));
    return new Sandwich(
            stored.posterior(),
            rows,
            regressors.observed(),
            equations,
            weightedResiduals,
            sumOfSquares)
        .variance(direction, ofRows)
        .plus(beyondLines * uncaptured + fillVariance(direction));
  }

  /** The variance that comes from the errors in the fills of missing cells. */
  private double fillVariance(double[] direction) {
    List<Regressors.Feature> features = regressors.features();
    double[] imbalances = Vectors.times(direction, equations.penalties());
    return Math.pow(stored.model().sigma(), 2)
        * Vectors.sum(
            Vectors.of(
                imbalances.length,
                c ->
                    imbalances[c]
                        * imbalances[c]
                        * features.get(c % features.size()).errorVariance()));
  }
}
