package ngk.internal.frontend.options;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.data.table.Unit;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Store;

/**
 * An option that holds values of columns. The field {@code at.age} is for the column age, and the
 * field {@code at} for any column. Dates, timestamps and durations are text in the form of ISO
 * 8601.
 */
public record ColumnValues(String option, Store given) {
  static final OptionType<ColumnValues> TYPE =
      new OptionType<>("Values, or values by column", ColumnValues::new);

  /** The columns that have values given under their name. */
  public List<String> columns() {
    return List.copyOf(given.nested(option).names());
  }

  /** The values for a column, coded as in that column. */
  public Optional<double[]> of(Column column, Unit unit) {
    String columnField = option + "." + column.name();
    String field = given.has(columnField) ? columnField : option;
    if (!given.has(field)) {
      return Optional.empty();
    }
    List<String> labels =
        given.holdsStrings(field)
            ? given.strings(field)
            : Arrays.stream(given.numbers(field)).mapToObj(Checks::show).toList();
    Checks.require(!labels.isEmpty(), "%s is empty for '%s'. Give a value.", option, column.name());
    if (column.isFactor() || !unit.equals(Unit.NONE)) {
      return Optional.of(
          labels.stream()
              .mapToDouble(
                  label -> column.isFactor() ? code(label, column) : time(label, column, unit))
              .toArray());
    }
    Checks.require(
        !given.holdsStrings(field)
            && Arrays.stream(given.numbers(field)).allMatch(Double::isFinite),
        "%s must be a finite number for the numeric column '%s', not %s.",
        option,
        column.name(),
        Checks.quoted(labels));
    return Optional.of(given.numbers(field));
  }

  private int code(String label, Column column) {
    int[] present = column.levelsPresent();
    List<String> known = Lists.take(column.levels(), present);
    int at = new KnownLabels(known).find(label);
    Checks.require(
        at >= 0,
        "%s holds '%s', which is not a level of '%s'. Its levels are %s.",
        option,
        label,
        column.name(),
        Checks.quoted(known));
    return present[at];
  }

  private double time(String text, Column column, Unit unit) {
    try {
      return unit.kind() == Unit.Kind.MOMENTS
          ? moment(text.contains("T") ? text : text + "T00:00", unit)
          : Unit.SECONDS.to(unit, new double[] {Duration.parse(text).toMillis() / 1000.0})[0];
    } catch (DateTimeException | ArithmeticException unreadable) {
      throw Checks.bad(
          "%s holds '%s', but the column '%s' holds %s. Give a value of that type.",
          option, text, column.name(), unit.kind().words());
    }
  }

  /** Reads a time that may end in its offset from UTC. */
  private static double moment(String text, Unit unit) {
    TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(text);
    Optional<ZoneOffset> offset = Optional.ofNullable(parsed.query(TemporalQueries.offset()));
    long millis =
        LocalDateTime.from(parsed).toInstant(offset.orElse(ZoneOffset.UTC)).toEpochMilli();
    return offset
        .map(Unit.CLOCK_TIMES::in)
        .orElse(Unit.CLOCK_TIMES)
        .to(unit, new double[] {millis / 1000.0})[0];
  }
}
