package ngk.internal.model.family;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Rounding;
import ngk.internal.numerics.linalg.Vectors;

/** The checks that families share. Rows in messages count from 1. */
final class Responses {
  private static final int MOST_CLASSES = 100;

  private Responses() {}

  /** Returns the response after checking that it holds numbers that vary. */
  static Response numbers(Response y) {
    Checks.require(
        !y.isLabels(),
        "The response y holds labels (%s), not numbers. For classes, fit NGK with family \"binomial\" or \"multinomial\" (in Python, NGKClassifier).",
        Checks.quoted(
            y.classes().stream()
                .sorted(Comparator.comparing(label -> label.matches("[-+]?[0-9.]+")))
                .limit(3)
                .toList()));
    refuseOthers(y);
    return varying(y);
  }

  static Response varying(Response y) {
    Checks.require(
        !Column.isConstant(y.values()),
        "The response y is constant, so no variable can explain it. Check that y is the right column.");
    return y;
  }

  static Response counts(Response y) {
    double[] values = Rounding.whole(numbers(y).values());
    for (int i = 0; i < values.length; i++) {
      if (values[i] < 0 || values[i] != Math.rint(values[i])) {
        throw Checks.bad(
            "The response y must hold counts, and row %s is %s: %s. For a rate, give its exposure as weights (sample_weight), or the count with the log of the exposure as offset. For amounts, use family \"tweedie\".",
            i + 1, values[i] < 0 ? "negative" : "fractional", values[i]);
      }
    }
    return y.withValues(values);
  }

  static Response amounts(Response y) {
    return notNegative(numbers(y), "amounts");
  }

  /**
   * Returns the response after checking that no value is negative. {@code kind} says what the
   * numbers are, in the plural.
   */
  static Response notNegative(Response y, String kind) {
    for (int i = 0; i < y.values().length; i++) {
      if (y.values()[i] < 0) {
        throw Checks.bad(
            "The response y must hold %s, and row %s is negative: %s. Correct or drop such rows, or use family \"gaussian\".",
            kind, i + 1, y.values()[i]);
      }
    }
    return y;
  }

  /** Whether any value is further from a whole number than rounding explains. */
  static boolean hasFractions(Response y) {
    return Arrays.stream(Rounding.whole(y.values())).anyMatch(v -> v != Math.rint(v));
  }

  /** Returns each class's indicator less its probability, row by row. */
  static double[] classResiduals(Response y, double[][] probabilities) {
    int width = probabilities.length;
    return Vectors.of(
        width * y.values().length,
        at ->
            (y.values()[at / width] == at % width ? 1 : 0) - probabilities[at % width][at / width]);
  }

  /**
   * Returns the response as labels. The classes of a numeric response are its distinct values in
   * order.
   */
  static Response labels(Response y) {
    refuseOthers(y);
    double[] values = Rounding.whole(y.values());
    double[] distinct = Arrays.stream(values).sorted().distinct().toArray();
    List<String> classes =
        Arrays.stream(distinct)
            .mapToObj(v -> y.isLabels() ? y.classes().get((int) v) : Checks.show(v))
            .toList();
    Checks.require(
        classes.size() > 1,
        "The response y is constant: it has only one class, %s. Give rows of two classes.",
        Checks.quoted(classes));
    return Response.of(
        Vectors.map(values, v -> Arrays.binarySearch(distinct, v)), classes, y.events());
  }

  /**
   * Returns the response as labels, after checking that there are not too many classes. {@code
   * which} tells the error message which classes to merge.
   */
  static Response severalClasses(Response given, String kind, String which) {
    Response y = labels(given);
    Checks.require(
        y.classes().size() <= MOST_CLASSES,
        "The response y has %s %s, and the limit is %s. Merge %s classes, or for a number use family \"gaussian\".",
        y.classes().size(),
        kind,
        MOST_CLASSES,
        which);
    return y;
  }

  private static void refuseOthers(Response y) {
    Checks.require(
        !(y instanceof Response.Ratios),
        "The response y holds successes in trials. Use family \"binomial\".");
    Checks.require(
        !y.isTimes(),
        "The response y holds censored times. Use family \"cox\" (in Python, NGKSurvival).");
  }

  /** A number to three figures, for a summary. */
  static String shown(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }
}
