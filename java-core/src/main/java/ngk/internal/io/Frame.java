package ngk.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.linalg.Matrices;

/**
 * Data as the user gave them, checked only for their shape.
 *
 * @param texts the factors that came as strings, which the user has not declared to be labels
 * @param named whether the names are the user's, and not x1, x2, …
 * @param response null in data for prediction
 */
public record Frame(
    List<Column> columns, Set<String> texts, int rowCount, boolean named, Column response) {
  public Frame {
    columns = List.copyOf(columns);
    texts = Set.copyOf(texts);
    DataChecks.shape(columns, rowCount, response);
  }

  public static Frame of(Dataset table) {
    return new Frame(
        table.columns(), Set.of(), table.rowCount(), false, Column.numeric("y", table.y()));
  }

  public static Frame from(Store fields) {
    int rows = (int) fields.number("rows");
    double[] x = fields.numbers("x");
    boolean named = fields.has("names");
    int width = named ? fields.strings("names").size() : x.length / Math.max(1, rows);
    Checks.require(
        x.length == (long) rows * width,
        "X has %s values, but %s rows and %s column names. Give one name for each column.",
        x.length,
        rows,
        width);
    List<String> names = fields.strings("names");
    List<String> kinds = fields.strings("kinds");
    List<List<String>> levels = Schema.levels(fields, width);
    List<Column> columns = new ArrayList<>();
    Set<String> texts = new HashSet<>();
    for (int j = 0; j < width; j++) {
      String name = named ? names.get(j) : "x" + (j + 1);
      columns.add(
          new Column(name, Arrays.copyOfRange(x, j * rows, (j + 1) * rows), levels.get(j))
              .compacted());
      if (!kinds.isEmpty() && kinds.get(j).equals("text")) {
        texts.add(name);
      }
    }
    Column y =
        fields.has("y")
            ? new Column("y", fields.numbers("y"), fields.strings("classes")).compacted()
            : null;
    return new Frame(columns, texts, rows, named, y);
  }

  /** Checkpoints hold a checksum of these fields, so a new one must be absent unless it is used. */
  public Store toStore() {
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
    return fields.build();
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public boolean isText(Column column) {
    return texts.contains(column.name());
  }

  /** The response, which must be there. */
  public Column y() {
    Checks.require(response != null, "The data have no response. Give y.");
    return response;
  }
}
