package ngk.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.data.Fence;
import ngk.internal.family.Family;
import ngk.internal.family.Warp;
import ngk.internal.inclusion.Tuning;
import ngk.internal.inference.DependenceFit;
import ngk.internal.inference.Design;
import ngk.internal.inference.Inducing;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Prior;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.KernelSum;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Knob;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.search.Findings;
import ngk.internal.search.PaperSelection;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;
import ngk.internal.search.Settings;
import ngk.internal.search.UnequalNoise;

/**
 * The kernel machine on the selected variables, and how well it fits the distinct rows.
 *
 * @param columns the position in the user's table of each of the model's columns
 * @param link η, on the scale of the model's warp
 * @param heldOut each row's η from a fit without it
 * @param looR2 the share of variance, or of deviance, explained leave-one-out
 */
public record FinalFit(
    Model model,
    int[] columns,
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
    ModelColumns columns = ModelColumns.of(selection);
    Dataset table = columns.table();
    boolean approximate = settings.approximates(table.rowCount());
    int[] kept = approximate ? ReferenceRows.of(table) : Indices.range(0, table.rowCount());
    Dataset reference = approximate ? table.rows(kept) : table;
    Design design = new Design(columns.covariates(reference), reference.rowCount());
    Sample plain = columns.sample(settings, reference, design);
    UnequalNoise unequal =
        selection instanceof Findings found ? found.noise() : UnequalNoise.equal(table.rowCount());
    // Outliers keep their weight under a kernel that the user has named, as in a classical fit.
    double[] factors =
        Knob.get("fin", 2) == 0
            ? Vectors.filled(table.rowCount(), 1)
            : settings.kernel().adaptive() && Knob.get("fin", 2) == 2
                ? unequal.factors()
                : unequal.precisions();
    Sample weighted = plain.withWeights(Vectors.times(plain.weights(), factors));
    Choice choice =
        selection instanceof PaperSelection paper
            ? new Choice(
                paper.covariance().renumbered(j -> Arrays.binarySearch(variables, j)),
                settings.family(),
                Warp.NONE,
                0,
                true)
            : Choice.of(
                (Findings) selection,
                problem.forKernels(weighted),
                columns.backgroundShare(),
                workers.quiet());
    workers.advanced(Tuning.MOST_ROUNDS + 2, Tuning.MOST_ROUNDS + 3);
    double centre = settings.family().centre(table.response());
    Sample sample = Choice.warped(weighted, choice.warp(), centre).withFamily(choice.family());
    Covariance terms =
        selection instanceof Findings findings
            ? Confounding.guarded(
                choice.covariance(), findings, columns.background(), sample, workers)
            : choice.covariance();
    Inputs pool = plain.inputs().at(reference.columns(), reference.rowCount());
    int[] inducing =
        approximate
            ? Inducing.rows(
                pool, terms, Inducing.limit(table.rowCount()), UNSEEN / table.rowCount(), workers)
            : new int[0];
    Machine machine =
        machine(
            sample,
            terms,
            inducing.length == 0 ? Optional.empty() : Optional.of(pool.rows(inducing)),
            settings.refined(),
            workers);

    double[][] shares = machine.residualShares();
    double[][] variances = machine.variances(shares);
    boolean flexible =
        settings.refined() && (!terms.components().isEmpty() || table.dependence().any());
    boolean averages =
        Knob.get("avg", 1) > 0
            && flexible
            && !approximate
            && table.response().isLabels()
            && !table.dependence().serial();
    Machine centred = averages && Knob.get("avg", 1) < 2 ? machine.atMean(variances) : machine;
    double[][] own = withoutSerial(centred);
    double shift =
        (choice.warp().any() ? 0 : centre)
            + (flexible
                ? sample.family().balancingShift(table.response(), table.weights(), own)
                : 0);
    double lift =
        sample.family().leastSquares() && !choice.warp().any() && !Vectors.allOne(factors)
            ? Vectors.weightedMean(Vectors.plus(sample.y(), -1, machine.link()[0]), plain.weights())
            : 0;
    shift += lift;
    double[][] link = shifted(averages ? sample.family().averaged(own, variances) : own, shift);
    double[][] heldOut = shifted(machine.heldOut(shares), shift);
    double residualDf = machine.residualDf(shares);
    Family family =
        sample.family().leastSquares()
            ? sample.family()
            : machine.tunedFamily(shares).completed(table.response(), table.weights(), link);
    double sigma =
        Math.sqrt(family.leastSquares() ? machine.misfit() / residualDf : family.dispersion());
    double[][] fixed = centred.fixedEffects();
    fixed[0][0] += shift;
    double spent =
        Math.min(
            0.5,
            (1.5 * variables.length + machine.covariance().components().size())
                / table.observations());
    Noise noise = Noise.NORMAL;
    NoiseSize size = NoiseSize.EQUAL;
    if (settings.refined() && family.leastSquares()) {
      ErrorScatter errors = new ErrorScatter(machine, plain, shares, sigma, lift);
      Noise sized = errors.sized(choice.warp(), heldOut[0]);
      size =
          NoiseSize.of(
              pool,
              columns.noisy(),
              Arrays.stream(kept)
                  .mapToDouble(
                      i ->
                          -Math.log(unequal.precisions()[i]) / 2
                              - Math.log(sized.factor(heldOut[0][i])))
                  .toArray(),
              Vectors.take(factors, kept),
              workers);
      noise =
          errors
              .shaped(sized, size, heldOut[0], Math.sqrt((1 + spent) / (1 - spent)))
              .balanced(link[0], table.y(), table.weights(), sigma);
    }
    Model model =
        new Model(
            family,
            settings.kernel(),
            reference,
            reference.rowCount() / (double) table.rowCount(),
            variables.length,
            columns.background(),
            machine.covariance(),
            inducing,
            centred.expansion().weights(),
            fixed,
            averages ? machine.around() : new double[0][],
            sigma,
            residualDf,
            noise,
            size,
            settings.refined()
                && family.leastSquares()
                && settings.kernel().interacting()
                && sigma * sigma
                    < 1e-3
                        * Vectors.sumOfSquares(
                            Vectors.centred(
                                Vectors.plus(
                                    own[0],
                                    -1,
                                    Vectors.plus(
                                        machine.rowCovariance().times(machine.alpha(0)),
                                        1,
                                        sample.offset()))))
                        / table.rowCount(),
            RandomEffects.of(centred, reference.dependence(), workers),
            Arrays.stream(columns.positions())
                .mapToObj(j -> fences.isEmpty() ? Fence.OPEN : fences.get(j))
                .toList(),
            table.hasOffset());
    Sample judged = plain.withFamily(family);
    double looR2 =
        1 - judged.deviance(shifted(model.shown(heldOut), -centre)) / nullDeviance(judged, workers);
    return new FinalFit(
        model,
        columns.positions(),
        machine,
        link,
        heldOut,
        shares.length
            * Math.max(table.rowCount(), table.observations())
            * (1 - residualDf / table.observations()),
        looR2,
        Coefficients.of(centred, design, settings.forced().length, sigma, workers),
        machine.converged() && choice.converged());
  }

  /** Serial noise is noise: new rows do not share it, so fitted values leave it out too. */
  private static double[][] withoutSerial(Machine machine) {
    return Matrices.of(
        machine.link().length,
        k ->
            Vectors.plus(
                machine.link()[k], -1, machine.rowCovariance().serialTimes(machine.alpha(k))));
  }

  private static double[][] shifted(double[][] link, double by) {
    return Matrices.of(link.length, k -> Vectors.shifted(link[k], by));
  }

  /** A model of few features is cheap, so its dependence and its family are fitted again. */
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
    Machine machine = DependenceFit.fitted(sample, covariance, sample.start(), 1e-3, workers);
    for (int turn = 0; turn < RETUNINGS && sample.count() <= Tuning.EXPLORED_ROWS; turn++) {
      Family tuned = machine.tunedFamily();
      if (tuned.equals(machine.sample().family())) {
        break;
      }
      Covariance rescaled = covariance.amplified(sample.family().dispersion() / tuned.dispersion());
      machine =
          DependenceFit.fitted(sample.withFamily(tuned), rescaled, machine.link(), 1e-3, workers);
    }
    return machine;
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
            sample.counts(),
            sample.offset(),
            sample.count(),
            1e-6 * sample.ridge());
    return Math.max(Machine.exact(flat, Covariance.EMPTY, workers).misfit(), Double.MIN_NORMAL);
  }

  /** The names of the columns that move the noise's size. */
  public List<String> noiseColumns() {
    return model.training().columns(model.noiseSize().columns()).stream()
        .map(Column::name)
        .distinct()
        .toList();
  }
}
