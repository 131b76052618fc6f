package ngk.internal.studies.validate;

/** Wilson's score interval for a share. */
public final class Wilson {
  private Wilson() {}

  /** One end of the interval from n rows: the lower for a negative z. */
  public static double limit(double share, double n, double z) {
    double root = Math.sqrt(share * (1 - share) / n + z * z / (4 * n * n));
    return (share + z * z / (2 * n) + z * root) / (1 + z * z / n);
  }
}
