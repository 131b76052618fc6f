package ngk.internal.selection.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import ngk.internal.data.sampling.RowSampler;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.inference.Design;
import ngk.internal.model.inference.Sample;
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
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.propose.CandidateSet;
import ngk.internal.selection.propose.DetailProposer;
import ngk.internal.selection.propose.KernelProposer;
import ngk.internal.selection.propose.MarginalScan;
import ngk.internal.selection.propose.ProductProposer;
import ngk.internal.selection.propose.Proposer;
import ngk.internal.selection.propose.ResidualScan;
import ngk.internal.selection.propose.RuleProposer;
import ngk.internal.selection.terms.Bins;

/**
 * The default method's search for terms. In each round the proposers read the residuals of the best
 * terms so far, and a short chain looks for better ones among all that are on offer. The result
 * depends on the data alone.
 */
public final class TermSearch {
  public static final int MOST_ROUNDS = 5;

  /**
   * The steps of a fit's progress: the rounds, the sampler, the kernels' scales and the posterior.
   */
  public static final int STEPS = MOST_ROUNDS + 3;

  /** Rounds end when one raises the log posterior by less than this. */
  private static final double LEAST_GAIN = 5;

  /** The outsiders whose main effects are offered in one round. */
  private static final int MAIN_EFFECTS = 200;

  private final Problem problem;
  private final Kernel kernel;
  private final int[] exploredRows;
  private final Dataset explored;
  private final Sample all;
  private final Inputs inputs;
  private final VariablePrior prior;
  private final MarginalScan marginal;
  private final List<Proposer> proposers = new ArrayList<>();
  private final Workers watched;
  private final Workers workers;

  public TermSearch(Problem problem, Workers watched) {
    this.problem = problem;
    this.kernel = problem.settings().kernel();
    this.watched = watched;
    this.workers = watched.quiet();
    Dataset table = problem.table();
    int count = problem.columns().length;
    this.exploredRows = RowSampler.of(table).sample(Problem.EXPLORED_ROWS);
    this.explored = exploredRows.length == table.rowCount() ? table : table.rows(exploredRows);
    this.all =
        Sample.of(
            problem.searchFamily(), kernel.term(), table, count, explored, Design.of(table, count));
    this.inputs = all.rows(exploredRows).inputs();
    this.prior = VariablePrior.of(problem.groups(), count, problem.unscreened(), problem.forced());
    this.marginal = new MarginalScan(inputs, workers);
    if (kernel.curved()) {
      proposers.add(new DetailProposer());
      proposers.add(new RuleProposer(new Bins(inputs), kernel.interacting() ? 3 : 1, workers));
    }
    if (kernel.interacting()) {
      proposers.add(new ProductProposer(workers));
    }
  }

  /**
   * The first round on one scale of the response.
   *
   * @param parts those of the likelihood, on all rows
   * @param scan that of the response itself
   */
  private record Opening(SearchScale scale, List<Sample> parts, ResidualScan scan, Round round) {}

  public SearchResult run() {
    // The first round runs on each scale of the response, and the likelier scale goes on.
    Opening opening =
        problem.searchScales().stream()
            .map(this::firstRound)
            .max(Comparator.comparingDouble(this::evidence))
            .orElseThrow();
    Round round = laterRounds(opening.round());
    List<WorkingModel> fits = refitted(round);
    // On many rows, those rounds saw only some. The terms are then judged again on all.
    AllRows onAllRows =
        exploredRows.length == all.count()
            ? AllRows.explored(withTwins(round))
            : AllRows.of(
                all, opening.parts(), fits, round, scan(fits, round.best()), kernel, workers);
    watched.advanced(MOST_ROUNDS, STEPS);
    return new SearchResult(
        onAllRows.round(),
        SearchEstimates.of(opening.round(), round, onAllRows.round(), fits),
        onAllRows.noise().with(problem.settings().family()).with(opening.scale().transform()),
        opening.scan().tests().stream().mapToDouble(MarginalScan.Test::gain).toArray(),
        new ShapeSearch(problem, fits, round.best(), opening.scale()));
  }

