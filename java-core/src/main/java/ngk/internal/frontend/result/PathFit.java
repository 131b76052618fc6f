package ngk.internal.frontend.result;

/** How well each point of a comparator's path fits, and the point that was chosen. */
public record PathFit(
    double[] rss, double[] df, double[] bic, double[] criterion, boolean[] converged, int chosen) {
  /** The criterion is {@code cv} unless that is empty. */
  public static PathFit of(
      double[] rss, double[] df, double[] bic, double[] cv, boolean[] converged, int chosen) {
    return new PathFit(rss, df, bic, cv.length > 0 ? cv : bic, converged, chosen);
  }
}
