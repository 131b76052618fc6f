package ngk;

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
 * Columns of numbers or labels, and for fitting a response.
 *
 * <pre>{@code
 * Data data = Data.of(rows, y);
 * Data named = Data.builder().numeric("dose", dose).factor("site", site).response(y).build();
 * }</pre>
 */
public final class Data {
  private final List<Column> columns;
  private final Set<String> texts;
  private final int rowCount;
  private final boolean named;
  private final Column response;

  private Data(
      List<Column> columns, Set<String> texts, int rowCount, boolean named, Column response) {
    this.columns = List.copyOf(columns);
    this.texts = Set.copyOf(texts);
    this.rowCount = rowCount;
    this.named = named;
    this.response = response;
    DataChecks.shape(columns, rowCount, response);
  }

  /** Returns data without a response, for prediction. Each array is one row. */
  public static Data of(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    for (int i = 0; i < rows.length; i++) {
      Checks.require(
          rows[i].length == width,
          "Row %s has %s values, but the first row has %s. Give every row the same length.",
          i + 1,
          rows[i].length,
          width);
    }
    return new Data(
        Column.numbered(Matrices.transpose(rows, rows.length, width)),
        Set.of(),
        rows.length,
        false,
        null);
  }

  /** Returns data whose columns are named x1, x2 and so on. Each array is one row. */
  public static Data of(double[][] rows, double[] y) {
    Data inputs = of(rows);
    return new Data(inputs.columns, Set.of(), rows.length, false, Column.numeric("y", y.clone()));
  }

  static Data of(Dataset table) {
    return new Data(
        table.columns(), Set.of(), table.rowCount(), false, Column.numeric("y", table.y()));
  }

  /** Returns a builder for named columns. */
  public static Builder builder() {
    return new Builder();
  }

  /** Rebuilds data from the form that {@link #toFields} gives. */
  public static Data from(Fields fields) {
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
    return new Data(columns, texts, rows, named, y);
  }

  /** Returns the plain form: {@code x} column by column, {@code rows}, names, levels and y. */
  public Fields toFields() {
    Fields described = Schema.describe(columns);
    Fields.Builder fields =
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

  /** Returns the number of rows. */
  public int rowCount() {
    return rowCount;
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Returns a column's numbers, or for a factor each row's position among its sorted labels. */
  public double[] column(String name) {
    return columns.get(Schema.position(names(), name, "column")).values().clone();
  }

  /** Returns the response, or for labels each row's position among the sorted labels. */
  public double[] y() {
    return response().values().clone();
  }

  List<Column> columns() {
    return columns;
  }

  boolean named() {
    return named;
  }

  boolean isText(Column column) {
    return texts.contains(column.name());
  }

  Column response() {
    Checks.require(response != null, "The data have no response. Give y.");
    return response;
  }

  /** Collects named columns of equal length. */
  public static final class Builder {
    private final List<Column> columns = new ArrayList<>();
    private final Set<String> texts = new HashSet<>();
    private Column response;

    private Builder() {}

    /** Adds a column of numbers. */
    public Builder numeric(String name, double... values) {
      columns.add(Column.numeric(name, values.clone()));
      return this;
    }

    /** Adds a factor, which is selected as one variable. */
    public Builder factor(String name, String... labels) {
      columns.add(Column.labelled(name, labels));
      return this;
    }

    /** Adds a factor, which a fit refuses if its labels look like numbers or identifiers. */
    public Builder text(String name, String... labels) {
      texts.add(name);
      return factor(name, labels);
    }

    /** Sets a numeric response. */
    public Builder response(double... y) {
      response = Column.numeric("y", y.clone());
      return this;
    }

    /** Sets a response of two classes. The label that sorts last is the one that is modelled. */
    public Builder classes(String... labels) {
      response = Column.labelled("y", labels);
      return this;
    }

    /** Returns the data. */
    public Data build() {
      return new Data(
          columns, texts, columns.isEmpty() ? 0 : columns.get(0).values().length, true, response);
    }
  }
}
