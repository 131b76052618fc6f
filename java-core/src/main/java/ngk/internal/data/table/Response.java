package ngk.internal.data.table;

import java.util.List;
import ngk.internal.numerics.linalg.Vectors;

/** The response variable, which the model explains. */
public sealed interface Response permits Response.Numbers, Response.Labels, Response.Ratios, Times {
  /**
   * Whether the rows are matched sets of cases and controls, which are strata that all have one
   * time.
   */
  default boolean isMatched() {
    return false;
  }

  /** One number for each row. */
  record Numbers(double[] values) implements Response {
    @Override
    public Response rows(int[] rows) {
      return new Numbers(Vectors.take(values, rows));
    }

    @Override
    public Response withValues(double[] others) {
      return new Numbers(others);
    }
  }

  /** Each row's position in {@code classes}. */
  record Labels(double[] values, List<String> classes) implements Response {
    @Override
    public Response rows(int[] rows) {
      return new Labels(Vectors.take(values, rows), classes);
    }

    @Override
    public Response withValues(double[] others) {
      return new Labels(others, classes);
    }
  }

  /** Shares of successes with their trials, or rates with their exposures, as {@code sizes}. */
  record Ratios(double[] values, double[] sizes) implements Response {
    @Override
    public Response rows(int[] rows) {
      return new Ratios(Vectors.take(values, rows), Vectors.take(sizes, rows));
    }

    @Override
    public Response withValues(double[] others) {
      return new Ratios(others, sizes);
    }

    @Override
    public double[][] parts() {
      return new double[][] {values, sizes};
    }
  }

  static Response of(double[] numbers) {
    return new Numbers(numbers);
  }

  /**
   * Returns a response of times if there are events, of labels if there are classes, and otherwise
   * of numbers.
   */
  static Response of(double[] values, List<String> classes, double[] events) {
    if (events.length > 0) {
      return Times.of(values, events);
    }
    return classes.isEmpty() ? new Numbers(values) : new Labels(values, classes);
  }

  /** Numbers, times, or each row's position in {@link #classes}. */
  double[] values();

  Response rows(int[] rows);

  Response withValues(double[] others);

  /** The labels of the classes, or of competing causes; otherwise empty. */
  default List<String> classes() {
    return List.of();
  }

  /** How each time ended; empty unless the response holds times. */
  default double[] events() {
    return new double[0];
  }

  /**
   * Returns the values, followed by every other array that must agree for two rows to have equal
   * responses.
   */
  default double[][] parts() {
    return new double[][] {values()};
  }

  default boolean isLabels() {
    return this instanceof Labels;
  }

  default boolean isTimes() {
    return this instanceof Times;
  }
}
