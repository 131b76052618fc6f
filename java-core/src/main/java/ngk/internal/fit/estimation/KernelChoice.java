package ngk.internal.fit.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Estimate;
import ngk.internal.model.inference.Likelihood;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Newton;
import ngk.internal.model.inference.Parameters;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.DefaultSelection;

/**
 * The final model's terms and hyperparameters, chosen by their evidence on blocks of rows.
 *
 * @param family with its dispersion or shape as the blocks estimate it
 * @param deviance the restricted deviance with the hyperparameters integrated out
 */
public record KernelChoice(
    Covariance covariance, Family family, double deviance, boolean converged) {
  /** A joint kernel's parameters are fitted to blocks of about this many rows. */
  private static final int BLOCK_ROWS = 350;

  /**
   * The most blocks. Several predictors divide this number between them, since each block is fitted
   * once for each predictor.
   */
  private static final int MOST_BLOCKS = 8;

  /** From this many blocks, the first and longest steps are taken on one block alone. */
  private static final int MANY_BLOCKS = 4;

  /** The optimiser stops when a step promises less deviance than this for each parameter. */
  private static final double TOLERANCE = 0.05;

  /** A sum of terms with a smaller share of the mixture than this is left out. */
  private static final double LEAST_MIXED = 0.15;

  private static final int MAX_STEPS = 60;

  public static KernelChoice of(
      DefaultSelection selection, Sample sample, boolean background, Workers workers) {
    Settings settings = selection.problem().settings();
    int rows = sample.inputs().scalingRows();
    List<Structures.Structure> structures =
        new Structures(selection, rows)
            .all().stream()
                .map(
                    plain -> background ? new BackgroundPrior(selection, rows).added(plain) : plain)
                .toList();
    int predictors = sample.family().predictors(sample.response());
    boolean cheap = !settings.kernel().interacting();
    List<Sample> blocks =
        selection
            .problem()
            .forKernels(sample)
            .blocks(
                cheap ? settings.kernel().exactRows() : BLOCK_ROWS,
                cheap ? 1 : Math.max(2, Math.round(MOST_BLOCKS / (float) predictors)),
                Indices.range(0, selection.variables().length))
            .stream()
            .map(block -> cheap ? block : block.withInputs(block.inputs().tabulating()))
            .toList();

    return mixed(
        workers.map(structures.size(), s -> fitted(structures.get(s), blocks, settings, workers)),
        settings.approximates(sample.count()) ? 0 : Math.sqrt(sample.count()));
  }

  /**
   * The best choice, with a share of the next one's terms if that is close. The share is logistic
   * in the deviances' difference over a temperature: the untempered evidence is overconfident,
   * since neither sum is the truth. At temperature 0 only the best is kept, since on many rows each
   * kernel costs much time.
   */
  private static KernelChoice mixed(List<KernelChoice> rivals, double temperature) {
    List<KernelChoice> ranked =
        rivals.stream().sorted(Comparator.comparingDouble(KernelChoice::deviance)).toList();
    KernelChoice best = ranked.get(0);
    if (ranked.size() == 1 || temperature == 0) {
      return best;
    }
    KernelChoice next = ranked.get(1);
    double share = 1 / (1 + Math.exp((next.deviance - best.deviance) / temperature));
    if (!(share > LEAST_MIXED)) {
      return best;
    }
    List<Component> terms = new ArrayList<>(best.covariance.amplified(1 - share).components());
    terms.addAll(next.covariance.amplified(share).components());
    return new KernelChoice(
        best.covariance.with(terms), best.family, best.deviance, best.converged);
  }

  private static KernelChoice fitted(
      Structures.Structure structure, List<Sample> given, Settings settings, Workers workers) {
    Sample first = given.get(0);
    Family tuned = tuned(first, structure.start(), workers);
    Likelihood likelihood =
        new Likelihood(
            given.stream().map(block -> block.withFamily(tuned)).toList(),
            structure.prior(),
            workers);
    Parameters free =
        Parameters.each(structure.start(), first, settings.fixed().lambda0().isPresent());
    Newton newton = Newton.to(TOLERANCE * Math.max(1, free.size()), MAX_STEPS);
    Covariance start = structure.start();
    if (given.size() >= MANY_BLOCKS) {
      Likelihood one =
          new Likelihood(likelihood.blocks().subList(0, 1), structure.prior(), workers);
      start = newton.minimise(one, free, one.at(start, Estimate.NONE)).covariance();
    }
    Newton.Result result = newton.run(likelihood, free, likelihood.at(start, Estimate.NONE));
    Estimate estimate = result.estimate();

    return new KernelChoice(
        estimate.covariance(),
        tuned,
        estimate.deviance()
            + structure.prior().laplacePenalty(estimate.covariance(), free, result.information()),
        estimate.converged());
  }

  /** The family with its dispersion or shape, if it has one, estimated around a first fit. */
  private static Family tuned(Sample block, Covariance start, Workers workers) {
    Family family = block.family().tuned(block.response(), block.weights(), block.start());
    for (int turn = 0; turn < 2 && !family.reported().isEmpty(); turn++) {
      family = Machine.exact(block.withFamily(family), start, workers).tunedFamily();
    }
    return family;
  }
}
