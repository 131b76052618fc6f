package ngk.internal.fit.correction;

/** An estimate of a variance, with its degrees of freedom. They are infinite if it is taken as known. */
public record Variance(double value, double df) {
  public static Variance known(double value) {
    return new Variance(value, Double.POSITIVE_INFINITY);
  }

  /** The sum with a known variance, whose degrees of freedom follow from Satterthwaite's formula. */
  public Variance plus(double known) {
    return new Variance(value + known, value > 0 ? df * Math.pow(1 + known / value, 2) : Double.POSITIVE_INFINITY);
  }
}
