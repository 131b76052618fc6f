package ngk.internal.fit.estimand;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * How an estimate varies with η to first order: a weighted sum of η over the stored rows, under
 * each of some changes.
 */
public record Gradient(List<Term> terms) {
  /** The weights, predictors by stored rows, on η under one change. */
  public record Term(Change change, double[][] weights) {}

  /** This gradient plus a multiple of another. Terms of the same change are merged. */
  public Gradient plus(double multiplier, Gradient other) {
    Map<Change, double[][]> sums = new LinkedHashMap<>();
    terms.forEach(term -> sums.put(term.change, term.weights));
    for (Term term : other.terms) {
      double[][] scaled =
          Matrices.of(term.weights.length, k -> Vectors.scaled(term.weights[k], multiplier));
      sums.merge(term.change, scaled, (first, second) -> Matrices.plus(first, 1, second));
    }
    return new Gradient(
        sums.entrySet().stream().map(sum -> new Term(sum.getKey(), sum.getValue())).toList());
  }

  /** This gradient plus a multiple of some weights on the rows as they were observed. */
  public Gradient plusObserved(double multiplier, double[][] weights) {
    return plus(multiplier, new Gradient(List.of(new Term(Change.NONE, weights))));
  }

  /** The weights of all changes added up, which fall on whatever no change moves. */
  public double[][] total() {
    return terms.stream()
        .map(Term::weights)
        .reduce((first, second) -> Matrices.plus(first, 1, second))
        .orElseThrow();
  }
}
