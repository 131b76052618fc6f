package ngk.internal.selection.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Places;
import ngk.internal.model.inference.Design;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.noise.SearchScale;
import ngk.internal.model.noise.VarianceSelection;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.Correlates;
import ngk.internal.selection.inclusion.Sampler;
import ngk.internal.selection.inclusion.State;
import ngk.internal.selection.inclusion.TermPool;
import ngk.internal.selection.inclusion.VariablePrior;
import ngk.internal.selection.problem.Experiment;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.propose.CandidateSet;
import ngk.internal.selection.propose.DetailProposer;
import ngk.internal.selection.propose.KernelProposer;
import ngk.internal.selection.propose.MarginalScan;
import ngk.internal.selection.propose.ModifierProposer;
import ngk.internal.selection.propose.PairProposer;
import ngk.internal.selection.propose.ProductProposer;
import ngk.internal.selection.propose.Proposer;
import ngk.internal.selection.propose.ResidualScan;
import ngk.internal.selection.propose.RuleProposer;
import ngk.internal.selection.terms.Bins;

/**
 * The default method's search for terms. In each round the proposers read the residuals of the best
 * terms so far, and a short chain looks for better ones among all the candidates. The result
 * depends on the data alone.
 */
public final class TermSearch {
  public static final int MOST_ROUNDS = 5;

  /**
   * The steps of a fit's progress: the rounds, the sampler, the kernels' scales and the posterior.
   */
  public static final int STEPS = MOST_ROUNDS + 3;

  /** A large model has at most this many rounds, and ends with one that brings no new variable. */
  private static final int MOST_LARGE_ROUNDS = 3;

  /** Rounds end when one raises the log posterior by less than this. */
  private static final double LEAST_GAIN = 5;

  /** The number of excluded variables whose main effects become candidates in one round. */
  private static final int MAIN_EFFECTS = 200;

  /**
   * The log posterior by which a log scale must win, since its shift was fitted to the response.
   */
  private static final double LOG_SCALE_COST = 3;

  private final Problem problem;
  private final Kernel kernel;
  private final int[] subsampleRows;
  private final Dataset subsample;
  private final Sample all;

  /** Whether the search has random effects that the final model will not have. */
  private final boolean moreEffects;

  private final Inputs inputs;
  private final VariablePrior prior;
  private final int[] smoothOnly;

  /**
   * The columns that are smooth maps, if the noise is spatial. They get main effects only, since
   * their products and rules could follow any field, or any slope that varies over the area.
   */
  private final int[] maps;

  private final MarginalScan marginal;
  private final List<Proposer> proposers = new ArrayList<>();
  private final Workers withProgress;
  private final Workers workers;

  /** {@code smoothOnly} are the variables that have {@link CopiedValues}. */
  public TermSearch(Problem problem, int[] smoothOnly, Workers withProgress) {
    this.problem = problem;
    this.kernel = problem.settings().kernel();
    this.withProgress = withProgress;
    this.workers = withProgress.quiet();
    Optional<Dataset> guarded =
        kernel.adaptive() ? RandomSlopes.withCurvature(problem.table()) : Optional.empty();
    this.moreEffects = guarded.isPresent();
    Dataset table = guarded.orElse(problem.table());
    int count = problem.columns().length;
    this.subsampleRows = RowSampler.of(table).sample(Problem.EXPLORED_ROWS);
    this.subsample = subsampleRows.length == table.rowCount() ? table : table.rows(subsampleRows);
    this.all =
        Sample.of(
            problem.searchFamily(),
            kernel.term(),
            table,
            count,
            subsample,
            Design.of(table, count));
    this.inputs = all.rows(subsampleRows).inputs();
    boolean designed = Experiment.isDesigned(problem);
    VariablePrior sparse =
        VariablePrior.of(problem.groups(), count, problem.unscreened(), problem.forced());
    this.prior = designed ? sparse.ofExperiment(table.rowCount()) : sparse;
    this.smoothOnly = smoothOnly;
    Places places = subsample.dependence().places();
    this.maps =
        Indices.where(
            places.count() == 0 ? 0 : count, j -> places.isMap(subsample.columns().get(j)));
    this.marginal = new MarginalScan(inputs, workers);
    // In an experiment, products of lines and squares span all that rules and joint kernels would.
    if (kernel.curved() && !designed) {
      proposers.add(new DetailProposer());
      proposers.add(new RuleProposer(new Bins(inputs), kernel.interacting() ? 3 : 1, workers));
    }
    if (kernel.interacting() && !designed) {
      proposers.add(new ModifierProposer(problem.forced()));
    }
    if (kernel.interacting()) {
      proposers.add(new ProductProposer(workers));
    }
    if (kernel.interacting() && designed) {
      proposers.add(new PairProposer());
    }
  }

