package ngk.internal.fit.estimation;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.RandomEffects;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.noise.Scatter;
import ngk.internal.numerics.parallel.Workers;

/**
 * The kernel machine on the selected variables, and how well it fits the distinct rows.
 *
 * @param columns the position in the user's table of each of the model's columns
 * @param eta η, on the scale of the model's warp
 * @param heldOut each row's η from a fit without it
 * @param looR2 the share of variance, or of deviance, explained leave-one-out
 * @param sigmaInflation what an estimate of sigma is multiplied by, since hyperparameters were
 *     fitted
 */
public record FinalFit(
    Model model,
    int[] columns,
    Machine machine,
    double[][] eta,
    double[][] heldOut,
    double df,
    double looR2,
    double sigmaInflation,
    Coefficients coefficients,
    boolean converged) {
  public static FinalFit of(
      ModelRows rows,
      FinalMachine posterior,
      Centring centring,
      Scatter scatter,
      List<Fence> fences,
      boolean tuned,
      Workers workers) {
    Dataset table = rows.table();
    Machine machine = posterior.machine();
    Model model = model(rows, posterior, centring, scatter, fences, workers);
    Sample judged = rows.plain().withFamily(model.family());
    double heldOutDeviance =
        judged.deviance(Centring.shifted(model.shown(centring.heldOut()), -rows.centre()));
    return new FinalFit(
        model,
        rows.columns().positions(),
        machine,
        centring.eta(),
        centring.heldOut(),
        centring.eta().length
            * Math.max(table.rowCount(), table.observations())
            * (1 - posterior.residualDf() / table.observations()),
        1 - heldOutDeviance / nullDeviance(judged, workers),
        posterior.inflation(),
        Coefficients.of(
            centring.machine(),
            rows.design(),
            rows.problem().settings().roles().forced().length,
            posterior.sigma(),
            workers),
        machine.converged() && tuned);
  }

  private static Model model(
      ModelRows rows,
      FinalMachine posterior,
      Centring centring,
      Scatter scatter,
      List<Fence> fences,
      Workers workers) {
    Dataset table = rows.table();
    ModelColumns columns = rows.columns();
    return new Model(
        posterior.family().completed(table.response(), table.weights(), centring.eta()),
        rows.problem().settings().kernel(),
        rows.reference(),
        rows.kept().length / (double) table.rowCount(),
        columns.variableCount(),
        columns.background(),
        posterior.machine().covariance(),
        posterior.inducing(),
        centring.machine().expansion().weights(),
        centring.fixedEffects(),
        centring.averagedAround(),
        posterior.sigma(),
        posterior.residualDf(),
        scatter,
        RandomEffects.of(centring.machine(), rows.reference().dependence(), workers),
        Arrays.stream(columns.positions())
            .mapToObj(j -> fences.isEmpty() ? Fence.OPEN : fences.get(j))
            .toList(),
        table.hasOffset());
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

  /** The names of the columns that move the noise's size. */
  public List<String> noiseColumns() {
    return model.training().columns(model.scatter().size().columns()).stream()
        .map(Column::name)
        .distinct()
        .toList();
  }
}
