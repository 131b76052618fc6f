package ngk.internal.frontend.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Recognises the labels that stand for something else: numbers, dates, or a missing value. */
public final class TextValues {
  private static final Pattern NUMBER =
      Pattern.compile("[<>$€£]?\\s*[-+]?[0-9., ]*[0-9][.]?([eE][-+]?[0-9]+)?\\s*%?");
  private static final Pattern DATE = Pattern.compile("^[0-9]{1,4}([-/])[0-9]{1,2}\\1[0-9]{1,4}");

  /** How SAS, Stata, SPSS, Weka and spreadsheets write a missing value. No class is named so. */
  private static final Pattern MISSING = Pattern.compile("|[.][a-zA-Z_]?|[?]|#(N/A|NULL!|DIV/0!)");

  /** The labels that mark a missing value among numbers. Among words they may be real labels. */
  private static final Pattern BLANK =
      Pattern.compile("(?i)n/?a|<na>|nan|null|none|missing|[-.?]*|" + MISSING.pattern());

  /** The most numbers that a rating scale or a list of months has. */
  private static final int MOST_GRADES = 12;

  private TextValues() {}

  private static List<String> matching(List<String> labels, Pattern pattern, boolean wanted) {
    return labels.stream().filter(one -> pattern.matcher(one.strip()).matches() == wanted).toList();
  }

  /** Whether nearly all labels that are not blank are numbers, in any notation. */
  static boolean lookNumeric(List<String> labels) {
    List<String> filled = matching(labels, BLANK, false);
    int numeric = matching(filled, NUMBER, true).size();
    return numeric > 0 && numeric >= 0.8 * filled.size();
  }

  /** Whether labels are more likely measurements that were read as text than classes. */
  public static boolean lookMeasured(List<String> labels) {
    return labels.size() > MOST_GRADES && lookNumeric(labels);
  }

  static boolean lookLikeDates(List<String> labels) {
    List<String> filled = matching(labels, BLANK, false);
    return filled.size() > 10 && filled.stream().allMatch(DATE.asPredicate());
  }

  /** A few of the labels, quoted: the ones that are not numbers, if there are any. */
  public static String examples(List<String> labels) {
    List<String> odd = matching(labels, Pattern.compile("[-+]?[0-9]*[.]?[0-9]+"), false);
    return Checks.quoted((odd.isEmpty() ? labels : odd).stream().limit(3).toList());
  }

  /**
   * Whether a factor's declared levels are many rising numbers, beside a few words or as an ordered
   * factor. Readers of SPSS and Stata files make this of a numeric column with some value labels.
   */
  static boolean areNumbersAsLevels(List<String> levels, boolean ordered) {
    List<BigDecimal> numbers =
        levels.stream().map(KnownLabels::number).flatMap(Optional::stream).toList();
    int words = levels.size() - numbers.size();
    return numbers.size() > Math.max(MOST_GRADES, words)
        && (words > 0 || (ordered && numbers.equals(numbers.stream().sorted().toList())));
  }

  /**
   * A copy of a column that is missing where its label is blank. A column with only blank labels
   * stays as it is.
   */
  static Column withoutBlanks(Column column) {
    List<String> labels = column.levels();
    if (labels.stream().noneMatch(String::isBlank) || labels.stream().allMatch(String::isBlank)) {
      return column;
    }
    DoubleUnaryOperator kept =
        code -> code >= 0 && labels.get((int) code).isBlank() ? Double.NaN : code;
    return column.withValues(Vectors.map(column.values(), kept)).compacted();
  }

  /** The labels that mark a missing value. */
  public static List<String> missingMarks(List<String> labels) {
    return matching(labels, lookNumeric(labels) ? BLANK : MISSING, true);
  }

  /** Refuses a response in which the mark of a missing value would become a class. */
  static void refuseMissingClass(Column y) {
    List<String> marks = missingMarks(y.levels());
    if (!marks.isEmpty()) {
      int code = y.levels().indexOf(marks.get(0));
      throw Checks.bad(
          "The response y holds %s, the first in row %s, which marks a missing value. Read it as missing (na.strings in R, na_values in pandas) and drop those rows, or rename it if it is a class.",
          Checks.quoted(marks),
          Indices.where(y.values().length, i -> y.values()[i] == code)[0] + 1);
    }
  }
}
