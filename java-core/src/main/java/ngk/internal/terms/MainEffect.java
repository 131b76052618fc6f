package ngk.internal.terms;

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
public record MainEffect(int variable, Shape shape) implements Form {
  /** What the effect looks like. */
  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  public enum Shape {
    /** A multiple of the column itself. */
    STRAIGHT(Tuning.STRAIGHT_RATE),
    /** The same, where the variable can take no other shape. */
    ONLY_STRAIGHT(1),
    /** A multiple of its normal score. */
    LINE(Tuning.LINE_RATE, 1),
    /** That and one bend. */
    BEND(Tuning.BEND_RATE, 0.3, 0, 0.7),
    /** That and the first cosines of its rank. */
    CURVE(Tuning.CURVE_RATE, 0.2, 0.2, 0.25, 0.23, 0.12),
    /** All scores alike, which for a factor is a level for each label. */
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
  public static List<Form> site(int variable, Inputs inputs, Kernel kernel) {
    List<Shape> shapes = List.of(Shape.LINE, Shape.STRAIGHT, Shape.BEND, Shape.CURVE);
    if (!kernel.curved() || inputs.as(Terms.SCORE).width(variable) < 3) {
      shapes = List.of(Shape.ONLY_STRAIGHT);
    }
    return (inputs.isFactor(variable) ? List.of(Shape.LEVELS) : shapes)
        .stream().<Form>map(shape -> new MainEffect(variable, shape)).toList();
  }

  @Override
  public double[][] features(Inputs rows) {
    return switch (shape) {
      case STRAIGHT, ONLY_STRAIGHT -> rows.as(Terms.LINEAR).features(variable);
      case LEVELS -> rows.as(Terms.SCORE).features(variable);
      case DETAIL ->
          Matrices.stack(
              rows.as(Terms.LINEAR).features(variable),
              rows.isFactor(variable) ? new double[0][] : rows.as(Terms.CURVE).features(variable));
      default -> weighted(source().features(rows), rows);
    };
  }

  private double[][] weighted(double[][] scores, Inputs rows) {
    double[] shares = shares(scores.length, rows);
    int[] used = Indices.where(shares.length, k -> shares[k] > 0);
    return Matrices.of(
        used.length, i -> Vectors.scaled(scores[used[i]], Math.sqrt(shares[used[i]])));
  }

  @Override
  public Form source() {
    return shape.variances.isEmpty() ? this : new MainEffect(variable, Shape.LEVELS);
  }

  /** The mark of missing cells, which is the last score, belongs to the curve. */
  @Override
  public double[] shares(int width, Inputs rows) {
    if (shape.variances.isEmpty()) {
      return Vectors.filled(width, 1);
    }
    int mark = rows.hasMissing(variable) ? width - 1 : -1;
    return Vectors.of(
        width,
        k ->
            k == mark
                ? (shape == Shape.CURVE ? 1 : 0)
                : k < shape.variances.size() ? shape.variances.get(k) : 0);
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
