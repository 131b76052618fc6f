package ngk.internal.selection.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.Sampler;
import ngk.internal.selection.inclusion.TermPool;
import ngk.internal.selection.inclusion.WorkingRegression;
import ngk.internal.selection.propose.CandidateSet;
import ngk.internal.selection.propose.FullScan;
import ngk.internal.selection.propose.ResidualScan;

/** The search's last round, and the noise that it assumed, on all rows of the table. */
record AllRows(Round round, NoiseModel noise) {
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
    List<double[]> etas =
        IntStream.range(0, fits.size())
            .mapToObj(
                c ->
                    all.response().isLabels()
                        ? fits.get(c).recentredEta(parts.get(c))
                        : fits.get(c).eta(parts.get(c)))
            .toList();
    NoiseModel noise =
        fits.get(0).noise().extended(fits.get(0).machine(), parts.get(0), etas.get(0));
    List<WorkingRegression> regressions =
        IntStream.range(0, fits.size())
            .mapToObj(c -> fits.get(c).regression(parts.get(c), noise.weights(), etas.get(c)))
            .toList();
    CandidateSet offer =
        offer(FullScan.of(all, regressions, etas, scan, kernel, workers), explored, scan, kernel);
    Sampler sampler =
        new Sampler(
            new TermPool(offer.alternativeSets(), all.inputs(), all.design(), regressions, workers),
            explored.sampler().prior(),
            offer.correlates(),
            workers);
    return new AllRows(
        new Round(offer, sampler, sampler.pilot(explored.best(), TermSearch.MOST_ROUNDS), fits),
        noise);
  }

  private static CandidateSet offer(
      FullScan full, Round explored, ResidualScan scan, Kernel kernel) {
    Set<CandidateTerm> idle = explored.idle();
    List<List<CandidateTerm>> sites = new ArrayList<>(full.alternativeSets());
    for (List<CandidateTerm> site : explored.kept(scan.groups())) {
      sites.add(site.stream().filter(candidate -> !idle.contains(candidate)).toList());
    }
    int[] mainEffects = full.variables();
    for (int j : scan.included()) {
      mainEffects =
          Indices.union(
              mainEffects,
              Indices.first(
                  explored.offer().correlates().correlatedWith(j),
                  CandidateSet.MOST_NEAR_DUPLICATES));
    }
    return CandidateSet.of(sites, mainEffects, kernel, scan);
  }
}
