package ngk.internal.frontend.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Response;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Data as the user gave them, checked only for their shape.
 *
 * @param named whether the names are the user's, and not x1, x2, …
 * @param response null in data for prediction; with events, the times
 * @param weights each row's precision, or null
 * @param offset what is added to each row's linear predictor, or null
 * @param groupings each row's subject and other groupings, and its time
 * @param details the events, strata or trials that go with the response
 */
public record Frame(
    List<Column> columns,
    ColumnTypes types,
    int rowCount,
    boolean named,
    Column response,
    double[] weights,
    double[] offset,
    Groupings groupings,
    ResponseDetails details) {
  public Frame {
    columns = List.copyOf(columns);
    DataChecks.shape(columns, rowCount, response);
    requireLength("weights", weights, rowCount);
    requireLength("offset", offset, rowCount);
    groupings.requireRows(rowCount);
    details.requireRows(rowCount);
  }

  /** Independent rows of equal weight, with no offset or censoring. */
  public Frame(
      List<Column> columns, ColumnTypes types, int rowCount, boolean named, Column response) {
    this(
        columns,
        types,
        rowCount,
        named,
        response,
        null,
        null,
        Groupings.NONE,
        ResponseDetails.NONE);
  }

  static void requireLength(String name, double[] values, int rows) {
    if (values != null && values.length != rows) {
      throw Checks.bad(
          "%s has length %s, but X has %s rows. Give one value for each row.",
          name, values.length, rows);
    }
  }

  public static Frame of(Dataset table) {
    Response y = table.response();
    return new Frame(
        table.columns(),
        ColumnTypes.PLAIN,
        table.rowCount(),
        false,
        new Column(Column.RESPONSE, y.values(), y.isLabels() ? y.classes() : List.of()),
        null,
        table.hasOffset() ? table.offset() : null,
        Groupings.NONE,
        ResponseDetails.of(y));
  }

  public static Frame from(Store fields) {
    int rows = (int) fields.number("rows");
    boolean named = fields.has("names");
    double[][] x = values(fields, rows);
    int width = x.length;
    List<String> names = fields.strings("names");
    List<String> kinds = fields.strings("kinds");
    List<List<String>> levels = Schema.levels(fields, width);
    List<Column> columns = new ArrayList<>();
    Set<String> texts = new HashSet<>();
    Set<String> numbersAsLevels = new HashSet<>();
    for (int j = 0; j < width; j++) {
      String name = named ? names.get(j) : "x" + (j + 1);
      columns.add(new Column(name, x[j], levels.get(j)).compacted());
      String kind = kinds.isEmpty() ? "" : kinds.get(j);
      if (kind.equals("text")) {
        texts.add(name);
      } else if (TextValues.areNumbersAsLevels(levels.get(j), kind.equals("ordered"))) {
        numbersAsLevels.add(name);
      }
    }
    Units units = Units.from(fields, columns.stream().map(Column::name).toList());
    Column y =
        fields.has("y")
            ? new Column(
                    fields.has("y_name") ? fields.string("y_name") : Column.RESPONSE,
                    fields.numbers("y"),
                    fields.strings("classes"))
                .compacted()
            : null;
    return new Frame(
        columns,
        new ColumnTypes(
            texts,
            numbersAsLevels,
            ofKind("ordered", kinds, columns),
            ofKind("unreadable", kinds, columns),
            units,
            Map.of(),
            Map.of()),
        rows,
        named,
        y,
        numbersOrNull(fields, "weights"),
        numbersOrNull(fields, "offset"),
        Groupings.from(fields),
        ResponseDetails.from(fields));
  }

  private static Set<String> ofKind(String kind, List<String> kinds, List<Column> columns) {
    return IntStream.range(0, kinds.size())
        .filter(j -> kinds.get(j).equals(kind))
        .mapToObj(j -> columns.get(j).name())
        .collect(Collectors.toSet());
  }

  /** The columns, which come end to end in {@code x}, or as {@code x.0}, {@code x.1} and so on. */
  private static double[][] values(Store fields, int rows) {
    Store apart = fields.nested("x");
    int count = apart.names().size();
    double[] joined = fields.numbers("x");
    long size = joined.length + (long) rows * count;
    int width =
        fields.has("names") ? fields.strings("names").size() : (int) (size / Math.max(1, rows));
    Checks.require(
        size == (long) rows * width,
        "X has %s values, but %s rows and %s column names. Give one name for each column.",
        size,
        rows,
        width);
    return count > 0
        ? Matrices.of(width, j -> apart.numbers(Integer.toString(j)))
        : Matrices.split(joined, width);
  }

  private static double[] numbersOrNull(Store fields, String name) {
    return fields.has(name) ? fields.numbers(name) : null;
  }

  public Store toStore() {
    Store.Builder fields = valuesToStore().toBuilder().putAll(types.units().toStore(names()));
    responseName().ifPresent(name -> fields.put("y_name", name));
    return fields.build();
  }

  /** The name that the user gave the response, if any. */
  public Optional<String> responseName() {
    return Optional.ofNullable(response)
        .map(Column::name)
        .filter(name -> !name.equals(Column.RESPONSE));
  }

  /**
   * Checkpoints hold a checksum of these fields, so a new field must be absent unless it is used.
   */
  public Store valuesToStore() {
    Store described = Schema.describe(columns);
    Store.Builder fields =
        (named ? described : described.without("names")).toBuilder().put("rows", rowCount);
    fields.put(
        "kinds",
        columns.stream()
            .map(c -> isText(c) ? "text" : c.isFactor() ? "factor" : "number")
            .toList());
    fields.put("x", Matrices.flatten(Matrices.of(columns.size(), j -> columns.get(j).values())));
    if (response != null) {
      fields.put("y", response.values()).put("classes", response.levels());
    }
    if (weights != null) {
      fields.put("weights", weights);
    }
    if (offset != null) {
      fields.put("offset", offset);
    }
    fields.putAll(groupings.toStore());
    return fields.putAll(details.toStore()).build();
  }

  /** How each time ended, or null. */
  public double[] events() {
    return details.events();
  }

  /** A copy of the data in which blank text is missing, as it is in SAS, Stata and SPSS. */
  public Frame withBlanksMissing() {
    List<Column> filled =
        columns.stream().map(c -> isText(c) ? TextValues.withoutBlanks(c) : c).toList();
    return with(filled, types);
  }

  Frame with(List<Column> others, ColumnTypes otherTypes) {
    return new Frame(
        others, otherTypes, rowCount, named, response, weights, offset, groupings, details);
  }

  public Frame with(Column otherResponse, ResponseDetails otherDetails) {
    return new Frame(
        columns, types, rowCount, named, otherResponse, weights, offset, groupings, otherDetails);
  }

  /**
   * Some of the rows. Their factors keep only the levels that occur, and their response keeps all
   * its classes.
   */
  public Frame rows(int[] rows) {
    return new Frame(
        columns.stream().map(column -> column.rows(rows).compacted()).toList(),
        types,
        rows.length,
        named,
        y().rows(rows),
        weights == null ? null : Vectors.take(weights, rows),
        offset == null ? null : Vectors.take(offset, rows),
        groupings.rows(rows),
        details.rows(rows));
  }

  /** These rows without their weights. */
  public Frame unweighted() {
    return new Frame(columns, types, rowCount, named, response, null, offset, groupings, details);
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public boolean isText(Column column) {
    return types.texts().contains(column.name());
  }

  /** The response, which must be there. */
  public Column y() {
    Checks.require(response != null, "The data have no response. Give y.");
    return response;
  }
}
