package ngk.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import ngk.internal.inclusion.CandidateTerm;
import ngk.internal.inclusion.Sampler;
import ngk.internal.inclusion.TermPool;
import ngk.internal.inclusion.WorkingRegression;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Kernel;
import ngk.internal.linalg.Indices;
import ngk.internal.parallel.Workers;
import ngk.internal.propose.FullScan;
import ngk.internal.propose.Offer;
import ngk.internal.propose.ResidualScan;

/** The search's last round, and the noise that it assumed, on all rows of the table. */
record AllRows(Round round, NoiseWeights noise) {
  /** For a table whose rows were all explored. */
  static AllRows explored(Round last) {
    return new AllRows(last, last.fits().get(0).noise());
  }

  /**
   * For a table of which only some rows were explored: judges on all of them the terms that were
   * kept, and those that only all rows reveal.
   *
   * @param parts those of the likelihood, on all rows
   * @param fits those parts' fits to the explored rows
   * @param scan that of the fits' residuals
   */
  static AllRows of(
      Sample all,
      List<Sample> parts,
      List<WorkingModel> fits,
      Round explored,
      ResidualScan scan,
      Kernel kernel,
      Workers workers) {
    List<double[]> links =
        IntStream.range(0, fits.size()).mapToObj(c -> fits.get(c).link(parts.get(c))).toList();
    NoiseWeights noise = fits.get(0).noise(parts.get(0), links.get(0));
    List<WorkingRegression> regressions =
        IntStream.range(0, fits.size())
            .mapToObj(c -> fits.get(c).regression(parts.get(c), noise, links.get(c)))
            .toList();
    Offer offer =
        offer(FullScan.of(all, regressions, links, scan, kernel, workers), explored, scan, kernel);
    Sampler sampler =
        new Sampler(
            new TermPool(offer.sites(), all.inputs(), all.design(), regressions, workers),
            explored.sampler().prior(),
            offer.correlates(),
            workers);
    return new AllRows(
        new Round(offer, sampler, sampler.pilot(explored.best(), TermSearch.MOST_ROUNDS), fits),
        noise);
  }

  private static Offer offer(FullScan full, Round explored, ResidualScan scan, Kernel kernel) {
    Set<CandidateTerm> idle = explored.idle();
    List<List<CandidateTerm>> sites = new ArrayList<>(full.sites());
    for (List<CandidateTerm> site : explored.kept(scan.groups())) {
      sites.add(site.stream().filter(candidate -> !idle.contains(candidate)).toList());
    }
    int[] mainEffects = full.variables();
    for (int j : scan.members()) {
      mainEffects =
          Indices.union(
              mainEffects, Indices.first(explored.offer().correlates().standIns(j), Offer.TWINS));
    }
    return Offer.of(sites, mainEffects, kernel, scan);
  }
}
