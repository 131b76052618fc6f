package ngk.internal.fit.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.People;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Estimate;
import ngk.internal.model.inference.Likelihood;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Newton;
import ngk.internal.model.inference.Parameters;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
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
   * Where follow-up is cut into pieces, a block grows to hold as many people, by at most this
   * factor.
   */
  private static final double MOST_PIECES = 2.5;

  /**
   * The most blocks. Several predictors divide this number between them, since each block is fitted
   * once for each predictor.
   */
  private static final int MOST_BLOCKS = 8;

  /** The most blocks if local detail will follow, which makes up for rougher scales. */
  private static final int BLOCKS_WITH_DETAIL = 3;

  /** From this many blocks, the first and longest steps are taken on one block alone. */
  private static final int MANY_BLOCKS = 4;

  /** The optimiser stops when a step promises less deviance than this for each parameter. */
  private static final double TOLERANCE = 0.05;

  /** A sum of terms with a smaller share of the mixture than this is left out. */
  private static final double LEAST_MIXED = 0.15;

  /** The largest share of the background alone, so that the selected variables keep an effect. */
  private static final double MOST_DENSE = 0.98;

  /** Classes begin to be separated when their fitted log odds have this variance. */
  private static final double SEPARATED = 1.5;

  private static final double MOST_AMPLIFIED = 20;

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
    List<Sample> blocks = blocks(selection, sample);
    double temperature = settings.approximates(sample.count()) ? 0 : Math.sqrt(sample.count());
    List<KernelChoice> fits =
        workers.map(structures.size(), s -> fitted(structures.get(s), blocks, settings, workers));
    KernelChoice sparse = mixed(fits, temperature);
    boolean free = settings.kernel().adaptive() && settings.fixed().lambda0().isEmpty();
    return background && free && selection.problem().isWide()
        ? sparse.besideBackgroundAlone(selection, blocks, 2 * temperature, workers)
        : sparse;
  }

  /** The blocks of rows on which the hyperparameters are fitted. */
  private static List<Sample> blocks(DefaultSelection selection, Sample sample) {
    Problem problem = selection.problem();
    Kernel kernel = problem.settings().kernel();
    Sample rows = problem.forKernels(sample);
    int[] variables = Indices.range(0, selection.variables().length);
    if (!kernel.interacting()) {
      return rows.blocks(kernel.exactRows(), 1, variables);
    }
    Dataset table = problem.table();
    double pieces =
        Vectors.clamp(
            Vectors.sum(table.weights()) / Vectors.sum(People.weights(table)), 1, MOST_PIECES);
    double cost = sample.family().predictors(sample.response()) * pieces * pieces;
    return rows
        .blocks(
            (int) (BLOCK_ROWS * pieces),
            (int)
                Math.max(
                    2,
                    Math.round(
                        (selection.detail().kernel().isPresent() ? BLOCKS_WITH_DETAIL : MOST_BLOCKS)
                            / cost)),
            variables)
        .stream()
        .map(block -> block.withInputs(block.inputs().tabulating()))
        .toList();
  }

  /**
   * This choice for a wide table, blended with the background alone. The best of many columns fits
   * well by chance too, so the selected variables first pay for the search.
   */
  private KernelChoice besideBackgroundAlone(
      DefaultSelection selection, List<Sample> blocks, double temperature, Workers workers) {
    if (selection.variables().length == 0) {
      return forSeparatedClasses(blocks.get(0), workers);
    }
    Problem problem = selection.problem();
    int rows = blocks.get(0).inputs().scalingRows();
    Structures.Structure alone =
        new BackgroundPrior(selection, rows).alone(new Structures(selection, rows).empty());
    KernelChoice dense = fitted(alone, blocks, problem.settings(), workers);
    double logChoices =
        IntStream.range(0, selection.variables().length - problem.forced().length)
            .mapToDouble(i -> Math.log((problem.unscreened() - i) / (i + 1.0)))
            .sum();
    double lead = dense.deviance - deviance - 2 * logChoices;
    double share = Math.min(MOST_DENSE, 1 / (1 + Math.exp(lead / temperature)));
    return share > LEAST_MIXED
        ? blended(dense.forSeparatedClasses(blocks.get(0), workers), share)
        : this;
  }

  /**
   * This choice, with more variance if it nearly separates classes. Laplace's approximation then
   * understates the evidence for a large variance.
   */
  private KernelChoice forSeparatedClasses(Sample block, Workers workers) {
    if (!block.response().isLabels()) {
      return this;
    }
    double[] eta = Machine.exact(block.withFamily(family), covariance, workers).eta()[0];
    double spread = Vectors.sumOfSquares(Vectors.centred(eta)) / eta.length;
    double multiplier = Vectors.clamp(Math.pow(spread / SEPARATED, 2), 1, MOST_AMPLIFIED);
    return new KernelChoice(covariance.amplified(multiplier), family, deviance, converged);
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
    return share > LEAST_MIXED ? best.blended(next, share) : best;
  }

  /** This choice with a share of its covariance replaced by another's. */
  private KernelChoice blended(KernelChoice other, double share) {
    List<Component> terms = new ArrayList<>(covariance.amplified(1 - share).components());
    terms.addAll(other.covariance.amplified(share).components());
    return new KernelChoice(covariance.with(terms), family, deviance, converged);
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
    Parameters each =
        Parameters.each(structure.start(), first, settings.fixed().lambda0().isPresent());
    // Random blocks hold few close places, so they keep the search's estimate of spatial noise.
    Parameters free =
        first.inputs().dependence().spatial() && given.size() > 1
            ? each.withoutDependence(structure.start())
            : each;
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
