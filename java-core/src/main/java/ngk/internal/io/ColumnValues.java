package ngk.internal.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;

/**
 * An option that holds values of columns, as numbers or labels. The field {@code at.age} is for the
 * column age, and the field {@code at} for any column.
 */
public record ColumnValues(String option, Store given) {
  static final OptionType<ColumnValues> TYPE =
      new OptionType<>("Values, or values by column", ColumnValues::new);

  /** The columns that have values of their own. */
  public List<String> columns() {
    return List.copyOf(given.nested(option).names());
  }

  /** The values for a column, coded as in that column. */
  public Optional<double[]> of(Column column) {
    String own = option + "." + column.name();
    String field = given.has(own) ? own : option;
    if (!given.has(field)) {
      return Optional.empty();
    }
    double[] values = column.isFactor() ? codes(field, column) : numbers(field, column);
    Checks.require(
        values.length > 0, "%s is empty for '%s'. Give a value.", option, column.name());
    return Optional.of(values);
  }

  private double[] numbers(String field, Column column) {
    Checks.require(
        !given.holdsStrings(field) && Arrays.stream(given.numbers(field)).allMatch(Double::isFinite),
        "%s must be a finite number for the numeric column '%s'.",
        option,
        column.name());
    return given.numbers(field);
  }

  private double[] codes(String field, Column column) {
    List<String> labels =
        given.holdsStrings(field)
            ? given.strings(field)
            : Arrays.stream(given.numbers(field)).mapToObj(Checks::show).toList();
    return labels.stream().mapToDouble(label -> code(label, column)).toArray();
  }

  /** Truth values arrive as 1 and 0, and R and Python spell their labels in different cases. */
  private int code(String label, Column column) {
    int[] present = column.levelsPresent();
    List<String> known = Lists.take(column.levels(), present);
    String truth = label.equals("1") ? "true" : label.equals("0") ? "false" : null;
    int at =
        known.contains(label)
            ? known.indexOf(label)
            : known.stream().map(one -> one.toLowerCase(Locale.ROOT)).toList().indexOf(truth);
    Checks.require(
        at >= 0,
        "%s holds '%s', which is not a level of '%s'. Its levels are %s.",
        option,
        label,
        column.name(),
        Checks.quoted(known));
    return present[at];
  }
}
