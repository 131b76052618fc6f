package ngk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.linalg.Vectors;

/** The columns that a model was fitted to, against which new data are matched. */
record Schema(List<String> names, List<List<String>> levels, boolean named) {
  static Fields describe(List<Column> columns) {
    return new Fields.Builder()
        .put("names", columns.stream().map(Column::name).toList())
        .put("levels", columns.stream().flatMap(column -> column.levels().stream()).toList())
        .put("level_counts", columns.stream().mapToInt(column -> column.levels().size()).toArray())
        .build();
  }

  static Schema from(Fields fields) {
    List<String> names = fields.strings("names");
    return new Schema(names, levels(fields, names.size()), fields.flag("named"));
  }

  /** Each column's labels, which are stored end to end. */
  static List<List<String>> levels(Fields fields, int width) {
    int[] counts = Arrays.copyOf(fields.integers("level_counts"), width);
    return Lists.split(fields.strings("levels"), counts);
  }

  static int position(List<String> names, String name, String argument) {
    int position = names.indexOf(name);
    if (position < 0) {
      throw Checks.bad(
          "%s names '%s', which is not a column. The columns are %s.",
          argument, name, Checks.quoted(names));
    }
    return position;
  }

  /** A column of this schema with the given values. */
  Column column(int position, double[] values) {
    return new Column(names.get(position), values, levels.get(position));
  }

  /** New data's columns in this order, matched by name if both have names, and coded alike. */
  List<Column> match(Data data) {
    Map<String, Column> byName = new HashMap<>();
    data.columns().forEach(column -> byName.put(column.name(), column));
    List<String> missing = names.stream().filter(name -> !byName.containsKey(name)).toList();
    boolean byPosition = !data.named() || (!named && !missing.isEmpty());
    if (byPosition) {
      Checks.require(
          data.columns().size() == names.size(),
          "The new data have %s columns, but the model was fitted to %s. Give the same columns, in order or by name.",
          data.columns().size(),
          names.size());
    } else {
      Checks.require(
          missing.isEmpty(),
          "The new data are missing the column %s. Add every column that the model was fitted to.",
          Checks.quoted(missing));
    }
    List<Column> matched = byPosition ? data.columns() : names.stream().map(byName::get).toList();
    DataChecks.finite(matched);
    return IntStream.range(0, names.size()).mapToObj(j -> recoded(j, matched.get(j))).toList();
  }

  private Column recoded(int position, Column given) {
    List<String> known = levels.get(position);
    double[] values = given.values();
    if (known.isEmpty()) {
      Checks.require(
          !given.isFactor(),
          "Column '%s' was numeric or a time in the fit, and holds labels here. Give it the type that it had then.",
          names.get(position));
      return column(position, values);
    }
    Column labelled =
        given.isFactor()
            ? given
            : Column.labelled(
                given.name(), Arrays.stream(values).mapToObj(Checks::show).toArray(String[]::new));
    List<String> unseen =
        labelled.levels().stream().filter(label -> code(known, label) < 0).toList();
    Checks.require(
        unseen.isEmpty(),
        "Column '%s' has the unseen level %s. The fit knows %s; recode or drop those rows.",
        names.get(position),
        Checks.quoted(unseen),
        Checks.quoted(known));
    int[] codes = labelled.levels().stream().mapToInt(label -> code(known, label)).toArray();
    return column(position, Vectors.of(values.length, i -> codes[(int) labelled.values()[i]]));
  }

  /** A label's position, or −1. R and Python spell truth values in different cases. */
  private static int code(List<String> known, String label) {
    int exact = known.indexOf(label);
    return exact >= 0 || !label.matches("(?i)true|false")
        ? exact
        : IntStream.range(0, known.size())
            .filter(i -> known.get(i).equalsIgnoreCase(label))
            .findFirst()
            .orElse(-1);
  }
}
