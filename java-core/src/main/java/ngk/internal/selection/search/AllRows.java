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
  /** Returns the result for a table whose rows were all used in the search. */
  static AllRows withoutSubsampling(Round lastRound) {
    return new AllRows(lastRound, lastRound.fits().get(0).noise());
  }

  /**
   * Returns the result for a table of which the search used only a subsample. It judges on all rows
   * the terms that the search kept, and the terms that only all rows reveal.
   *
   * @param subLikelihoods the sub-likelihoods, on all rows
   * @param fits the fit of each sub-likelihood to the subsample
   * @param scan the scan of the fits' residuals
   */
  static AllRows of(
      Sample all,
      List<Sample> subLikelihoods,
      List<WorkingModel> fits,
      Round onSubsample,
      ResidualScan scan,
      Kernel kernel,
      Workers workers) {
    List<double[]> etas =
        IntStream.range(0, fits.size())
            .mapToObj(
                c ->
                    all.response().isLabels()
                        ? fits.get(c).recentredEta(subLikelihoods.get(c))
                        : fits.get(c).eta(subLikelihoods.get(c)))
            .toList();
    NoiseModel noise =
        fits.get(0).noise().extended(fits.get(0).machine(), subLikelihoods.get(0), etas.get(0));
    List<WorkingRegression> regressions =
        IntStream.range(0, fits.size())
            .mapToObj(
                c -> fits.get(c).regression(subLikelihoods.get(c), noise.weights(), etas.get(c)))
            .toList();
    CandidateSet candidateSet =
        candidatesOnAllRows(
            FullScan.of(all, regressions, etas, scan, kernel, workers), onSubsample, scan, kernel);
    Sampler sampler =
        new Sampler(
            new TermPool(
                candidateSet.alternativeSets(), all.inputs(), all.design(), regressions, workers),
            onSubsample.sampler().prior(),
            candidateSet.correlates(),
            workers);
    return new AllRows(
        new Round(
            candidateSet, sampler, sampler.pilot(onSubsample.best(), TermSearch.MOST_ROUNDS), fits),
        noise);
  }

  private static CandidateSet candidatesOnAllRows(
      FullScan full, Round onSubsample, ResidualScan scan, Kernel kernel) {
    Set<CandidateTerm> unusedKernels = onSubsample.unusedKernels();
    List<List<CandidateTerm>> alternativeSets = new ArrayList<>(full.alternativeSets());
    for (List<CandidateTerm> alternatives : onSubsample.kept(scan.groups())) {
      alternativeSets.add(
          alternatives.stream().filter(candidate -> !unusedKernels.contains(candidate)).toList());
    }
    int[] mainEffects = full.variables();
    for (int j : scan.included()) {
      mainEffects =
          Indices.union(
              mainEffects,
              Indices.first(
                  onSubsample.candidateSet().correlates().correlatedWith(j),
                  CandidateSet.MOST_NEAR_DUPLICATES));
    }
    return CandidateSet.of(alternativeSets, mainEffects, kernel, scan);
  }
}
