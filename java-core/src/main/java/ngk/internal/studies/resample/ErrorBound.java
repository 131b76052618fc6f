package ngk.internal.studies.resample;

import ngk.internal.data.table.Checks;

/**
 * If each half-sample selects at most q of p variables, the variables with a selection frequency of
 * at least the cutoff include on average at most q² / ((2·cutoff − 1)·p) false ones (Shah and
 * Samworth 2013).
 */
public record ErrorBound(double cutoff, int q, double expectedFalse) {
  /**
   * Derives the third of cutoff, q and expectedFalse from the other two. NaN marks a value that is
   * not given.
   */
  public static ErrorBound of(double cutoff, double q, double expectedFalse, int p) {
    Checks.require(
        Double.isNaN(cutoff + q + expectedFalse),
        "Give only two of cutoff, q and expected_false: the third follows from them.");
    Checks.require(
        !(cutoff <= 0.5 || cutoff > 1), "cutoff must be above 0.5 and at most 1, not %s.", cutoff);
    Checks.require(
        !(q > p), "q must be at most the number of candidate columns, %s, not %s.", p, q);
    if (!Double.isNaN(q + expectedFalse)) {
      double implied = (q * q / (expectedFalse * p) + 1) / 2;
      Checks.require(
          implied <= 1,
          "No cutoff holds q = %s of %s columns to expected_false = %s. Lower q, or raise expected_false to at least %s.",
          q,
          p,
          expectedFalse,
          roundedUp(q * q / p));
      return new ErrorBound(implied, (int) q, expectedFalse);
    }
    double level = Double.isNaN(cutoff) ? 0.75 : cutoff;
    double room = (2 * level - 1) * p;
    if (!Double.isNaN(q)) {
      return new ErrorBound(level, (int) q, q * q / room);
    }
    double allowed = Double.isNaN(expectedFalse) ? Math.max(1, 1 / room) : expectedFalse;
    int most = (int) Math.min(p, Math.sqrt(allowed * room) + 1e-9);
    Checks.require(
        most >= 1,
        "With %s columns and cutoff = %s, expected_false = %s allows no variable at all. Raise expected_false to at least %s.",
        p,
        level,
        allowed,
        roundedUp(1 / room));
    return new ErrorBound(level, most, allowed);
  }

  private static double roundedUp(double value) {
    return Math.ceil(1000 * value) / 1000;
  }
}