  /**
   * The first round on one scale of the response.
   *
   * @param subLikelihoods the likelihood of each class or cause, or else the only one, on all rows
   * @param scan the scan of the null model's residuals, that is, of the response itself
   */
  private record FirstRound(
      SearchScale scale, List<Sample> subLikelihoods, ResidualScan scan, Round round) {}

  public SearchResult run() {
    // The first round runs on each scale of the response, and the likelier scale goes on.
    FirstRound initial =
        problem.searchScales().stream()
            .map(this::firstRound)
            .max(Comparator.comparingDouble(this::evidence))
            .orElseThrow();
    Round round = laterRounds(withSlopesFixed(initial.round()));
    List<WorkingModel> fits = refitted(round);

    // On many rows, the rounds so far saw only a subsample. The terms are then judged again on all
    // rows.
    AllRows onAllRows =
        subsampleRows.length == all.count()
            ? AllRows.withoutSubsampling(withNearDuplicates(round))
            : AllRows.of(
                all,
                initial.subLikelihoods(),
                fits,
                round,
                scan(fits, round.best()),
                kernel,
                workers);
    withProgress.advanced(MOST_ROUNDS, STEPS);
    SearchEstimates estimates =
        SearchEstimates.of(
            initial.round(), round, onAllRows.round(), fits, moreEffects, smoothOnly);
    int[] included = Indices.union(onAllRows.round().best().variables(), problem.forced());
    return new SearchResult(
        onAllRows.round(),
        estimates,
        onAllRows.noise().with(problem.settings().family()).with(initial.scale().transform()),
        initial.scan().tests().stream().mapToDouble(MarginalScan.Test::gain).toArray(),
        new ShapeSearch(problem, fits, round.best(), initial.scale(), smoothOnly),
        DetailSearch.of(problem, fits, included, estimates.strengths(), workers),
        Constraints.of(problem, fits.get(0), round.best(), workers));
  }

  private FirstRound firstRound(SearchScale scale) {
    List<Sample> subLikelihoods =
        WorkingModel.subLikelihoods(scale.applied(all, problem.table())).stream()
            .filter(
                subLikelihood ->
                    Vectors.sum(Vectors.take(subLikelihood.weights(), subsampleRows)) > 0)
            .toList();
    // All sub-likelihoods share the features of the subsample.
    List<WorkingModel> fits =
        workers.map(
            subLikelihoods.size(),
            c ->
                WorkingModel.of(
                    subLikelihoods.get(c).rows(subsampleRows).withInputs(inputs),
                    !prior.isExperiment(),
                    workers));
    ResidualScan scan = scan(fits, State.EMPTY);
    CandidateSet candidateSet =
        CandidateSet.of(proposals(proposers, scan), scan.strongest(MAIN_EFFECTS), kernel, scan);
    return new FirstRound(
        scale, subLikelihoods, scan, withPilotChain(candidateSet, fits, State.EMPTY, 0));
  }

  /**
   * Returns the first round, or a better one that starts with a main effect for each column that
   * has random slopes. Under the null model the slopes' variance takes up such an effect, and hides
   * it.
   */
  private Round withSlopesFixed(Round first) {
    int[] hidden =
        Indices.minus(
            RandomSlopes.variables(subsample, problem.columns().length), first.best().variables());
    if (hidden.length == 0) {
      return first;
    }
    Covariance start = RandomSlopes.withMainEffects(first.best(), hidden, inputs, kernel);
    List<WorkingModel> fits = first.fits().stream().map(fit -> fit.refitted(start)).toList();
    Round second = withPilotChain(first.candidateSet(), fits, first.best(), 0);
    return Indices.common(hidden, second.best().variables()).length > 0 ? second : first;
  }

  private double evidence(FirstRound initial) {
    return initial.round().best().logPosterior()
        + initial.scale().logJacobian(subsample)
        - (initial.scale().transform().any() ? LOG_SCALE_COST : 0);
  }

