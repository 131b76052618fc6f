package ngk.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.Dataset;
import ngk.internal.data.Fence;
import ngk.internal.family.Family;
import ngk.internal.family.Warp;
import ngk.internal.inclusion.Tuning;
import ngk.internal.inference.Design;
import ngk.internal.inference.Inducing;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Prior;
import ngk.internal.inference.Sample;
import ngk.internal.inference.SubjectVariance;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.search.Findings;
import ngk.internal.search.PaperSelection;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;
import ngk.internal.search.Settings;

/**
 * The kernel machine on the selected variables, and how well it fits the distinct rows.
 *
 * @param link η, on the scale of the model's warp
 * @param heldOut each row's η from a fit without it
 * @param looR2 the share of variance, or of deviance, explained leave-one-out
 */
public record FinalFit(
    Model model,
    Machine machine,
    double[][] link,
    double[][] heldOut,
    double df,
    double looR2,
    Coefficients coefficients,
    boolean converged) {
  /** Refits while a cheap model's dispersion or shape settles. */
  private static final int RETUNINGS = 4;

  /** Inducing rows are added while they leave a prior variance above this over the row count. */
  private static final double UNSEEN = 1;

  /** {@code fences} has one for each column of the user's table, or none. */
  public static FinalFit of(Selection selection, List<Fence> fences, Workers workers) {
    Problem problem = selection.problem();
    Settings settings = problem.settings();
    int[] variables = selection.variables();
    Dataset all = problem.table();
    Dataset table =
        all.withColumns(
            all.columns(
                Indices.join(
                    variables, Indices.range(problem.columns().length, all.columns().size()))));
    boolean approximate = settings.approximates(table.rowCount());
    Dataset reference = approximate ? table.rows(ReferenceRows.of(table)) : table;
    Design design = Design.of(reference, variables.length);
    Sample plain =
        Sample.of(
            settings.family(),
            settings.kernel().term(),
            table,
            variables.length,
            reference,
            design);
    Choice choice =
        selection instanceof PaperSelection paper
            ? new Choice(
                paper.covariance().renumbered(j -> Arrays.binarySearch(variables, j)),
                settings.family(),
                Warp.NONE,
                0,
                true)
            : Choice.of((Findings) selection, plain, workers.quiet());
    workers.advanced(Tuning.MOST_ROUNDS + 2, Tuning.MOST_ROUNDS + 3);
    double centre = settings.family().centre(table.response());
    Sample sample = Choice.warped(plain, choice.warp(), centre).withFamily(choice.family());
    Inputs pool = plain.inputs().at(reference.columns(), reference.rowCount());
    int[] inducing =
        approximate
            ? Inducing.rows(
                pool,
                choice.covariance(),
                Inducing.limit(table.rowCount()),
                UNSEEN / table.rowCount(),
                workers)
            : new int[0];
    Machine machine =
        machine(
            sample,
            choice.covariance(),
            inducing.length == 0 ? Optional.empty() : Optional.of(pool.rows(inducing)),
            settings.refined(),
            workers);

    double[][] shares = machine.residualShares();
    double shift = choice.warp().any() ? 0 : centre;
    double[][] link = shifted(machine.link(), shift);
    double[][] heldOut = shifted(machine.heldOut(shares), shift);
    double residualDf = Vectors.mean(Vectors.of(shares.length, k -> Vectors.sum(shares[k])));
    Family family =
        sample.family().leastSquares()
            ? sample.family()
            : machine.tunedFamily(shares).completed(table.response(), table.weights(), link);
    double sigma =
        Math.sqrt(family.leastSquares() ? machine.misfit() / residualDf : family.dispersion());
    double[][] fixed = machine.fixedEffects();
    fixed[0][0] += shift;
    double spent =
        Math.min(
            0.5,
            (1.5 * variables.length + machine.covariance().components().size()) / table.rowCount());
    Noise noise =
        settings.refined() && family.leastSquares()
            ? noise(
                machine,
                shares,
                heldOut[0],
                choice.warp(),
                sigma,
                Math.sqrt((1 + spent) / (1 - spent)))
            : Noise.NORMAL;
    int[] used = Indices.join(selection.columns(), settings.covariates());
    Model model =
        new Model(
            family,
            settings.kernel(),
            reference,
            reference.rowCount() / (double) table.rowCount(),
            variables.length,
            machine.covariance(),
            inducing,
            machine.expansion().weights(),
            fixed,
            sigma,
            residualDf,
            noise,
            Intercepts.of(machine),
            Arrays.stream(used)
                .mapToObj(j -> fences.isEmpty() ? Fence.OPEN : fences.get(j))
                .toList(),
            table.hasOffset());
    Sample judged = plain.withFamily(family);
    double looR2 =
        1 - judged.deviance(shifted(model.shown(heldOut), -centre)) / nullDeviance(judged, workers);
    return new FinalFit(
        model,
        machine,
        link,
        heldOut,
        shares.length * (table.rowCount() - residualDf),
        looR2,
        Coefficients.of(machine, design, sigma, workers),
        machine.converged() && choice.converged());
  }

  private static double[][] shifted(double[][] link, double by) {
    return Matrices.of(link.length, k -> Vectors.shifted(link[k], by));
  }

  /**
   * A model of few features is cheap, so its subjects' variance and its family are fitted again.
   */
  private static Machine machine(
      Sample sample,
      Covariance covariance,
      Optional<Inputs> basis,
      boolean refined,
      Workers workers) {
    if (!refined || new KernelSum(sample.inputs(), covariance, workers).hasDense()) {
      return Machine.fit(
          sample, Prior.of(sample.inputs(), covariance, basis, workers), sample.start());
    }
    Machine machine = SubjectVariance.fitted(sample, covariance, sample.start(), 1e-3, workers);
    for (int turn = 0; turn < RETUNINGS && sample.count() <= Tuning.EXPLORED_ROWS; turn++) {
      Family tuned = machine.tunedFamily();
      if (tuned.equals(machine.sample().family())) {
        break;
      }
      Covariance rescaled = covariance.amplified(sample.family().dispersion() / tuned.dispersion());
      machine =
          SubjectVariance.fitted(sample.withFamily(tuned), rescaled, machine.link(), 1e-3, workers);
    }
    return machine;
  }

  static Noise noise(
      Machine machine,
      double[][] shares,
      double[] heldOut,
      Warp warp,
      double sigma,
      double optimism) {
    double[] residuals = machine.residuals(0);
    return Noise.of(
        warp,
        heldOut,
        Vectors.of(
            heldOut.length, i -> sigma > 0 ? residuals[i] / (sigma * Math.sqrt(shares[0][i])) : 0),
        optimism);
  }

  /** That of the intercept alone. */
  private static double nullDeviance(Sample sample, Workers workers) {
    Sample flat =
        new Sample(
            sample.family(),
            sample.inputs(),
            new double[][] {sample.design()[0]},
            sample.response(),
            sample.weights(),
            sample.offset(),
            sample.count(),
            1e-6 * sample.ridge());
    return Math.max(Machine.exact(flat, Covariance.EMPTY, workers).misfit(), Double.MIN_NORMAL);
  }
}
