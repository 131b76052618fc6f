package ngk.internal.selection.search;

/**
 * How probable it is that the selected variables' effects are nonlinear and interact.
 *
 * @param bends for each variable, the probability that its main effect is nonlinear; NaN for a
 *     factor or a column of two values, to which the question does not apply, and for one that was
 *     not examined
 * @param pairs for each two variables, the probability that some term needs both, in the order of
 *     {@link #place}
 */
public record Shapes(double[] bends, double[] pairs) {
  /** The position in {@code pairs} of variables j above k. */
  public static int place(int j, int k) {
    return j * (j - 1) / 2 + k;
  }
}
