package ngk.internal.family;

import java.util.List;
import ngk.internal.data.Response;

/** The families that users can name. The first is the default. */
public final class Families {
  public static final Family GAUSSIAN = new Gaussian();
  public static final Family BINOMIAL = new Binomial(false);
  public static final Family MULTINOMIAL = new Multinomial();
  public static final Family POISSON = new Poisson(1);
  public static final Family NEGATIVE_BINOMIAL = new NegativeBinomial(1);
  public static final Family COX = new Cox(new double[0], new double[0]);
  public static final List<Family> ALL =
      List.of(GAUSSIAN, BINOMIAL, MULTINOMIAL, POISSON, NEGATIVE_BINOMIAL, quantile(0.5), COX);

  private Families() {}

  public static Family quantile(double level) {
    return new Quantile(level, 1, 1);
  }

  /** The family that a response of this type gets when none is named. */
  public static Family natural(Response y) {
    if (y.isLabels()) {
      return y.classes().size() > 2 ? MULTINOMIAL : BINOMIAL;
    }
    return y.isTimes() ? COX : GAUSSIAN;
  }
}
