package ngk.internal.family;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Response;
import ngk.internal.data.Rounding;
import ngk.internal.linalg.Vectors;

/** The checks that families share. Rows in messages count from 1. */
final class Responses {
  private Responses() {}

  /** A response of varying numbers. */
  static Response numbers(Response y) {
    Checks.require(
        !y.isLabels(),
        "The response y holds labels (%s), not numbers. For classes, fit NGK with family \"binomial\" or \"multinomial\" (in Python, NGKClassifier).",
        Checks.quoted(
            y.classes().stream()
                .sorted(Comparator.comparing(label -> label.matches("[-+]?[0-9.]+")))
                .limit(3)
                .toList()));
    refuseTimes(y);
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
            "The response y must hold counts, and row %s is %s: %s. For a rate, give the count and the log of the exposure as offset; for other numbers, use family \"gaussian\".",
            i + 1, values[i] < 0 ? "negative" : "fractional", values[i]);
      }
    }
    return y.withValues(values);
  }

  /** A response of labels, which for numbers are the distinct ones in order. */
  static Response labels(Response y) {
    refuseTimes(y);
    double[] distinct = Arrays.stream(y.values()).map(v -> v + 0.0).sorted().distinct().toArray();
    List<String> classes =
        Arrays.stream(distinct)
            .mapToObj(v -> y.isLabels() ? y.classes().get((int) v) : Checks.show(v))
            .toList();
    Checks.require(
        classes.size() > 1,
        "The response y is constant: it has only one class, %s. Give rows of two classes.",
        Checks.quoted(classes));
    return Response.of(
        Vectors.map(y.values(), v -> Arrays.binarySearch(distinct, v + 0.0)), classes, y.events());
  }

  private static void refuseTimes(Response y) {
    Checks.require(
        !y.isTimes(),
        "The response y holds censored times. Use family \"cox\" (in Python, NGKSurvival).");
  }

  /** A number to three figures, for a summary. */
  static String shown(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }
}
