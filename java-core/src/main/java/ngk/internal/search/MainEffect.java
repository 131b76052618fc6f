package ngk.internal.search;

import java.util.Arrays;
import java.util.List;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Tuning;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.Kernel;
import ngk.internal.kernel.Terms;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/** The effect of one variable by itself. */
record MainEffect(int variable, Shape shape) implements Form {
  /** What the effect looks like. */
  enum Shape {
    /** A multiple of the column itself. */
    STRAIGHT(1),
    /** A multiple of its normal score. */
    LINE(Tuning.LINE_RATE, 1),
    /** That and one bend. */
    BEND(Tuning.BEND_RATE, 0.3, 0, 0.7),
    /** That and the first cosines of its rank. */
    CURVE(Tuning.CURVE_RATE, 0.2, 0.2, 0.25, 0.23, 0.12),
    /** A level for each label of a factor. */
    LEVELS(1),
    /** A straight line and a rough curve, which leave no misfit for a correlate to take up. */
    DETAIL(Tuning.DETAIL_RATE);

    private final double rate;
    private final List<Double> variances;

    Shape(double rate, double... variances) {
      this.rate = rate;
      this.variances = Arrays.stream(variances).boxed().toList();
    }
  }

  /** The shapes of which a variable takes at most one. */
  static List<Form> site(int variable, Inputs inputs, Kernel kernel) {
    List<Shape> shapes = List.of(Shape.LINE, Shape.BEND, Shape.CURVE);
    if (!kernel.curved() || inputs.as(Terms.SCORE).width(variable) < 3) {
      shapes = List.of(Shape.STRAIGHT);
    }
    return (inputs.isFactor(variable) ? List.of(Shape.LEVELS) : shapes)
        .stream().<Form>map(shape -> new MainEffect(variable, shape)).toList();
  }

  @Override
  public double[][] features(Inputs rows) {
    return switch (shape) {
      case STRAIGHT -> rows.as(Terms.LINEAR).features(variable);
      case LEVELS -> rows.as(Terms.SCORE).features(variable);
      case DETAIL ->
          Matrices.stack(
              rows.as(Terms.LINEAR).features(variable),
              rows.isFactor(variable) ? new double[0][] : rows.as(Terms.CURVE).features(variable));
      default -> weighted(rows.as(Terms.SCORE).features(variable), rows.hasMissing(variable));
    };
  }

  /** The mark of missing cells, which is the last score, belongs to the curve. */
  private double[][] weighted(double[][] scores, boolean marked) {
    int[] used =
        Indices.where(
            Math.min(shape.variances.size(), scores.length - (marked ? 1 : 0)),
            k -> shape.variances.get(k) > 0);
    double[][] features =
        Matrices.of(
            used.length,
            i -> Vectors.scaled(scores[used[i]], Math.sqrt(shape.variances.get(used[i]))));
    return marked && shape == Shape.CURVE
        ? Matrices.stack(features, scores[scores.length - 1])
        : features;
  }

  @Override
  public int[] variables() {
    return new int[] {variable};
  }

  @Override
  public double logRate() {
    return Math.log(shape.rate);
  }

  @Override
  public Form swapped(int out, int in) {
    return new MainEffect(in, shape);
  }
}
