package ngk.internal.fit.estimation;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.People;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.NormalPosterior;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.fit.posterior.RandomEffects;
import ngk.internal.fit.posterior.Representation;
import ngk.internal.model.family.Solver;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.noise.FittedRows;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The final model, and how well it fits the distinct rows.
 *
 * @param columns the position in the user's table of each of the model's columns
 * @param stored the positions among the distinct rows of those that the model stores
 * @param noise the model's noise, with the weights of all rows
 * @param looR2 the share of variance, or of deviance, explained leave-one-out
 */
public record FinalFit(
    Model model,
    int[] columns,
    int[] stored,
    FittedRows rows,
    NoiseModel noise,
    double looR2,
    Coefficients coefficients,
    boolean converged) {
  /**
   * A prediction from many rows may lie this share of the range that was seen beyond that range.
   */
  private static final double BEYOND_SEEN = 0.1;

  /**
   * Gathers what the steps of a fit have found.
   *
   * @param noise the model's noise, with the weights of all rows
   * @param tuned whether the scales converged
   */
  public static FinalFit of(
      ModelRows rows,
      FinalMachine fit,
      Centring centring,
      NoiseModel noise,
      List<Fence> fences,
      boolean tuned,
      Workers workers) {
    FittedRows fitted = centring.fitted(rows, fit);
    ModelColumns columns = rows.columns();
    Model model = model(rows, fit, centring, noise, fences, workers);
    Sample judged = rows.plain().withFamily(model.family());
    double heldOutDeviance =
        judged.deviance(
            Centring.shifted(
                noise.retransformation(rows.plain().inputs()).apply(centring.heldOut()),
                -rows.centre()));
    return new FinalFit(
        model,
        columns.positions(),
        rows.kept(),
        fitted,
        noise,
        1 - heldOutDeviance / nullDeviance(judged, workers),
        Coefficients.of(
            centring.machine(),
            rows.design(),
            Indices.common(
                    rows.problem().settings().roles().forced(),
                    rows.problem().settings().roles().covariates())
                .length,
            noise.sigma(),
            workers),
        fit.machine().converged() && tuned);
  }

  static Model model(
      ModelRows rows,
      FinalMachine fit,
      Centring centring,
      NoiseModel noise,
      List<Fence> fences,
      Workers workers) {
    ModelColumns columns = rows.columns();
    return new Model(
        noise.with(noise.weights().rows(rows.kept())),
        rows.problem().settings().kernel(),
        rows.reference(),
        Representation.even(
            rows.kept().length / (double) rows.table().rowCount(),
            Vectors.take(People.weights(rows.table()), rows.kept())),
        columns.variableCount(),
        columns.background(),
        fit.machine().covariance(),
        fit.inducing(),
        centring.weights(),
        centring.fixedEffects(),
        centring.averagedAround(),
        fit.machine().residualDf(fit.oneMinusLeverage()),
        RandomEffects.of(centring.machine(), rows.reference().dependence(), workers),
        Arrays.stream(columns.positions())
            .mapToObj(
                j ->
                    fences.isEmpty() || rows.problem().settings().roles().monotone().containsKey(j)
                        ? Fence.OPEN
                        : fences.get(j))
            .toList(),
        fit.detail().map(detail -> detail.stored(rows.kept())),
        FieldFit.of(centring),
        limits(rows, centring, fit),
        rows.table().hasOffset(),
        !rows.problem().settings().refined());
  }

  /**
   * The limits of a prediction, a little beyond the observed responses, or under a link the fitted
   * values. Many rows resolve steep slopes, which would carry a row at the edge of the data far
   * off. A named kernel has no limits.
   */
  private static double[] limits(ModelRows rows, Centring centring, FinalMachine fit) {
    if (!rows.problem().settings().kernel().adaptive() || fit.inducing().length == 0) {
      return new double[0];
    }
    double[] offset = rows.table().offset();
    double[][] seen =
        rows.noise().family().solver() == Solver.LEAST_SQUARES
            ? new double[][] {rows.table().y()}
            : centring.eta();
    double[] all =
        Matrices.flatten(Matrices.of(seen.length, k -> Vectors.plus(seen[k], -1, offset)));
    double margin = BEYOND_SEEN * (Vectors.max(all) - Vectors.min(all));
    return rows.noise()
        .transform()
        .of(new double[] {Vectors.min(all) - margin, Vectors.max(all) + margin});
  }

  /** The deviance of the intercept alone. */
  private static double nullDeviance(Sample sample, Workers workers) {
    Sample flat =
        new Sample(
            sample.family(),
            sample.inputs(),
            new double[][] {sample.design()[0]},
            sample.response(),
            sample.weights(),
            sample.counts(),
            sample.offset(),
            sample.count(),
            1e-6 * sample.ridge());
    return Math.max(Machine.exact(flat, Covariance.EMPTY, workers).misfit(), Double.MIN_NORMAL);
  }

  public FinalFit with(Representation representation) {
    return new FinalFit(
        model.with(representation), columns, stored, rows, noise, looR2, coefficients, converged);
  }

  public Machine machine() {
    return rows.machine();
  }

  /** The effective degrees of freedom, without those that the likelihood does not identify. */
  public double df() {
    Dataset table = rows.table();
    double spent =
        rows.eta().length
            * Math.max(table.rowCount(), table.observations())
            * (1 - model.residualDf() / table.observations());
    return model.family().identified(spent, table.response());
  }

  /** A predictor that reuses the fit's features, and for an exact fit its factorisation too. */
  public Predictor predictor() {
    Inputs fitted = rows.given().inputs().withDependence(Dependence.NONE);
    return model.coverage() < 1
        ? new Predictor(model, fitted.at(model.training().columns(), stored.length))
        : new Predictor(model, fitted, machine().uncertainty());
  }

  public JointPosterior posterior(Workers workers) {
    return new NormalPosterior(predictor(), workers);
  }
}