  private Opening firstRound(SearchScale scale) {
    List<Sample> parts =
        WorkingModel.parts(scale.applied(all, problem.table())).stream()
            .filter(part -> Vectors.sum(Vectors.take(part.weights(), exploredRows)) > 0)
            .toList();
    // All parts share the features of the explored rows.
    List<WorkingModel> fits =
        workers.map(
            parts.size(),
            c -> WorkingModel.of(parts.get(c).rows(exploredRows).withInputs(inputs), workers));
    ResidualScan scan = scan(fits, State.EMPTY);
    CandidateSet offer =
        CandidateSet.of(proposals(proposers, scan), scan.strongest(MAIN_EFFECTS), kernel, scan);
    return new Opening(scale, parts, scan, withPilotChain(offer, fits, State.EMPTY, 0));
  }

  private double evidence(Opening opening) {
    return opening.round().best().logPosterior() + opening.scale().logJacobian(explored);
  }

  /**
   * Runs rounds while they gain. The joint kernel is fitted again only when many variables are new.
   */
  private Round laterRounds(Round first) {
    Round round = first;
    int[] seenByKernel = new int[0];
    // The quadratic approximation of a likelihood needs one more round to settle.
    int leastRounds = 2 + all.family().solver().extraSteps();
    for (int index = 1;
        index < MOST_ROUNDS && (index < leastRounds || round.gain() > LEAST_GAIN);
        index++) {
      watched.advanced(index, STEPS);
      int[] members = round.best().variables();
      boolean joint =
          kernel.interacting()
              && (index == 1 || Indices.minus(members, seenByKernel).length > members.length / 4);
      round = nextRound(round, joint, index);
      seenByKernel = joint ? Indices.union(members, round.best().variables()) : seenByKernel;
    }
    return round;
  }

  /**
   * The last round, repeated without new proposals if a term from which a chain will start lacks
   * its twins. That chain could not leave the one near copy that the term holds.
   */
  private Round withTwins(Round last) {
    Correlates correlates = last.offer().correlates();
    if (Arrays.stream(last.best().variables())
        .allMatch(j -> correlates.nearDuplicates(j).length == 0)) {
      return last;
    }
    List<List<CandidateTerm>> kept = last.kept(problem.groups(), last.sampler().rival().best());
    Set<CandidateTerm> offered = Set.copyOf(last.sampler().pool().candidates());
    return kept.stream().allMatch(offered::containsAll)
        ? last
        : withPilotChain(last.offer().with(kept), last.fits(), last.best(), MOST_ROUNDS);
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
    List<List<CandidateTerm>> sites = new ArrayList<>(before.kept(problem.groups()));
    sites.addAll(proposals(active, scan));
    int[] mainEffects = Indices.union(scan.strongest(MAIN_EFFECTS), before.contenders());
    return withPilotChain(
        CandidateSet.of(sites, mainEffects, kernel, scan), fits, before.best(), index);
  }

  /**
   * The fits of a round's best terms. A column with holes is always suspected of moving the noise.
   */
  private List<WorkingModel> refitted(Round round) {
    int[] holed = Arrays.stream(round.best().variables()).filter(inputs::hasMissing).toArray();
    VarianceSelection.Suspects suspects = sizes -> Indices.union(marginal.suspects(sizes), holed);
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
        .toList();
  }

  /** A round on an offer of terms: a short chain looks for the best set among them. */
  private Round withPilotChain(
      CandidateSet offer, List<WorkingModel> fits, State start, int index) {
    TermPool pool =
        new TermPool(
            offer.alternativeSets(),
            inputs,
            fits.get(0).sample().design(),
            fits.stream().map(WorkingModel::regression).toList(),
            workers);
    Sampler sampler = new Sampler(pool, prior(fits), offer.correlates(), workers);
    return new Round(offer, sampler, sampler.pilot(start, index), fits);
  }
}
