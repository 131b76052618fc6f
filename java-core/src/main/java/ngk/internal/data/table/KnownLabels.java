package ngk.internal.data.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The levels or subjects that a fit knows, among which new labels are looked up.
 *
 * <p>Two labels are the same if one value could have been printed as either: 100000 and 1e+05, 7
 * and 7.0, True, TRUE and 1. They only resemble each other if a person may have meant the
 * difference: 007 and 7, or North and north.
 */
public final class KnownLabels {
  /** Matches a number as R, Python or Java prints it, which is never with superfluous zeros. */
  private static final Pattern PRINTED_NUMBER =
      Pattern.compile(
          "-?(0|[1-9]\\d*)((\\.0|\\.\\d*[1-9])(E-?\\d{1,3})?|(\\.\\d*[1-9])?e[-+]\\d{2,3})?");

  private static final Pattern ANY_NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern TRUTH = Pattern.compile("(?i)true|false");
  private static final Pattern MIDNIGHT =
      Pattern.compile("(?<=^\\d{4}-\\d\\d-\\d\\d)[ T]00:00:00$");

  /** R prints a fraction to 15 figures, and Python and Java to 17. */
  private static final MathContext FIGURES = new MathContext(15);

  private static final int AMBIGUOUS = -1;

  private final List<String> known;
  private final Map<String, Integer> exact;
  private Map<String, Integer> byValue;
  private Map<String, Integer> byLooseForm;

  public KnownLabels(List<String> known) {
    this.known = known;
    this.exact = index(label -> label);
  }

  private Map<String, Integer> index(UnaryOperator<String> key) {
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < known.size(); i++) {
      positions.merge(key.apply(known.get(i)), i, (first, second) -> AMBIGUOUS);
    }
    return positions;
  }

  /**
   * Returns the position of the one known label that prints the same value as the given label, or
   * −1.
   */
  public int find(String label) {
    Integer position = exact.get(label);
    if (position != null) {
      return position;
    }
    byValue = byValue == null ? index(KnownLabels::value) : byValue;
    return byValue.getOrDefault(value(label), -1);
  }

  public List<String> unknown(List<String> labels) {
    return labels.stream().filter(label -> find(label) < 0).toList();
  }

  /** A sentence on the first of some unknown labels that resembles a known one. */
  public Optional<String> resemblance(List<String> unknown) {
    if (byLooseForm == null) {
      byLooseForm = new HashMap<>();
      for (int i = 0; i < known.size(); i++) {
        byLooseForm.putIfAbsent(looseForm(known.get(i)), i);
      }
    }
    return unknown.stream()
        .filter(label -> byLooseForm.containsKey(looseForm(label)))
        .findFirst()
        .map(
            label ->
                "If '"
                    + label
                    + "' is the fit's '"
                    + known.get(byLooseForm.get(looseForm(label)))
                    + "', spell it so.");
  }

  /** The first two of some labels that resemble each other, or none. */
  public static List<String> lookalikes(List<String> labels) {
    Map<String, String> seen = new HashMap<>();
    for (String label : labels) {
      String earlier = seen.putIfAbsent(looseForm(label), label);
      // Long numbers that agree only in their first figures are plainly two labels.
      if (earlier != null
          && !(number(earlier).isPresent()
              && number(label).isPresent()
              && !value(earlier).equals(value(label)))) {
        return List.of(earlier, label);
      }
    }
    return List.of();
  }

  /** The number that a label is the printed form of, with 1 and 0 for true and false. */
  public static Optional<BigDecimal> number(String label) {
    if (TRUTH.matcher(label).matches()) {
      return Optional.of(Boolean.parseBoolean(label) ? BigDecimal.ONE : BigDecimal.ZERO);
    }
    return PRINTED_NUMBER.matcher(label).matches()
        ? Optional.of(new BigDecimal(label))
        : Optional.empty();
  }

  /** Returns the factor with one level for each set of labels that print the same value. */
  public static Column merged(Column factor) {
    Map<String, Integer> positions = new HashMap<>();
    List<String> levels = new ArrayList<>();
    int[] codes = new int[factor.levels().size()];
    for (int i = 0; i < codes.length; i++) {
      String label = factor.levels().get(i);
      codes[i] = positions.computeIfAbsent(value(label), key -> levels.size());
      if (codes[i] == levels.size()) {
        levels.add(label);
      }
    }
    return new Column(
        factor.name(),
        Vectors.map(factor.values(), code -> Double.isNaN(code) ? code : codes[(int) code]),
        levels);
  }

  private static String value(String label) {
    return number(label)
        .map(KnownLabels::plain)
        .orElseGet(
            () ->
                Normalizer.normalize(MIDNIGHT.matcher(label).replaceAll(""), Normalizer.Form.NFC));
  }

  private static String looseForm(String label) {
    String bare = label.strip();
    return ANY_NUMBER.matcher(bare).matches()
        ? plain(new BigDecimal(bare).round(FIGURES))
        : value(bare).toLowerCase(Locale.ROOT);
  }

  private static String plain(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    return (shortest.scale() > 0 ? shortest.round(FIGURES).stripTrailingZeros() : shortest)
        .toPlainString();
  }
}
