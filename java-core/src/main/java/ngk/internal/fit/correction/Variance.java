package ngk.internal.fit.correction;

/**
 * An estimate of a variance, with its degrees of freedom. They are infinite if it is taken as
 * known.
 */
public record Variance(double value, double df) {
  public static Variance known(double value) {
    return new Variance(value, Double.POSITIVE_INFINITY);
  }

  public Variance plus(double known) {
    return plus(known(known));
  }

  /**
   * The sum with an independent estimate, whose degrees of freedom follow from Satterthwaite's
   * formula.
   */
  public Variance plus(Variance other) {
    double sum = value + other.value;
    return sum > 0
        ? new Variance(
            sum, 1 / (Math.pow(value / sum, 2) / df + Math.pow(other.value / sum, 2) / other.df))
        : known(sum);
  }
}
