package ngk;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.io.ColumnTypes;
import ngk.internal.io.Frame;
import ngk.internal.io.Schema;
import ngk.internal.io.SingleRow;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/**
 * Columns of numbers or labels, and for fitting a response. NaN, or a null label, is a missing
 * cell.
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
            ColumnTypes.PLAIN,
            rows.length,
            false,
            null));
  }

  /** Returns data whose columns are named x1, x2 and so on. Each array is one row. */
  public static Data of(double[][] rows, double[] y) {
    return new Data(
        new Frame(
            of(rows).frame.columns(),
            ColumnTypes.PLAIN,
            rows.length,
            false,
            Column.numeric("y", y.clone())));
  }

  /**
   * Returns one row to predict, from the values of its columns by name. A value is a number, a
   * Boolean, a string or enum constant, a {@code LocalDate}, {@code Instant} or {@code Duration},
   * or null if it is missing. {@link #toBuilder} adds an offset or a subject.
   */
  public static Data row(Map<String, ?> values) {
    return new Data(SingleRow.of(values));
  }

  /** Returns a builder for named columns. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts with these data, as for adding weights to a matrix. */
  public Builder toBuilder() {
    return new Builder(frame);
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

  /** Returns whether each time in {@link #y} ended in the event; none for another response. */
  public boolean[] events() {
    double[] codes = frame.events() == null ? new double[0] : frame.events();
    boolean[] events = new boolean[codes.length];
    for (int i = 0; i < codes.length; i++) {
      events[i] = codes[i] == 1;
    }
    return events;
  }

  /** Collects named columns of equal length. */
  public static final class Builder {
    private final List<Column> columns = new ArrayList<>();
    private final Set<String> texts = new HashSet<>();
    private ColumnTypes types = ColumnTypes.PLAIN;
    private boolean named = true;
    private Column response;
    private double[] events;
    private double[] weights;
    private double[] offset;
    private Column subject;

    private Builder() {}

    private Builder(Frame start) {
      columns.addAll(start.columns());
      types = start.types();
      texts.addAll(types.texts());
      named = start.named();
      response = start.response();
      events = start.events();
      weights = start.weights();
      offset = start.offset();
      subject = start.subject();
    }

    /** Adds a column of numbers. */
    public Builder numeric(String name, double... values) {
      return add(Column.numeric(name, values.clone()));
    }

    /** Adds a factor, which is selected as one variable. */
    public Builder factor(String name, String... labels) {
      return add(Column.labelled(name, labels));
    }

    private Builder add(Column column) {
      columns.add(column);
      named = true;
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
      events = null;
      return this;
    }

    /**
     * Sets a response of labels, for the family {@code binomial} or {@code multinomial}. Of two,
     * the one that sorts last is modelled.
     */
    public Builder classes(String... labels) {
      response = Column.labelled("y", labels);
      events = null;
      return this;
    }

    /**
     * Sets a response of times, for the family {@code cox}.
     *
     * @param events true where the time ended in the event, and false where it was censored
     */
    public Builder survival(double[] times, boolean[] events) {
      response(times);
      this.events = Vectors.of(events.length, i -> events[i] ? 1 : 0);
      return this;
    }

    /** Sets each row's precision. Zero drops a row, and 2 counts it twice. */
    public Builder weights(double... weights) {
      this.weights = weights.clone();
      return this;
    }

    /** Sets what is added to each row's predictor. A fit with an offset needs one to predict. */
    public Builder offset(double... offset) {
      this.offset = offset.clone();
      return this;
    }

    /**
     * Says whose row each is, for a random intercept. In prediction, a subject that is new or null
     * gets the population's level.
     */
    public Builder subject(String... labels) {
      subject = Column.labelled("subject", labels);
      return this;
    }

    /** Returns the data. */
    public Data build() {
      int rows = columns.isEmpty() ? 0 : columns.get(0).values().length;
      return new Data(
          new Frame(
              columns,
              new ColumnTypes(texts, types.numbersAsLevels(), types.units()),
              rows,
              named,
              response,
              weights,
              offset,
              subject,
              events));
    }
  }
}
