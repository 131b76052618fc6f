package ngk.internal.model.family;

/** How the dispersion σ² enters a family's restricted likelihood. */
public enum DispersionRule {
  /** The dispersion is the variance of normal errors, and is profiled out of the likelihood. */
  PROFILED {
    @Override
    public double known(Loss family) {
      return Double.NaN;
    }

    @Override
    public double estimate(Loss family, double deviance, double df) {
      return deviance / df;
    }

    @Override
    public double scaledDeviance(Loss family, double deviance, double df) {
      return df * Math.log(deviance / df);
    }

    @Override
    public double criterion(double deviance, int rows) {
      return Math.log(deviance);
    }

    @Override
    public double degreesOfFreedom(double residualDf) {
      return residualDf;
    }
  },

  /** The family holds the dispersion, which is 1 or is tuned between fits, and taken as known. */
  HELD {
    @Override
    public double known(Loss family) {
      return family.dispersion();
    }

    @Override
    public double estimate(Loss family, double deviance, double df) {
      return family.dispersion();
    }

    @Override
    public double scaledDeviance(Loss family, double deviance, double df) {
      return deviance / family.dispersion();
    }

    @Override
    public double criterion(double deviance, int rows) {
      return deviance / rows;
    }

    @Override
    public double degreesOfFreedom(double residualDf) {
      return Double.POSITIVE_INFINITY;
    }
  };

  /** The dispersion before any fit, or NaN if only a fit can tell it. */
  public abstract double known(Loss family);

  /** The dispersion of a fit with this deviance on so many degrees of freedom. */
  public abstract double estimate(Loss family, double deviance, double df);

  /** Returns −2 log likelihood at the dispersion that {@link #estimate} gives, up to a constant. */
  public abstract double scaledDeviance(Loss family, double deviance, double df);

  /** Returns the goodness-of-fit term of an information criterion that is stated per row. */
  public abstract double criterion(double deviance, int rows);

  /** The degrees of freedom with which the dispersion is estimated; infinite if it is known. */
  public abstract double degreesOfFreedom(double residualDf);
}
