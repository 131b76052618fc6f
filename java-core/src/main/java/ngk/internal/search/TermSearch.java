package ngk.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import ngk.internal.data.Dataset;
import ngk.internal.family.Warp;
import ngk.internal.inclusion.Channel;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Sampler;
import ngk.internal.inclusion.SetPrior;
import ngk.internal.inclusion.Space;
import ngk.internal.inclusion.State;
import ngk.internal.inclusion.Tuning;
import ngk.internal.inference.Blocks;
import ngk.internal.inference.Design;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.Kernel;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.problem.Problem;
import ngk.internal.propose.DetailProposer;
import ngk.internal.propose.FullScan;
import ngk.internal.propose.KernelProposer;
import ngk.internal.propose.MarginalScan;
import ngk.internal.propose.Offer;
import ngk.internal.propose.ProductProposer;
import ngk.internal.propose.Proposer;
import ngk.internal.propose.ResidualScan;
import ngk.internal.propose.RuleProposer;
import ngk.internal.terms.Bins;

/**
 * The default method's search for terms. In each round the proposers read the residuals of the best
 * terms so far, and a short chain looks for better ones among all that are on offer. The result
 * depends on the data alone.
 */
public final class TermSearch {
  private final Problem problem;
  private final Kernel kernel;
  private final Dataset reference;
  private final int[] explored;
  private final SetPrior prior;
  private final Workers watched;
  private final Workers workers;
  private final Sample all;
  private final Inputs inputs;
  private final MarginalScan scan;
  private final List<Proposer> proposers = new ArrayList<>();

  public TermSearch(Problem problem, Workers watched) {
    this.problem = problem;
    this.kernel = problem.settings().kernel();
    this.watched = watched;
    this.workers = watched.quiet();
    Dataset table = problem.table();
    int count = problem.columns().length;
    this.explored = Blocks.first(table.dependence(), table.rowCount(), Tuning.EXPLORED_ROWS);
    this.reference = explored.length == table.rowCount() ? table : table.rows(explored);
    this.all =
        Sample.of(
            problem.searchFamily(),
            kernel.term(),
            table,
            count,
            reference,
            Design.of(table, count));
    this.inputs = all.rows(explored).inputs();
    this.prior =
        SetPrior.of(problem.groups(), count, problem.unscreened()).forcing(problem.forced());
    this.scan = new MarginalScan(inputs, workers);
    if (kernel.curved()) {
      proposers.add(new DetailProposer());
      proposers.add(new RuleProposer(new Bins(inputs), kernel.interacting() ? 3 : 1, workers));
    }
    if (kernel.interacting()) {
      proposers.add(new ProductProposer(workers));
    }
  }

  /** One scale of the response, and how far the search on it has got. */
  private record Track(SearchScale scale, List<Sample> parts, Round round, double[] marginal) {}

  public Proposal run() {
    Track track =
        problem.warps().stream()
            .map(this::begun)
            .max(
                Comparator.comparingDouble(
                    own -> own.round().best().logPosterior() + own.scale().logJacobian(reference)))
            .orElseThrow();
    Round round = track.round();
    int[] kernelPool = null;
    // A likelihood's stand-in needs one more round to settle.
    int leastRounds = all.family().leastSquares() ? 2 : 3;
    for (int index = 1;
        index < Tuning.MOST_ROUNDS && (index < leastRounds || round.gain() > Tuning.ROUND_GAIN);
        index++) {
      watched.advanced(index, Tuning.MOST_ROUNDS + 3);
      int[] members = round.best().variables();
      boolean joint =
          kernel.interacting()
              && (kernelPool == null
                  || Indices.minus(members, kernelPool).length > members.length / 4);
      List<WorkingModel> fits = refitted(round);
      round = next(fits, clues(fits, round.best()), round, joint, index);
      kernelPool = joint ? Indices.union(members, round.best().variables()) : kernelPool;
    }
    List<WorkingModel> parts = refitted(round);
    List<Sample> whole = track.parts();
    boolean sampled = explored.length < all.count();
    List<double[]> links =
        IntStream.range(0, sampled ? parts.size() : 0)
            .mapToObj(c -> parts.get(c).link(whole.get(c)))
            .toList();
    UnequalNoise noise =
        sampled ? parts.get(0).noise(whole.get(0), links.get(0)) : parts.get(0).noise();
    Round last = sampled ? onAllRows(whole, links, noise, parts, round) : settled(parts, round);
    watched.advanced(Tuning.MOST_ROUNDS, Tuning.MOST_ROUNDS + 3);
    return new Proposal(
        last,
        SearchEstimates.of(track.round(), round, last, parts),
        track.scale().warp(),
        noise,
        track.marginal(),
        new ShapeSearch(problem, parts, round.best(), track.scale()));
  }

  private Track begun(Warp warp) {
    SearchScale scale = SearchScale.of(warp, problem.table());
    List<Sample> parts =
        WorkingModel.parts(scale.of(all, problem.table())).stream()
            .filter(part -> Vectors.sum(Vectors.take(part.weights(), explored)) > 0)
            .toList();
    List<WorkingModel> fits =
        workers.map(parts.size(), c -> WorkingModel.of(onExplored(parts.get(c)), workers));
    ResidualScan clues = clues(fits, State.EMPTY);
    return new Track(
        scale,
        parts,
        next(fits, clues, null, false, 0),
        clues.signs().stream().mapToDouble(MarginalScan.Sign::gain).toArray());
  }

