package ngk.internal.selection.terms;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;

/** The effect of one variable by itself. */
public record MainEffect(int variable, Shape shape) implements CandidateTerm {
  /** The four usual shapes of a numeric variable's effect are equally likely. */
  private static final double ONE_OF_FOUR = 0.25;

  /** The prior rate of a rough curve, and of a band of rapid waves. */
  static final double DETAIL_RATE = 0.03;

  /**
   * The shape of an effect. The first argument is its prior rate. Any further arguments divide its
   * prior variance among the normal score and the first, second and later cosines of the rank.
   */
  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  public enum Shape {
    /** A multiple of the column itself. */
    STRAIGHT(ONE_OF_FOUR),
    /** A multiple of the column, where the variable can take no other shape. */
    ONLY_STRAIGHT(1),
    /** A multiple of the column's normal score. */
    NORMAL_SCORE(ONE_OF_FOUR, 1),
    /** The normal score and the second cosine of the rank, which has one turning point. */
    U_SHAPED(ONE_OF_FOUR, 0.3, 0, 0.7),
    /** The normal score and the first four cosines of the rank. */
    CURVE(ONE_OF_FOUR, 0.2, 0.2, 0.25, 0.23, 0.12),
    /**
     * All score features with equal variances. For a factor, this gives each level its own mean.
     */
    LEVELS(1),
    /**
     * A straight line and a rough curve, which leave no misfit for a correlated variable to
     * explain.
     */
    DETAIL(DETAIL_RATE);

    private final double rate;
    private final List<Double> variances;

    Shape(double rate, double... variances) {
      this.rate = rate;
      this.variances = Arrays.stream(variances).boxed().toList();
    }
  }

  /** Returns a variable's possible main effects, of which at most one is in the model at a time. */
  public static List<CandidateTerm> alternatives(int variable, Inputs inputs, Kernel kernel) {
    List<Shape> shapes = List.of(Shape.NORMAL_SCORE, Shape.STRAIGHT, Shape.U_SHAPED, Shape.CURVE);
    if (!kernel.curved() || inputs.as(Terms.SCORE).width(variable) < 3) {
      shapes = List.of(Shape.ONLY_STRAIGHT);
    }
    return (inputs.isFactor(variable) ? List.of(Shape.LEVELS) : shapes)
        .stream().<CandidateTerm>map(shape -> new MainEffect(variable, shape)).toList();
  }

  /** Whether the effect can turn. */
  public boolean bends() {
    return shape == Shape.U_SHAPED || shape == Shape.CURVE || shape == Shape.DETAIL;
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
    double[] shares = relativeVariances(scores.length, rows);
    int[] used = Indices.where(shares.length, k -> shares[k] > 0);
    return Matrices.of(
        used.length, i -> Vectors.scaled(scores[used[i]], Math.sqrt(shares[used[i]])));
  }

  @Override
  public CandidateTerm source() {
    return shape.variances.isEmpty() ? this : new MainEffect(variable, Shape.LEVELS);
  }

  /**
   * The last score feature indicates missing cells, if there are any. Of the shapes that weight the
   * scores, only {@link Shape#CURVE} uses it.
   */
  @Override
  public double[] relativeVariances(int width, Inputs rows) {
    if (shape.variances.isEmpty()) {
      return Vectors.filled(width, 1);
    }
    int indicator = rows.hasMissing(variable) ? width - 1 : -1;
    return Vectors.of(
        width,
        k ->
            k == indicator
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
  public Optional<CandidateTerm> swapped(int out, int in) {
    return Optional.of(new MainEffect(in, shape));
  }
}
