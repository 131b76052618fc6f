package ngk.internal.selection.terms;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.CandidateTerm;

/**
 * The nonlinear part of a selected variable's effect. Its features are the variable's square, its
 * cube, its normal score and the cosines of a curve, in that order. The powers follow a curve into
 * the tails, where the misfit of the cosines would otherwise look like an interaction with a
 * correlated variable.
 *
 * @param from the first of the features that this term uses
 * @param to the position just past the last of them
 */
public record NonlinearPart(int variable, int from, int to) implements CandidateTerm {
  private static final int FIRST_COSINE = 3;
  private static final int ALL = 17;

  public static CandidateTerm parabola(int variable) {
    return new NonlinearPart(variable, 0, 1);
  }

  /**
   * Returns four mutually exclusive terms: a parabola, an S shape, a smooth curve and a rough
   * curve.
   */
  public static List<CandidateTerm> alternatives(int variable) {
    return List.of(
        parabola(variable),
        new NonlinearPart(variable, FIRST_COSINE, FIRST_COSINE + 1),
        new NonlinearPart(variable, 0, 8),
        new NonlinearPart(variable, 0, ALL));
  }

  @Override
  public double[][] features(Inputs rows) {
    double[] line = rows.as(Terms.TREND).features(variable)[0];
    double root = Math.sqrt(rows.scalingRows());
    double[][] first = {
      Vectors.map(line, value -> root * value * value / 2),
      Vectors.map(line, value -> root * root * value * value * value / 10),
      rows.as(Terms.SCORE).features(variable)[0]
    };
    double[][] curve = rows.as(Terms.CURVE).features(variable);
    double[][] all =
        Matrices.stack(first, Matrices.of(curve.length, k -> Vectors.scaled(curve[k], 3)));
    return Arrays.copyOfRange(all, from, Math.min(to, all.length));
  }

  @Override
  public CandidateTerm source() {
    return new NonlinearPart(variable, 0, ALL);
  }

  @Override
  public double[] relativeVariances(int ofSource, Inputs rows) {
    return Vectors.of(ofSource, k -> from <= k && k < to ? 1 : 0);
  }

  @Override
  public int[] variables() {
    return new int[] {variable};
  }

  @Override
  public double logRate() {
    return 0;
  }

  @Override
  public Optional<CandidateTerm> swapped(int out, int in) {
    return Optional.of(new NonlinearPart(in, from, to));
  }
}