  /** All parts share the features of the explored rows. */
  private Sample onExplored(Sample part) {
    return part.rows(explored).withInputs(inputs);
  }

  private List<WorkingModel> refitted(Round round) {
    int[] holed = Arrays.stream(round.best().variables()).filter(inputs::hasMissing).toArray();
    return workers.map(
        round.parts().size(),
        c ->
            round
                .parts()
                .get(c)
                .refitted(
                    round.best().covariance(),
                    sizes -> Indices.union(scan.suspects(sizes), holed)));
  }

  private SetPrior prior(List<WorkingModel> parts) {
    return prior.leaving(
        parts.stream().mapToDouble(WorkingModel::unexplained).average().orElseThrow());
  }

  private ResidualScan clues(List<WorkingModel> parts, State best) {
    return ResidualScan.of(
        scan,
        inputs,
        problem.groups(),
        prior(parts),
        Indices.union(best.variables(), prior.forced()),
        parts.stream().map(WorkingModel::residuals).toList());
  }

  /** A round of proposals; {@code before} is null in the first. */
  private Round next(
      List<WorkingModel> parts, ResidualScan clues, Round before, boolean joint, int index) {
    State best = before == null ? State.EMPTY : before.best();

    List<Proposer> heard = new ArrayList<>(proposers);
    if (joint) {
      heard.add(
          0,
          new KernelProposer(
              parts.stream().map(WorkingModel::leastSquares).map(problem::forKernels).toList(),
              scan,
              workers));
    }
    List<List<List<Form>>> proposed = workers.map(heard.size(), p -> heard.get(p).propose(clues));
    List<List<Form>> sites =
        new ArrayList<>(before == null ? List.of() : before.kept(problem.groups()));
    proposed.forEach(sites::addAll);
    int[] variables =
        Indices.union(
            clues.strongest(Tuning.MAINS), before == null ? new int[0] : before.contenders());
    List<State> starts = new ArrayList<>(List.of(best));
    if (joint && !proposed.get(0).isEmpty()) {
      // The small terms that are in leave a kernel little to gain, so it also gets a fresh start.
      starts.add(
          new State(
              proposed.get(0).stream().map(site -> new State.Chosen(site.get(0), 0, 1)).toList(),
              0));
    }
    return judged(
        Offer.of(sites, variables, clues.members(), kernel, clues, scan), parts, starts, index);
  }

  private Round judged(Offer offer, List<WorkingModel> parts, List<State> starts, int index) {
    Space space =
        new Space(
            offer.sites(),
            inputs,
            parts.get(0).sample().design(),
            parts.stream().map(WorkingModel::channel).toList(),
            workers);
    Sampler sampler = new Sampler(space, prior(parts), offer.correlates(), workers);
    return new Round(offer, sampler, sampler.pilot(starts, index), parts);
  }

  /** The last round, or one more without proposals if a term that is in still lacks its twins. */
  private Round settled(List<WorkingModel> parts, Round round) {
    List<List<Form>> kept = round.kept(problem.groups());
    if (Set.copyOf(round.sampler().space().forms())
        .containsAll(kept.stream().flatMap(List::stream).toList())) {
      return round;
    }
    ResidualScan clues = clues(parts, round.best());
    int[] variables = Indices.union(clues.strongest(Tuning.MAINS), round.contenders());
    return judged(
        Offer.of(kept, variables, clues.members(), kernel, clues, scan),
        parts,
        List.of(round.best()),
        Tuning.MOST_ROUNDS);
  }

  /** Judges on all rows the terms that were kept, and those that only all rows reveal. */
  private Round onAllRows(
      List<Sample> whole,
      List<double[]> links,
      UnequalNoise noise,
      List<WorkingModel> parts,
      Round round) {
    List<Channel> channels =
        IntStream.range(0, parts.size())
            .mapToObj(c -> parts.get(c).channel(whole.get(c), noise, links.get(c)))
            .toList();
    ResidualScan clues = clues(parts, round.best());
    FullScan full = FullScan.of(all, channels, links, clues, kernel, workers);
    Set<Form> idle = round.idle();
    List<List<Form>> sites = new ArrayList<>(full.sites());
    round.kept(problem.groups()).stream()
        .map(site -> site.stream().filter(form -> !idle.contains(form)).toList())
        .forEach(sites::add);
    int[] close =
        Arrays.stream(clues.members())
            .flatMap(
                j ->
                    Arrays.stream(
                        Indices.first(
                            round.offer().correlates().of(j, Tuning.PURITY), Tuning.TWINS)))
            .toArray();
    Offer offer =
        Offer.of(
            sites, Indices.union(full.variables(), close), clues.members(), kernel, clues, scan);
    Sampler sampler =
        new Sampler(
            new Space(offer.sites(), all.inputs(), all.design(), channels, workers),
            prior(parts),
            offer.correlates(),
            workers);
    return new Round(
        offer, sampler, sampler.pilot(List.of(round.best()), Tuning.MOST_ROUNDS), parts);
  }
}
