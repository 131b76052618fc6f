package ngk.internal.model.family;

import ngk.internal.data.table.Moments;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/** A number with normal noise. */
record Gaussian() implements RowFamily {
  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public boolean measured() {
    return true;
  }

  @Override
  public Response checked(Response given) {
    return Responses.numbers(given);
  }

  @Override
  public double deviance(double y, double eta) {
    return (y - eta) * (y - eta);
  }

  @Override
  public double score(double y, double eta) {
    return y - eta;
  }

  @Override
  public double curvature(double eta) {
    return 1;
  }

  @Override
  public double mean(double eta) {
    return eta;
  }

  @Override
  public double start(double y, double average) {
    return y;
  }

  @Override
  public double[][] targets(Response y, double[] weights, double[] offset) {
    return new double[][] {Vectors.plus(y.values(), -1, offset)};
  }

  @Override
  public Solver solver() {
    return Solver.LEAST_SQUARES;
  }

  @Override
  public DispersionRule dispersionRule() {
    return DispersionRule.PROFILED;
  }

  @Override
  public int ownParameters() {
    return 1;
  }

  /**
   * Returns the Tweedie family for amounts that are mostly zero. Least squares cannot judge
   * variables for such a response, since a term that separates a few of the positive amounts would
   * seem to explain nearly everything.
   */
  @Override
  public Family forSelection(Response y) {
    return Families.mostlyZeros(y) ? Families.TWEEDIE : this;
  }

  @Override
  public void requireExchangeableResiduals() {}

  @Override
  public boolean plotsEachResidual() {
    return true;
  }

  @Override
  public double ridge() {
    return 0;
  }

  /** Beyond this ratio of signal to noise, rounding error in K shows in the deviance. */
  @Override
  public double largestAmplitude() {
    return 1e7;
  }

  @Override
  public double centre(Response y) {
    return Moments.of(y.values()).mean();
  }

  @Override
  public double fullDeviance(Response y, double[] weights, double[][] eta) {
    int n = weights.length;
    double variance = Math.max(deviance(y, weights, eta) / n, Double.MIN_NORMAL);
    return n * (Math.log(2 * Math.PI * variance) + 1)
        - Vectors.sum(Vectors.map(weights, Math::log));
  }

  @Override
  public String describe(Response y) {
    return "Numeric response";
  }

  @Override
  public Family forPaper() {
    return this;
  }

  @Override
  public double varianceFunction(double mean) {
    return 1;
  }
}
