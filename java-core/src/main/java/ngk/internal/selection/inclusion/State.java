package ngk.internal.selection.inclusion;

import java.util.Arrays;
import java.util.List;
import ngk.internal.model.kernel.Covariance;

/** The terms of one model, and the log of its posterior probability up to a constant. */
public record State(List<Chosen> terms, double logPosterior) {
  public static final State EMPTY = new State(List.of(), Double.NEGATIVE_INFINITY);

  /**
   * One included term.
   *
   * @param level the position of its prior variance in {@link VarianceLevels#RATIOS}
   * @param variance the prior variance of its coefficients, over the noise variance
   */
  public record Chosen(CandidateTerm candidate, int level, double variance) {}

  /** The variables that the terms hold, ascending. */
  public int[] variables() {
    return terms.stream()
        .flatMapToInt(term -> Arrays.stream(term.candidate().variables()))
        .distinct()
        .sorted()
        .toArray();
  }

  /** The terms as the covariance of a kernel machine. */
  public Covariance covariance() {
    return Covariance.of(
        terms.stream().map(term -> term.candidate().times(term.variance())).toList());
  }
}
