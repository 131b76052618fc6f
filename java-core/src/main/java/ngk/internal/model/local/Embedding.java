package ngk.internal.model.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Places rows in the space in which the {@link Detail} finds their neighbours. Its variables are
 * some of the model's columns, and then the main function f of each predictor.
 *
 * @param reference those variables in the model's stored rows, which set their scaling
 * @param kernel the variables that count, with their scales per unit of variance
 */
public record Embedding(Inputs reference, Component kernel) {
  /**
   * Features are rounded to a standard deviation over this number, which keeps a saved model small.
   */
  private static final double STEPS = 4096;

  /** The inputs of the stored rows, given all the model's columns and f in them. */
  public static Inputs reference(List<Column> columns, double[][] function) {
    return Inputs.of(DetailTerm.TERM, joined(columns, function), function[0].length);
  }

  /** The inputs of other rows, given the model's inputs and f in them. */
  public static Inputs at(Inputs reference, Inputs rows, double[][] function) {
    return reference.at(
        joined(IntStream.range(0, rows.columnCount()).mapToObj(rows::column).toList(), function),
        rows.rowCount());
  }

  private static List<Column> joined(List<Column> columns, double[][] function) {
    return Stream.concat(columns.stream(), Arrays.stream(function).map(f -> Column.numeric("f", f)))
        .toList();
  }

  /** An embedding as it was saved. */
  public static Embedding of(Inputs reference, int[] variables, double[] scales, double amplitude) {
    return new Embedding(
        reference, new Component(DetailTerm.TERM, 0, variables, scales, amplitude));
  }

  /** The features of some rows from {@link #at}, as whole numbers. */
  double[][] codes(Inputs rows) {
    double[][] features = rows.features(kernel.variables());
    double unit = STEPS * Math.sqrt(reference.scalingRows());
    return Matrices.of(
        features.length, f -> Vectors.map(features[f], value -> Math.rint(unit * value)));
  }

  /** The coordinates of rows that have these codes. */
  double[][] points(double[][] codes) {
    double[] units =
        IntStream.range(0, kernel.variables().length)
            .boxed()
            .flatMapToDouble(
                v ->
                    Arrays.stream(
                        Vectors.filled(
                            reference.width(kernel.variables()[v]),
                            Math.sqrt(kernel.scales()[v]) / STEPS)))
            .toArray();
    return Matrices.of(codes.length, f -> Vectors.scaled(codes[f], units[f]));
  }

  /** The number of coordinates. */
  public int width() {
    return reference.width(kernel.variables());
  }

  /** The main function of each of so many predictors, in the stored rows. */
  public double[][] function(int predictors) {
    return Matrices.of(
        predictors, k -> reference.column(reference.columnCount() - predictors + k).values());
  }
}
