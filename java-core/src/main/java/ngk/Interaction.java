package ngk;

/**
 * How strongly two selected variables interact.
 *
 * @param first the variable whose column comes first
 * @param second the other variable
 * @param strength the share of the fitted function's variance in terms that involve both
 * @param probability the probability that they interact at all; NaN for the paper's method and for
 *     older models
 * @param lower the lower limit of the strength
 * @param upper the upper limit of the strength
 */
public record Interaction(
    String first, String second, double strength, double probability, double lower, double upper) {
  /** Makes a pair that has only a strength. */
  public Interaction(String first, String second, double strength) {
    this(first, second, strength, Double.NaN, Double.NaN, Double.NaN);
  }
}
