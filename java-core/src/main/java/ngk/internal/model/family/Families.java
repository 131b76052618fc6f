package ngk.internal.model.family;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/** The families that users can name. The first is the default. */
public final class Families {
  public static final Family GAUSSIAN = new Gaussian();
  public static final Family BINOMIAL = new Binomial(false);
  public static final Family MULTINOMIAL = new Multinomial();
  public static final Family POISSON = new Poisson(1);
  public static final Family NEGATIVE_BINOMIAL = new NegativeBinomial(1);
  public static final Family COX = new Cox(Hazards.blank(1, 1));
  public static final Family GAMMA = new Gamma(1, false);
  public static final Family TWEEDIE = new Tweedie(1.5, 1, 1, false);
  public static final Family ORDINAL = new Ordinal(new double[0]);
  public static final List<Family> ALL =
      List.of(
          GAUSSIAN,
          BINOMIAL,
          MULTINOMIAL,
          POISSON,
          NEGATIVE_BINOMIAL,
          quantile(0.5),
          COX,
          GAMMA,
          TWEEDIE,
          ORDINAL);

  private Families() {}

  public static Family quantile(double level) {
    return new Quantile(level, 1, 1);
  }

  /** The family that a response of this type gets when none is named. */
  public static Family natural(Response y) {
    if (y.isLabels()) {
      return y.classes().size() > 2 ? MULTINOMIAL : BINOMIAL;
    }
    if (y instanceof Response.Ratios) {
      return BINOMIAL;
    }
    return y.isTimes() ? COX : GAUSSIAN;
  }

  /** Whether a response is numbers that are never negative and mostly zero. */
  public static boolean mostlyZeros(Response y) {
    return y instanceof Response.Numbers
        && 2 * zeros(y) > y.values().length
        && Vectors.min(y.values()) == 0
        && Arrays.stream(y.values()).distinct().count() > 2;
  }

  private static long zeros(Response y) {
    return Arrays.stream(y.values()).filter(value -> value == 0).count();
  }

  /** Advice on a better family than the default, for numbers that are mostly zeros. */
  public static Optional<String> suggestion(Response y) {
    return mostlyZeros(y)
        ? Optional.of(
            "The response y is mostly zeros ("
                + zeros(y)
                + " of "
                + y.values().length
                + " rows) and never negative. Family \"tweedie\" suits such amounts"
                + (Responses.hasFractions(y) ? "" : ", and \"negative_binomial\" such counts")
                + ". To keep this fit without the warning, name the family \"gaussian\".")
        : Optional.empty();
  }
}
