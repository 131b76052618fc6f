package ngk;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.io.Frame;
import ngk.internal.io.Schema;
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
  final Frame frame;

  Data(Frame frame) {
    this.frame = frame;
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
        new Frame(
            Column.numbered(Matrices.transpose(rows, rows.length, width)),
            Set.of(),
            rows.length,
            false,
            null));
  }

  /** Returns data whose columns are named x1, x2 and so on. Each array is one row. */
  public static Data of(double[][] rows, double[] y) {
    return new Data(
        new Frame(
            of(rows).frame.columns(),
            Set.of(),
            rows.length,
            false,
            Column.numeric("y", y.clone())));
  }

  /** Returns a builder for named columns. */
  public static Builder builder() {
    return new Builder();
  }

  /** Rebuilds data from the form that {@link #toFields} gives. */
  public static Data from(Fields fields) {
    return new Data(Frame.from(fields.store));
  }

  /** Returns the plain form: {@code x} column by column, {@code rows}, names, levels and y. */
  public Fields toFields() {
    return new Fields(frame.toStore());
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return frame.rowCount();
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    return frame.names();
  }

  /** Returns a column's numbers, or for a factor each row's position among its sorted labels. */
  public double[] column(String name) {
    return frame.columns().get(Schema.position(names(), name, "column")).values().clone();
  }

  /** Returns the response, or for labels each row's position among the sorted labels. */
  public double[] y() {
    return frame.y().values().clone();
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
      int rows = columns.isEmpty() ? 0 : columns.get(0).values().length;
      return new Data(new Frame(columns, texts, rows, true, response));
    }
  }
}
