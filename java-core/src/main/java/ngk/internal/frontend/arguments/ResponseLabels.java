package ngk.internal.frontend.arguments;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Notices labels of causes and of ordered classes that say something else than their order does.
 */
final class ResponseLabels {
  private static final Pattern CENSORING =
      Pattern.compile(
          "(?!(un|not|non) ?censor).*censor.*|cens|(still )?(alive|living)|surviv(ed|or)|none|no|false|no ?event|event ?free");

  private static final Pattern NUMBER = Pattern.compile("((?<![\\p{L}\\d])-)?\\d+(\\.\\d+)?");

  /** Common scales of words, each in its order. */
  private static final List<List<String>> SCALES =
      Stream.of(
              "none,very low,low,lower middle,mid,middle,med,medium,moderate,intermediate,upper middle,high,very high",
              "none,absent,minimal,slight,mild,moderate,marked,severe,very severe",
              "very small,small,medium,large,very large",
              "very poor,very bad,poor,bad,fair,average,good,very good,excellent",
              "never,rarely,seldom,sometimes,often,usually,very often,always",
              "strongly disagree,disagree,neutral,agree,strongly agree",
              "worse,same,unchanged,better,improved")
          .map(scale -> List.of(scale.split(",", -1)))
          .toList();

  private ResponseLabels() {}

  /** A warning if the label of a cause of the event is a word for censoring. */
  static Optional<String> censoringAsCause(List<String> causes) {
    return causes.stream()
        .filter(cause -> CENSORING.matcher(words(cause)).matches())
        .findFirst()
        .map(
            cause ->
                "'%s' was fitted as a cause of the event. If it marks censoring, make it the first level of the factor or ordered categorical, or code it as 0."
                    .formatted(cause));
  }

  /**
   * A warning if ordered classes were sorted as text, against the numbers or words in their labels.
   */
  static Optional<String> outOfOrder(List<String> classes) {
    List<String> words = classes.stream().map(ResponseLabels::words).toList();
    boolean asText =
        Stream.of(classes, words)
            .anyMatch(labels -> labels.equals(labels.stream().sorted().toList()));
    Stream<double[]> readings =
        Stream.concat(
            Stream.<double[]>of(
                classes.stream().mapToDouble(ResponseLabels::firstNumber).toArray()),
            SCALES.stream()
                .filter(scale -> scale.containsAll(words))
                .map(scale -> words.stream().mapToDouble(scale::indexOf).toArray()));
    return asText && readings.anyMatch(ResponseLabels::risesAndFalls)
        ? Optional.of(
            "The classes were fitted in the order %s, which is that of text and not of their meaning. Give them as numbers, or order the levels."
                .formatted(Checks.quoted(classes)))
        : Optional.empty();
  }

  /** A label in lower case, with single spaces in place of its punctuation. */
  private static String words(String label) {
    return label.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]+", " ").strip();
  }

  /** The first number in a label, or NaN if it has none. */
  private static double firstNumber(String label) {
    Matcher number = NUMBER.matcher(label);
    return KnownLabels.number(label)
        .map(BigDecimal::doubleValue)
        .orElseGet(() -> number.find() ? Double.parseDouble(number.group()) : Double.NaN);
  }

  private static boolean risesAndFalls(double[] values) {
    double[] steps = Vectors.of(values.length - 1, k -> values[k + 1] - values[k]);
    return Arrays.stream(steps).anyMatch(step -> step > 0)
        && Arrays.stream(steps).anyMatch(step -> step < 0);
  }
}
