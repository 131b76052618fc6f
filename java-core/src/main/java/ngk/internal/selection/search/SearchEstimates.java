package ngk.internal.selection.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.Correlates;
import ngk.internal.selection.inclusion.State;
import ngk.internal.selection.inclusion.VarianceLevels;
import ngk.internal.selection.terms.JointKernel;
import ngk.internal.selection.terms.MainEffect;
import ngk.internal.selection.terms.Oscillation;

/**
 * What the search learned about the function's shape, from which the final model starts.
 *
 * @param terms the terms of the best state, and the rules that were often included
 * @param strengths for each variable, the variance of the terms that hold it, over the noise's
 * @param signal the variance of the whole fit, over the noise's
 * @param noise the variance of one observation's working response, in the same unit
 * @param dependence the parameters of the rows' dependence; none if the search's differs from the
 *     model's
 * @param steps what turns a rule into a term of the final model
 * @param withCopies the variables that have {@link CopiedValues}, and so got only smooth terms
 */
public record SearchEstimates(
    List<State.Chosen> terms,
    double[] strengths,
    double signal,
    double noise,
    double[] dependence,
    StepPositions steps,
    int[] withCopies) {
  /** A scale per unit of variance at which a kernel turns within a variable's range. */
  private static final double RAPID_SCALE = 0.25;

  /**
   * Collects the estimates. {@code fits} are the fits of the best state of {@code lastOnSubsample},
   * the last round on the search's subsample of rows. {@code lastRound} is the round on all rows.
   * Rapid waves from the first round are kept too, since a joint kernel or a rough curve may have
   * replaced them later. They are not kept on many rows, where any curve shows waves. {@code
   * moreEffects} is whether the search had random effects that the final model will not have.
   */
  static SearchEstimates of(
      Round firstRound,
      Round lastOnSubsample,
      Round lastRound,
      List<WorkingModel> fits,
      boolean moreEffects,
      int[] withCopies) {
    Machine machine = fits.get(0).machine();
    Inputs rows = machine.sample().inputs();
    double[] strengths = new double[rows.variableCount()];
    double[] total = new double[rows.rowCount()];
    double unit = total.length * machine.dispersion();
    for (State.Chosen term : lastOnSubsample.best().terms()) {
      double[][] features = term.candidate().features(rows);
      double[] contribution =
          Vectors.centred(
              Matrices.combine(
                  features,
                  Vectors.scaled(Matrices.times(features, machine.alpha(0)), term.variance()),
                  total.length));
      Vectors.addScaled(total, 1, contribution);
      int[] termVariables = term.candidate().variables();
      Vectors.put(
          strengths,
          termVariables,
          Vectors.plus(
              Vectors.take(strengths, termVariables),
              Vectors.sumOfSquares(contribution) / unit,
              term.candidate().credit()));
    }
    return new SearchEstimates(
        Stream.of(
                firstRound.best().terms().stream()
                    .filter(
                        term ->
                            total.length <= VarianceLevels.STEADY_FROM
                                && stillOscillates(term.candidate(), lastRound.best())),
                lastRound.best().terms().stream()
                    .filter(term -> term.candidate().found().isEmpty()),
                lastRound.found().stream())
            .flatMap(some -> some)
            .toList(),
        strengths,
        Vectors.sumOfSquares(total) / unit,
        machine.sample().observations() / Vectors.sumOfSquares(machine.rootPrecisions(0)),
        moreEffects ? new double[0] : machine.covariance().dependence(),
        new StepPositions(fits, lastOnSubsample.best()),
        withCopies);
  }

  /**
   * Whether a candidate is rapid waves in a variable that no joint kernel has found to be smooth.
   */
  private static boolean stillOscillates(CandidateTerm candidate, State best) {
    return candidate instanceof Oscillation waves
        && kernels(best.terms()).stream()
            .map(kernel -> kernel.keeping(j -> j == waves.variable()))
            .flatMapToDouble(component -> Arrays.stream(component.scales()))
            .allMatch(scale -> scale > RAPID_SCALE);
  }

  /**
   * Returns these estimates with each variable that was not selected replaced by its closest
   * selected near duplicate.
   */
  SearchEstimates on(int[] selected, Correlates correlates) {
    double[] moved = strengths.clone();
    List<State.Chosen> renamed = new ArrayList<>();
    for (State.Chosen term : terms) {
      CandidateTerm candidate = term.candidate();
      for (int j : Indices.minus(candidate.variables(), selected)) {
        int[] replacements =
            Indices.minus(
                Indices.common(correlates.nearDuplicates(j), selected), candidate.variables());
        if (replacements.length > 0) {
          // A rule with no counterpart keeps its unselected variable, so the final model omits it.
          candidate = candidate.swapped(j, replacements[0]).orElse(candidate);
          moved[replacements[0]] = Math.max(moved[replacements[0]], strengths[j]);
        }
      }
      renamed.add(new State.Chosen(candidate, term.level(), term.variance()));
    }
    return new SearchEstimates(renamed, moved, signal, noise, dependence, steps, withCopies);
  }

  /** The joint kernels, with their scales per unit of variance. */
  public List<Component> kernels() {
    return kernels(terms);
  }

  private static List<Component> kernels(List<State.Chosen> terms) {
    return terms.stream()
        .map(State.Chosen::candidate)
        .filter(JointKernel.class::isInstance)
        .map(candidate -> ((JointKernel) candidate).perVariance())
        .toList();
  }

  /**
   * The distinct rules and products on the variables {@code allowed}, with each variable renumbered
   * by its position in {@code variables}.
   */
  public List<Component> found(int[] allowed, int[] variables) {
    Map<CandidateTerm, Component> rules = new LinkedHashMap<>();
    for (State.Chosen term : terms) {
      CandidateTerm candidate = term.candidate();
      if (Indices.minus(candidate.variables(), allowed).length == 0
          && !rules.containsKey(candidate)) {
        steps
            .of(candidate)
            .map(rule -> rule.renumbered(j -> Arrays.binarySearch(variables, j)))
            .ifPresent(rule -> rules.put(candidate, rule.times(term.variance())));
      }
    }
    return List.copyOf(rules.values());
  }

  /** Whether the search gave a variable a curve of its own, or a place in a joint kernel. */
  public boolean bends(int variable) {
    return terms.stream()
        .map(State.Chosen::candidate)
        .filter(
            candidate ->
                candidate.found().isEmpty() && Indices.find(candidate.variables(), variable) >= 0)
        .anyMatch(candidate -> !(candidate instanceof MainEffect alone) || alone.bends());
  }

  /** Whether the search gave a variable a term with another. */
  public boolean interacts(int variable) {
    return terms.stream()
        .map(term -> term.candidate().variables())
        .anyMatch(variables -> variables.length > 1 && Indices.find(variables, variable) >= 0);
  }

  /** The variables with rapid waves, ascending. */
  public int[] oscillating() {
    return terms.stream()
        .map(State.Chosen::candidate)
        .filter(Oscillation.class::isInstance)
        .mapToInt(candidate -> candidate.variables()[0])
        .distinct()
        .sorted()
        .toArray();
  }
}
