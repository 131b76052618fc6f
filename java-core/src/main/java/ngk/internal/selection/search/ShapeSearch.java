package ngk.internal.selection.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.Terms;
import ngk.internal.model.noise.SearchScale;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.ShapeSampler;
import ngk.internal.selection.inclusion.State;
import ngk.internal.selection.inclusion.TermPool;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.terms.MainEffect;
import ngk.internal.selection.terms.Modification;
import ngk.internal.selection.terms.NonlinearPart;
import ngk.internal.selection.terms.PairSurface;
import ngk.internal.selection.terms.Rule;

/**
 * Finds the {@link Shapes} of the selected variables. Each has an unpenalised linear effect, and a
 * sampler may add nonlinear main effects, surfaces of pairs, and the products and rules that the
 * search found. No joint kernel is a candidate, since a joint kernel holds all its pairs whether
 * they interact or not.
 */
public final class ShapeSearch {
  private static final int MOST_ROWS = 3000;

  /** The most pairs that are tested for an interaction. The other pairs get probability 0. */
  private static final int MOST_PAIRS = 21;

  private final Problem problem;
  private final List<WorkingModel> fits;
  private final State best;
  private final SearchScale scale;
  private final int[] smoothOnly;

  /**
   * Prepares the search. {@code fits} are the fits of the best state, with the response on the
   * given scale. The variables {@code smoothOnly} may bend only as a parabola.
   */
  ShapeSearch(
      Problem problem, List<WorkingModel> fits, State best, SearchScale scale, int[] smoothOnly) {
    this.smoothOnly = smoothOnly;
    this.problem = problem;
    this.fits = fits;
    this.best = best;
    this.scale = scale;
  }

  /**
   * Runs the sampler. Variables that are not examined have only their linear effects.
   *
   * @param selected the selected variables, ascending
   * @param examined positions in {@code selected}, ascending
   */
  public Shapes run(int[] selected, int[] examined, Workers workers) {
    if (examined.length == 0) {
      return new Shapes(new double[0], new double[0]);
    }
    int[] free = Indices.take(selected, examined);
    int[] monotone = problem.monotone();
    Sample all = fits.get(0).sample();
    int[] rows = all.sampler(selected).sample(MOST_ROWS);
    List<WorkingModel> models =
        fits.stream().map(fit -> onOriginalScale(fit, rows, workers)).toList();
    Inputs inputs = models.get(0).sample().inputs();
    Kernel kernel = problem.settings().kernel();
    int count = selected.length;
    int[] mayBeNonlinear =
        Arrays.stream(free)
            .filter(j -> !inputs.isFactor(j) && inputs.as(Terms.SCORE).width(j) > 2)
            .toArray();
    List<List<CandidateTerm>> alternativeSets = new ArrayList<>();
    List<ShapeSampler.Kind> kinds = new ArrayList<>();
    if (kernel.curved()) {
      Arrays.stream(mayBeNonlinear)
          .forEach(
              j ->
                  alternativeSets.add(
                      Indices.find(smoothOnly, j) < 0
                          ? NonlinearPart.alternatives(j)
                          : List.of(NonlinearPart.parabola(j))));
      kinds.addAll(
          Collections.nCopies(
              alternativeSets.size(), new ShapeSampler.Kind(2, mayBeNonlinear.length + 2.0)));
    }
    for (CandidateTerm candidate : found(Indices.minus(free, monotone))) {
      alternativeSets.add(List.of(candidate));
      kinds.add(
          new ShapeSampler.Kind(Math.exp(candidate.logRate()), Math.pow(count, candidate.order())));
    }
    if (kernel.interacting()) {
      List<List<CandidateTerm>> pairs = pairs(Indices.minus(free, monotone), models);
      alternativeSets.addAll(pairs);
      kinds.addAll(
          Collections.nCopies(
              pairs.size(), new ShapeSampler.Kind(1, count + Shapes.place(count, 0) - 1.0)));
    }
    List<double[]> sweeps =
        alternativeSets.isEmpty()
            ? List.of()
            : sweeps(alternativeSets, kinds, selected, models, workers);
    double[] pairs = new double[Shapes.place(count, 0)];
    for (int j : examined) {
      for (int k : Indices.first(examined, Indices.find(examined, j))) {
        pairs[Shapes.place(j, k)] = probability(alternativeSets, sweeps, selected[k], selected[j]);
      }
    }
    return new Shapes(
        Arrays.stream(selected)
            .mapToDouble(
                j ->
                    Indices.find(mayBeNonlinear, j) < 0
                        ? Double.NaN
                        : probability(alternativeSets, sweeps, j))
            .toArray(),
        pairs);
  }

