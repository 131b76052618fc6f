package ngk.internal.frontend.arguments;

import java.util.List;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Rounding;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Notices an exposure that was given as the offset where its logarithm was meant. */
public final class OffsetWarnings {
  /** No exposure is as large as e⁴⁰, or 2 × 10¹⁷. */
  private static final int LARGEST_LOG = 40;

  /** A gain in the scaled deviance that chance gives less than once in 500 times. */
  private static final int CLEAR_GAIN = 10;

  private OffsetWarnings() {}

  static List<String> inFit(Dataset table, Family family) {
    double[] offset = table.offset();
    boolean notLogged =
        family.logLink()
            && Vectors.min(offset) >= 0
            && table.hasOffset()
            && (Vectors.max(offset) > LARGEST_LOG || proportionalToOffset(table));
    return notLogged ? List.of(warning(offset, "")) : List.of();
  }

  /**
   * Whether the mean rises in proportion to the offset. Proportionality must fit clearly better
   * than the offset's exponential, and no worse than its square, which would indicate a flatter
   * exponential.
   */
  private static boolean proportionalToOffset(Dataset given) {
    Dataset table =
        given
            .withColumns(List.of())
            .rows(Indices.where(given.rowCount(), i -> given.offset()[i] > 0));
    double[] logs = Vectors.map(table.offset(), Math::log);
    double proportional = deviance(table, logs);
    double gain = CLEAR_GAIN * proportional / table.rowCount();
    return proportional + gain < deviance(table, table.offset())
        && proportional <= deviance(table, Vectors.map(logs, log -> 2 * log));
  }

  /** Poisson's deviance of one rate for all rows, which suits any mean with a log link. */
  private static double deviance(Dataset table, double[] offset) {
    Family poisson = Families.POISSON;
    double rate =
        poisson.balancingShift(table.response(), table.weights(), new double[][] {offset});
    return poisson.deviance(
        table.response(), table.weights(), new double[][] {Vectors.shifted(offset, rate)});
  }

  /**
   * Warns that new offsets lack their logarithm if they lie above the fit's offsets, while their
   * logarithms lie among them.
   */
  public static List<String> inPrediction(double[] offset, double[] fitted, Family family) {
    if (!family.logLink() || offset.length == 0 || Vectors.min(offset) < 0) {
      return List.of();
    }
    double largest = Vectors.max(offset);
    double low = Vectors.min(fitted);
    double high = Vectors.max(fitted);
    // Where no exposure of the fit passed 1, as with shares of a year, any positive offset is odd.
    boolean above = largest > (high <= 0 ? 0 : high + 1);
    boolean logFits = Math.log(largest) >= low - 1 && Math.log(largest) <= high + 1;
    String known = ", and the fit's from " + Rounding.shown(low) + " to " + Rounding.shown(high);
    return above && (logFits || largest > LARGEST_LOG)
        ? List.of(warning(offset, known))
        : List.of();
  }

  private static String warning(double[] offset, String comparison) {
    return "The offset looks like an exposure without its log: it runs from "
        + Rounding.shown(Vectors.min(offset))
        + " to "
        + Rounding.shown(Vectors.max(offset))
        + comparison
        + ". It is added to the log of the mean, so give log(exposure).";
  }
}
