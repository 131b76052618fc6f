package ngk.internal.frontend.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The columns that a model was fitted to, against which new data are matched.
 *
 * @param lows each column's smallest value, as {@code highs} has its largest; none in older models
 * @param lastTime the longest follow-up; infinite in older models and for other responses
 * @param scored the factors that the model holds as numbers, by name
 */
public record Schema(
    List<String> names,
    List<List<String>> levels,
    boolean named,
    Units units,
    double[] lows,
    double[] highs,
    double lastTime,
    Map<String, LevelScores> scored) {
  /** What a fit keeps of its data's columns. */
  public static Store describe(Frame data) {
    List<Column> columns = data.columns();
    Store.Builder scores = new Store.Builder();
    data.types()
        .scored()
        .forEach(
            (name, known) ->
                scores.put("scored." + data.names().indexOf(name), Records.write(known)));
    return describe(columns).toBuilder()
        .putAll(scores.build())
        .put("named", data.named())
        .putAll(data.types().units().fitted().toStore(data.names()))
        .put("lows", Vectors.of(columns.size(), j -> Vectors.min(columns.get(j).values())))
        .put("highs", Vectors.of(columns.size(), j -> Vectors.max(columns.get(j).values())))
        .put(
            "last_time",
            data.events() == null ? new double[0] : new double[] {Vectors.max(data.y().values())})
        .build();
  }

  public static Store describe(List<Column> columns) {
    return new Store.Builder()
        .put("names", columns.stream().map(Column::name).toList())
        .put("levels", columns.stream().flatMap(column -> column.levels().stream()).toList())
        .put("level_counts", columns.stream().mapToInt(column -> column.levels().size()).toArray())
        .build();
  }

  public static Schema from(Store fields) {
    List<String> names = fields.strings("names");
    return new Schema(
        names,
        levels(fields, names.size()),
        fields.flag("named"),
        Units.from(fields, names),
        fields.numbers("lows"),
        fields.numbers("highs"),
        Vectors.min(fields.numbers("last_time")),
        scored(fields.nested("scored"), names));
  }

  private static Map<String, LevelScores> scored(Store fields, List<String> names) {
    return fields.names().stream()
        .map(field -> field.split("[.]", -1)[0])
        .distinct()
        .collect(
            Collectors.toMap(
                position -> names.get(Integer.parseInt(position)),
                position -> Records.read(LevelScores.class, fields.nested(position))));
  }

  /** Each column's labels, which are stored end to end. */
  public static List<List<String>> levels(Store fields, int width) {
    int[] counts = Arrays.copyOf(fields.integers("level_counts"), width);
    return Lists.split(fields.strings("levels"), counts);
  }

  public static int position(List<String> names, String name, String argument) {
    int position = names.indexOf(name);
    if (position < 0) {
      throw Checks.bad(
          "%s names '%s', which is not a column. %s",
          argument,
          name,
          names.stream()
              .filter(name::equalsIgnoreCase)
              .findFirst()
              .map("Did you mean '%s'?"::formatted)
              .orElseGet(() -> "The columns are " + Checks.quoted(names) + "."));
    }
    return position;
  }

  /** A column of this schema with the given values. */
  public Column column(int position, double[] values) {
    return new Column(names.get(position), values, levels.get(position));
  }

  /** New data's columns, coded as in the fit. A level that the fit has not seen is NaN. */
  public record Matched(List<Column> columns, int rows, List<String> warnings) {}

  /**
   * The columns of new data at some positions of this schema, matched by name if both have names.
   * The other columns may be absent or hold anything.
   */
  public Matched match(Frame data, int[] used) {
    List<Column> given = find(data, used);
    DataChecks.noInfinite(given);
    List<String> warnings = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    NewColumns reader = new NewColumns(this, data.types().units(), warnings);
    for (int j = 0; j < used.length; j++) {
      columns.add(reader.recoded(used[j], given.get(j)));
    }
    // A forced column is used twice, as a line and as a variable.
    return new Matched(columns, data.rowCount(), warnings.stream().distinct().toList());
  }

  /**
   * Matches columns that a model can do without, as {@link #match} does. What is absent or unusable
   * is NaN, and gets no error or warning. So is a value far outside the training range, unless its
   * column keeps those.
   */
  public List<Column> optional(Frame data, int[] positions, IntPredicate keepsFarValues) {
    Map<String, Column> byName = new HashMap<>();
    data.columns().forEach(column -> byName.put(column.name(), column));
    boolean byPosition =
        data.columns().size() == names.size()
            && (!data.named() || (!named && !byName.keySet().containsAll(names)));
    NewColumns reader = new NewColumns(this, data.types().units(), new ArrayList<>());
    double[] unknown = Vectors.filled(data.rowCount(), Double.NaN);
    return Arrays.stream(positions)
        .mapToObj(
            j ->
                Optional.ofNullable(byPosition ? data.columns().get(j) : byName.get(names.get(j)))
                    .flatMap(given -> reader.usable(j, given, keepsFarValues.test(j)))
                    .orElseGet(() -> column(j, unknown)))
        .toList();
  }

  /**
   * The columns of new data at some positions of this schema, as they were given and without
   * recoding.
   */
  public List<Column> find(Frame data, int[] used) {
    Map<String, Column> byName = new HashMap<>();
    data.columns().forEach(column -> byName.put(column.name(), column));
    List<String> needed = Lists.take(names, used);
    List<String> missing = needed.stream().filter(name -> !byName.containsKey(name)).toList();
    boolean complete = data.columns().size() == names.size();
    boolean byPosition =
        data.named()
            ? !named && (complete ? !byName.keySet().containsAll(names) : !missing.isEmpty())
            : !data.columns().isEmpty();
    if (byPosition) {
      Checks.require(
          complete,
          "The new data have %s columns, but the model was fitted to %s. Give the same columns, in order or by name.",
          data.columns().size(),
          names.size());
      return Arrays.stream(used).mapToObj(data.columns()::get).toList();
    }
    Checks.require(
        missing.isEmpty(),
        "The new data are missing the column %s. Add every column that the model uses.",
        Checks.quoted(missing));
    return needed.stream().map(byName::get).toList();
  }
}
