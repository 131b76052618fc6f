package ngk.internal.fit.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.PropensityTerm;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.TwoPenaltyRidge;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.search.DefaultSelection;

/**
 * Protects the effects of covariates and forced columns from weak confounders. Shrinking many small
 * effects leaves their sum to any unpenalised term that shares their causes (Hahn, Murray and
 * Carvalho 2020). So each such term's prediction from the other variables joins the model as a
 * feature with a wide prior. A term that the other variables cannot predict adds nothing. All
 * columns have equal weight in the prediction, since weights learned from the response would
 * overcorrect.
 */
public final class Confounding {
  private static final int MOST_ROWS = 3000;

  /**
   * The prediction has nonlinear features too if there are at most this many columns, and enough
   * rows for each.
   */
  private static final int MOST_CURVED = 100;

  private static final int ROWS_FOR_A_CURVE = 3;

  /** The prior variance of a prediction's coefficient, relative to the variance of the response. */
  private static final double WIDE = 4;

  private Confounding() {}

  /**
   * The final model's terms, with the predictions if there is a background to shrink. Monotone
   * columns predict nothing.
   */
  public static Covariance guarded(
      Covariance terms,
      DefaultSelection selection,
      Background background,
      IntPredicate monotone,
      Sample sample,
      Workers workers) {
    if (!background.any() || sample.design().length == 1) {
      return terms;
    }
    int[] selected = selection.variables();
    int[] forced = selection.problem().forced();
    int[] others =
        Indices.join(
            Indices.where(selected.length, v -> Indices.find(forced, selected[v]) < 0),
            background.columns());
    int[] variables = Arrays.stream(others).filter(j -> !monotone.test(j)).toArray();
    int[] rows = sample.sampler(Indices.range(0, sample.inputs().columnCount())).sample(MOST_ROWS);
    boolean curved =
        selection.problem().settings().kernel().curved()
            && variables.length <= Math.min(MOST_CURVED, rows.length / ROWS_FOR_A_CURVE);
    Inputs inputs = sample.rows(rows).inputs();
    PropensityTerm blank = new PropensityTerm(variables, curved, new double[0][]);
    double[][] treatments =
        Matrices.of(
            sample.design().length - 1,
            t -> Vectors.centred(Vectors.take(sample.design()[t + 1], rows)));
    double[][] coefficients =
        new TwoPenaltyRidge(blank.lines(inputs), blank.bends(inputs), treatments, workers)
            .coefficients();
    if (coefficients.length == 0) {
      return terms;
    }
    List<Component> all = new ArrayList<>(terms.components());
    all.add(
        new PropensityTerm(variables, curved, coefficients)
            .times(WIDE * (1 + selection.estimates().signal())));
    return terms.with(all);
  }
}