  /**
   * Runs rounds while they raise the log posterior enough. The joint kernel is fitted again only
   * when many variables are new.
   */
  private Round laterRounds(Round first) {
    Round round = first;
    int[] seenByKernel = new int[0];
    // The quadratic approximation of a likelihood needs one more round to settle.
    int leastRounds = 2 + all.family().solver().extraSteps();
    for (int index = 1;
        index < MOST_ROUNDS && (index < leastRounds || round.gain() > LEAST_GAIN);
        index++) {
      withProgress.advanced(index, STEPS);
      int[] included = round.best().variables();
      boolean joint =
          kernel.interacting()
              && !prior.isExperiment()
              && (index == 1 || Indices.minus(included, seenByKernel).length > included.length / 4);
      round = nextRound(round, joint, index);
      if (round.pilot().settled().length > 0
          && (index + 1 >= MOST_LARGE_ROUNDS
              || Indices.minus(round.best().variables(), included).length == 0)) {
        // A large model gains from every further term, which says nothing more about the variables.
        break;
      }
      seenByKernel = joint ? Indices.union(included, round.best().variables()) : seenByKernel;
    }
    return round;
  }

  /**
   * Returns the last round, repeated without new proposals if a term from which a chain will start
   * lacks the versions with its variables' near duplicates. Without those versions the chain could
   * not leave the one near duplicate that the term holds.
   */
  private Round withNearDuplicates(Round lastRound) {
    Correlates correlates = lastRound.candidateSet().correlates();
    if (Arrays.stream(lastRound.best().variables())
        .allMatch(j -> correlates.nearDuplicates(j).length == 0)) {
      return lastRound;
    }
    List<List<CandidateTerm>> kept =
        lastRound.kept(problem.groups(), lastRound.sampler().rival().best());
    Set<CandidateTerm> candidates = Set.copyOf(lastRound.sampler().pool().candidates());
    return kept.stream().allMatch(candidates::containsAll)
        ? lastRound
        : withPilotChain(
            lastRound.candidateSet().with(kept), lastRound.fits(), lastRound.best(), MOST_ROUNDS);
  }

  private Round nextRound(Round before, boolean joint, int index) {
    List<WorkingModel> fits = refitted(before);
    ResidualScan scan = scan(fits, before.best());
    List<Proposer> active = new ArrayList<>(proposers);
    if (joint) {
      active.add(
          0,
          new KernelProposer(
              fits.stream().map(WorkingModel::workingSample).map(problem::forKernels).toList(),
              workers));
    }
    List<List<CandidateTerm>> alternativeSets = new ArrayList<>(before.kept(problem.groups()));
    alternativeSets.addAll(proposals(active, scan));
    int[] mainEffects = Indices.union(scan.strongest(MAIN_EFFECTS), before.occasionalMainEffects());
    return withPilotChain(
        CandidateSet.of(alternativeSets, mainEffects, kernel, scan), fits, before.best(), index);
  }

  /**
   * Returns the fits of a round's best terms. An included column with missing values is always
   * tested for an effect on the noise variance.
   */
  private List<WorkingModel> refitted(Round round) {
    int[] incomplete = Arrays.stream(round.best().variables()).filter(inputs::hasMissing).toArray();
    VarianceSelection.Suspects suspects =
        magnitudes -> Indices.union(marginal.suspects(magnitudes), incomplete);
    return workers.map(
        round.fits().size(),
        c -> round.fits().get(c).refitted(round.best().covariance(), suspects));
  }

  private VariablePrior prior(List<WorkingModel> fits) {
    return prior.leavingUnexplained(
        fits.stream().mapToDouble(WorkingModel::unexplained).average().orElseThrow());
  }

  private ResidualScan scan(List<WorkingModel> fits, State best) {
    return ResidualScan.of(
        marginal,
        inputs,
        problem.groups(),
        prior(fits),
        Indices.union(best.variables(), prior.forced()),
        fits.stream().map(WorkingModel::residuals).toList());
  }

  private List<List<CandidateTerm>> proposals(List<Proposer> active, ResidualScan scan) {
    return workers.map(active.size(), p -> active.get(p).propose(scan)).stream()
        .flatMap(List::stream)
        .filter(alternatives -> CopiedValues.allow(smoothOnly, alternatives.get(0)))
        .filter(alternatives -> Indices.common(alternatives.get(0).variables(), maps).length == 0)
        .toList();
  }

  /**
   * Runs one round on a set of candidate terms: a short chain looks for the best subset of them.
   */
  private Round withPilotChain(
      CandidateSet candidateSet, List<WorkingModel> fits, State start, int index) {
    TermPool pool =
        new TermPool(
            candidateSet.alternativeSets(),
            inputs,
            fits.get(0).sample().design(),
            fits.stream().map(WorkingModel::regression).toList(),
            workers);
    Sampler sampler = new Sampler(pool, prior(fits), candidateSet.correlates(), workers);
    return new Round(candidateSet, sampler, sampler.pilot(start, index), fits);
  }
}
