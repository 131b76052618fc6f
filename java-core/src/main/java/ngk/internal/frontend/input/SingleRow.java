package ngk.internal.frontend.input;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Unit;

/** Reads one row from plain Java values. */
public final class SingleRow {
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Unit> units = new HashMap<>();

  private SingleRow() {}

  public static Frame of(Map<String, ?> values) {
    SingleRow row = new SingleRow();
    values.forEach(row::add);
    ColumnTypes types = ColumnTypes.of(new Units(row.units, Unit.NONE, true));
    return new Frame(row.columns, types, 1, true, null);
  }

  private void add(String name, Object value) {
    if (value == null) {
      add(name, Double.NaN, Unit.NONE);
    } else if (value instanceof Number number) {
      add(name, number.doubleValue(), Unit.NONE);
    } else if (value instanceof LocalDate date) {
      add(name, (double) date.toEpochDay(), Unit.DATES);
    } else if (value instanceof Instant moment) {
      add(name, seconds(Duration.between(Instant.EPOCH, moment)), Unit.TIMESTAMPS);
    } else if (value instanceof Duration length) {
      add(name, seconds(length), Unit.SECONDS);
    } else if (value instanceof Enum<?> constant) {
      add(name, constant.name());
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof Boolean) {
      columns.add(Column.labelled(name, new String[] {value.toString()}));
    } else {
      throw Checks.bad(
          "Column '%s' holds a %s. Give a number, Boolean, string, enum constant, LocalDate, Instant, Duration or null.",
          name, value.getClass().getSimpleName());
    }
  }

  private void add(String name, double value, Unit unit) {
    columns.add(Column.numeric(name, new double[] {value}));
    units.put(name, unit);
  }

  private static double seconds(Duration length) {
    return length.toSeconds() + length.toNanosPart() / 1e9;
  }
}