  /**
   * Returns a fit to some rows. Effects are shown on the response's original scale, so the
   * response's transform is undone, and its squared slope becomes the rows' precision.
   */
  private WorkingModel onOriginalScale(WorkingModel fit, int[] rows, Workers workers) {
    Sample sample = fit.sample().rows(rows);
    if (!scale.transform().any()) {
      return rows.length == fit.sample().count()
          ? fit
          : WorkingModel.of(sample, true, workers).refitted(best.covariance());
    }
    double[] precisions =
        Vectors.map(
            scale.back(fit.eta(sample)), mean -> Math.pow(scale.transform().slope(mean), 2));
    Sample untransformed =
        sample
            .withResponse(Vectors.centred(scale.back(sample.y())))
            .withWeights(
                Vectors.times(
                    sample.weights(), Vectors.scaled(precisions, 1 / Vectors.mean(precisions))));
    return WorkingModel.of(untransformed, true, workers).refitted(best.covariance());
  }

  /**
   * Returns the small terms that the search found, and each cut of its rules as a separate term.
   * Without the single cuts, a rule of two cuts would be the only way to fit two separate steps.
   */
  private List<CandidateTerm> found(int[] selected) {
    return best.terms().stream()
        .map(State.Chosen::candidate)
        .map(
            candidate ->
                candidate instanceof Modification forced ? forced.interaction() : candidate)
        .filter(
            candidate ->
                candidate.hasFreeVariance()
                    && !(candidate instanceof MainEffect || candidate instanceof PairSurface))
        .filter(candidate -> Indices.minus(candidate.variables(), selected).length == 0)
        .flatMap(
            candidate ->
                candidate instanceof Rule rule
                    ? Stream.concat(rule.eachCut(), Stream.of(candidate))
                    : Stream.of(candidate))
        .distinct()
        .toList();
  }

  /**
   * Returns a set of alternative surfaces for each of the pairs that show most in the residuals of
   * an additive fit.
   */
  private List<List<CandidateTerm>> pairs(int[] selected, List<WorkingModel> models) {
    List<PairSurface> all = new ArrayList<>();
    for (int j = 0; j < selected.length; j++) {
      for (int k = 0; k < j; k++) {
        if (problem.groups().together(new int[] {selected[k], selected[j]})) {
          all.add(new PairSurface(selected[k], selected[j], true));
        }
      }
    }
    double[] scores = new double[all.size()];
    Inputs inputs = models.get(0).sample().inputs();
    for (WorkingModel model : all.size() > MOST_PAIRS ? models : List.<WorkingModel>of()) {
      Covariance additive = Covariance.common(Terms.SCORE, selected, 1, inputs.scalingRows());
      double[] residuals = model.refitted(additive).residuals().standardised();
      for (int p = 0; p < scores.length; p++) {
        double[][] features = all.get(p).features(inputs);
        scores[p] +=
            Vectors.sumOfSquares(Matrices.times(features, residuals))
                / (Vectors.sum(Matrices.rowSquares(features)) + Double.MIN_NORMAL);
      }
    }
    return Arrays.stream(Indices.largest(scores, MOST_PAIRS))
        .mapToObj(all::get)
        .map(
            pair ->
                List.<CandidateTerm>of(new PairSurface(pair.first(), pair.second(), false), pair))
        .toList();
  }

  private List<double[]> sweeps(
      List<List<CandidateTerm>> alternativeSets,
      List<ShapeSampler.Kind> kinds,
      int[] selected,
      List<WorkingModel> models,
      Workers workers) {
    Sample sample = models.get(0).sample();
    double[][] lines =
        Subspace.spannedBy(
                Matrices.stack(
                    sample.design(), sample.inputs().as(Terms.LINEAR).features(selected)))
            .basis();
    if (lines.length + Problem.FEWEST_ROWS > sample.count()) {
      // The linear effects leave no rows from which to judge a shape, so the prior stands.
      return List.of(kinds.stream().mapToDouble(kind -> kind.priorProbability(kinds)).toArray());
    }
    TermPool pool =
        new TermPool(
            alternativeSets,
            sample.inputs(),
            lines,
            models.stream().map(WorkingModel::regression).toList(),
            workers);
    return new ShapeSampler(pool, kinds, problem.settings().seed()).run(workers);
  }

  /**
   * Returns the probability that the model has a term in one given variable alone, or, given two
   * variables, a term that holds both.
   */
  private static double probability(
      List<List<CandidateTerm>> alternativeSets, List<double[]> sweeps, int... variables) {
    int[] holding =
        Indices.where(
            alternativeSets.size(),
            s -> {
              int[] termVariables = alternativeSets.get(s).get(0).variables();
              return Indices.minus(variables, termVariables).length == 0
                  && (variables.length > 1 || termVariables.length == 1);
            });
    return sweeps.stream()
        .mapToDouble(
            sweep ->
                1
                    - Arrays.stream(holding)
                        .mapToDouble(s -> 1 - sweep[s])
                        .reduce(1, (a, b) -> a * b))
        .average()
        .orElse(0);
  }
}
