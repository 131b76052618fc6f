package ngk.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import ngk.internal.family.Family;
import ngk.internal.garrote.GarrotePath;
import ngk.internal.garrote.PathPlan;
import ngk.internal.inference.Estimate;
import ngk.internal.inference.Likelihood;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Newton;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Covariance;
import ngk.internal.kernel.Groups;
import ngk.internal.linalg.Indices;
import ngk.internal.parallel.Workers;

/**
 * The refined method: the garrote path, a joint fit and scans of the residuals propose sets of
 * variables, and the penalised restricted likelihood decides.
 *
 * @param candidates the number of variables before any screening
 * @param limit the most variables to select
 * @param approximate whether to search on blocks of rows
 */
public record Refinement(
    Groups groups,
    int candidates,
    int limit,
    PathPlan plan,
    double rho,
    double lambda0,
    boolean approximate,
    long seed) {
  /** Up to this many rows a Gaussian kernel is fitted exactly by default. */
  public static final int EXACT_ROWS = 1200;

  /** The same for the linear and additive kernels. */
  public static final int EXACT_FEATURE_ROWS = 5000;

  /** The path takes this many of the most promising variables. */
  private static final int PATH_POOL = 200;

  private static final int STAGES = 4;

  /**
   * What the method found.
   *
   * @param importance for each selected variable, how much the score worsens without it
   * @param rejected for the nearest other variables, how much the score worsens with each
   * @param downweighted whether outlying rows had lower weights while variables were chosen
   */
  public record Result(
      GarrotePath path,
      Covariance covariance,
      Map<Integer, Double> importance,
      Map<Integer, Double> rejected,
      boolean converged,
      boolean downweighted) {}

  public Result run(Sample sample, Workers watched) {
    Workers workers = watched.quiet();
    List<Sample> blocks = approximate ? Blocks.of(sample, seed) : List.of(sample);
    int rows = blocks.stream().mapToInt(Sample::count).sum();
    StartingValues starts = new StartingValues(groups, sample.inputs(), lambda0);
    Scorer scorer =
        new Scorer(
            new Likelihood(blocks, workers), new Penalty(groups, candidates, rows, limit), starts);
    Scans scans = new Scans(blocks, groups, workers);
    Search search = new Search(scorer, scans, scorer.empty());
    search.grow();
    watched.advanced(1, STAGES);
    GarrotePath path = consult(search, scorer, scans);
    watched.advanced(2, STAGES);
    Search last =
        sample.family() == Family.GAUSSIAN ? new RobustSearch(scorer, scans).run(search) : search;
    watched.advanced(3, STAGES);
    Estimate polished =
        scorer.run(
            Newton.to(1e-3, 100),
            scorer.likelihood().at(last.best().covariance(), last.best().estimate()));
    Covariance covariance = polished.covariance();
    if (approximate) {
      Penalty whole = new Penalty(groups, candidates, sample.count(), limit);
      covariance =
          new AllRows(sample, new Scorer(scorer.likelihood(), whole, starts), seed)
              .complete(covariance, last.importance());
      Arrays.stream(covariance.variables()).forEach(last.rejected()::remove);
    }
    boolean converged = polished.converged() && last.settled();
    return new Result(
        path, covariance, last.importance(), last.rejected(), converged, !last.equals(search));
  }

  /** Finishes the search while the path and the joint fit are found, then hears their proposals. */
  private GarrotePath consult(Search search, Scorer scorer, Scans scans) {
    Scored grown = search.best();
    List<Machine> machines =
        scorer.likelihood().at(grown.covariance(), grown.estimate()).machines();
    Scans.Findings findings = scans.new Findings(machines, grown.variables());
    Sample first = scorer.likelihood().blocks().get(0);
    Groups pool = groups.restricted(Indices.union(findings.pool(PATH_POOL)));
    GarrotePath[] path = new GarrotePath[1];
    Scored[] joint = new Scored[1];
    scorer
        .workers()
        .together(
            () ->
                path[0] = GarrotePath.of(first, pool, plan, rho, lambda0, false, scorer.workers()),
            () -> joint[0] = JointFit.propose(scorer, findings.pool(JointFit.POOL)),
            () -> search.finish(true));
    if (Indices.minus(joint[0].variables(), search.best().variables()).length > 0) {
      Search rival =
          new Search(scorer, scans, scorer.optimised(joint[0], Double.POSITIVE_INFINITY));
      rival.grow();
      search.offer(rival.best());
    } else {
      search.offer(joint[0]);
    }
    int[] members = search.best().variables();
    int[] early = Indices.minus(Indices.first(path[0].entryOrder(), members.length + 2), members);
    if (early.length > 0) {
      search.propose(Candidate.smooth(early));
    }
    search.finish(false);
    return path[0];
  }
}
