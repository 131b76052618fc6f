package ngk;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Places;
import ngk.internal.frontend.input.ColumnTypes;
import ngk.internal.frontend.input.DesignColumns;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Groupings;
import ngk.internal.frontend.input.ResponseDetails;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.input.SingleRow;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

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
            Column.numeric(Column.RESPONSE, y.clone())));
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
      events[i] = codes[i] > 0;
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
    private ResponseDetails details = ResponseDetails.NONE;
    private double[] weights;
    private double[] offset;
    private Groupings groupings = Groupings.NONE;

    private Builder() {}

    private Builder(Frame start) {
      columns.addAll(start.columns());
      types = start.types();
      texts.addAll(types.texts());
      named = start.named();
      response = start.response();
      details = start.details();
      weights = start.weights();
      offset = start.offset();
      groupings = start.groupings();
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
      response = Column.numeric(Column.RESPONSE, y.clone());
      details = details.withEvents(null, List.of()).withTrials(null);
      return this;
    }

    /**
     * Sets a response of labels, for the family {@code binomial} or {@code multinomial}. Of two
     * classes, the one that sorts last is modelled.
     */
    public Builder classes(String... labels) {
      response = Column.labelled(Column.RESPONSE, labels);
      details = details.withEvents(null, List.of()).withTrials(null);
      return this;
    }

    /**
     * Sets a response of times, for the family {@code cox}.
     *
     * @param events true where the time ended in the event, and false where it was censored
     */
    public Builder survival(double[] times, boolean[] events) {
      response(times);
      details = details.withEvents(Vectors.of(events.length, i -> events[i] ? 1 : 0), List.of());
      return this;
    }

    /**
     * Sets a response of times that may end in one of several causes, for the family {@code cox}.
     *
     * @param causes the label of each row's cause, or null where its time was censored
     */
    public Builder competingRisks(double[] times, String[] causes) {
      response(times);
      Column labels = Column.labelled("causes", causes);
      double[] events = Vectors.map(labels.values(), code -> Double.isNaN(code) ? 0 : code + 1);
      details = details.withEvents(events, labels.levels());
      return this;
    }

    /**
     * Sets when each row came to be at risk. A subject whose columns change has a row for each
     * interval of time.
     */
    public Builder entry(double... times) {
      details = details.withEntries(times.clone());
      return this;
    }

    /** Gives each label a baseline hazard of its own. Survival curves then need a stratum too. */
    public Builder strata(String... labels) {
      details = details.withStrata(Column.labelled("strata", labels));
      return this;
    }

    /** Sets a response of successes in trials, for the family {@code binomial}. */
    public Builder successes(double[] successes, double[] trials) {
      Checks.require(
          successes.length == trials.length,
          "There are %s successes and %s trials. Give one of each for each row.",
          successes.length,
          trials.length);
      response(Vectors.of(trials.length, i -> successes[i] == 0 ? 0 : successes[i] / trials[i]));
      details = details.withTrials(trials.clone());
      return this;
    }

    /**
     * Sets a response of ordered classes, for the family {@code ordinal}.
     *
     * @param order the classes, from the lowest to the highest
     */
    public Builder orderedClasses(List<String> order, String... labels) {
      double[] codes = new double[labels.length];
      for (int i = 0; i < codes.length; i++) {
        codes[i] = labels[i] == null ? Double.NaN : order.indexOf(labels[i]);
        Checks.require(
            codes[i] != -1,
            "The class '%s' in row %s is not in the order. Add it there.",
            labels[i],
            i + 1);
      }
      classes(labels);
      response = new Column(Column.RESPONSE, codes, List.copyOf(order)).compacted();
      return this;
    }

    /** Names the response that has been set, for the labels of plots. */
    public Builder responseName(String name) {
      Checks.require(response != null, "There is no response to name. Set the response first.");
      response = new Column(name, response.values(), response.levels());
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
     * Sets each row's subject, for a random intercept. In prediction, a subject that is new or null
     * gets the population's intercept.
     */
    public Builder subject(String... labels) {
      return grouping("subject", labels);
    }

    /**
     * Adds a named grouping, whose levels each get a random intercept. Groupings may be nested or
     * crossed. The first is the subject, and has the option {@code randomSlopes}.
     */
    public Builder grouping(String name, String... labels) {
      groupings = groupings.with(Column.labelled(name, labels));
      return this;
    }

    /**
     * Sets each row's time, and so declares noise that is correlated in time, within any subjects.
     */
    public Builder serial(double... times) {
      groupings =
          new Groupings(
              groupings.factors(), times.clone(), groupings.coordinates(), groupings.design());
      return this;
    }

    /**
     * Sets each row's place, and so declares noise that is correlated in space. In prediction, the
     * noise that the fit has seen is kriged at these places. With {@link Options#coordinateType}
     * {@code degrees}, x is the longitude and y the latitude.
     */
    public Builder coordinates(double[] x, double[] y) {
      Checks.require(
          x.length == y.length,
          "coordinates has %s values of x and %s of y. Give both for each row.",
          x.length,
          y.length);
      groupings =
          new Groupings(
              groupings.factors(),
              groupings.serial(),
              new Places(x, y, false).coordinates(),
              groupings.design());
      return this;
    }

    /**
     * Declares the rows a survey, whose {@link #weights} are sampling weights. Effects are then for
     * the population, with design-based errors.
     *
     * @param strata each row's stratum, or null if there are none
     * @param clusters each row's cluster within its stratum, or null if rows were sampled singly
     */
    public Builder design(String[] strata, String[] clusters) {
      Checks.require(strata != null || clusters != null, "design needs strata, clusters or both.");
      groupings =
          new Groupings(
              groupings.factors(),
              groupings.serial(),
              groupings.coordinates(),
              DesignColumns.of(
                  Optional.ofNullable(strata).map(DesignColumns.Labels::of),
                  Optional.ofNullable(clusters).map(DesignColumns.Labels::of)));
      return this;
    }

    /** Returns the data. */
    public Data build() {
      int rows = columns.isEmpty() ? 0 : columns.get(0).values().length;
      return new Data(
          new Frame(
              columns,
              types.withTexts(texts),
              rows,
              named,
              response,
              weights,
              offset,
              groupings,
              details));
    }
  }
}
