package ngk.internal.frontend.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A table of aligned text: names on the left, numbers to four figures on the right. */
public final class TextTable {
  /** The names that are shown of a long list. */
  private static final int MOST_LISTED = 12;

  /** Formats as {@link Locale#ROOT} does, without the time that loading any locale's data takes. */
  private static final Locale NO_LOCALE = null;

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... header) {
    rows.add(List.of(header));
  }

  public TextTable row(Object... cells) {
    rows.add(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double value ? number(value) : cell.toString())
            .toList());
    return this;
  }

  /** The header, and then the rows. */
  List<List<String>> rows() {
    return List.copyOf(rows);
  }

  /** Four significant figures, or all the whole digits of a number below a billion. */
  public static String number(double value) {
    if (Math.abs(value) >= 1e3 && Math.abs(value) < 1e9) {
      return fixed(value, 0);
    }
    return value == 0 ? "0" : String.format(NO_LOCALE, "%.4g", value);
  }

  public static String fixed(double value, int decimals) {
    return String.format(NO_LOCALE, "%." + decimals + "f", value);
  }

  /** A count with its noun, such as "1 column" or "2 columns". */
  public static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Some names on one line. A long list is cut short, and says how many more there are. */
  public static String listed(List<String> names) {
    int more = names.size() - MOST_LISTED;
    if (more > 1) {
      return listed(names.subList(0, MOST_LISTED)) + " and " + more + " more";
    }
    return names.isEmpty() ? "none" : String.join(", ", names).replaceAll("\\R", " ");
  }

  /** Each message on a line of its own, after a label. */
  public static String lines(String label, List<String> messages) {
    return messages.stream().map(message -> label + message + "\n").collect(Collectors.joining());
  }

  /**
   * The width of a text in terminal cells. Combining accents take none, and East Asian characters
   * two.
   */
  public static int width(String text) {
    return text.codePoints()
        .map(
            c ->
                Character.getType(c) == Character.NON_SPACING_MARK
                    ? 0
                    : c >= 0x2E80 && c <= 0xD7A3 ? 2 : 1)
        .sum();
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(widths, c -> rows.stream().mapToInt(row -> width(row.get(c))).max().orElse(0));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - width(row.get(c)));
        line.append("  ").append(c == 0 ? row.get(c) + padding : padding + row.get(c));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
