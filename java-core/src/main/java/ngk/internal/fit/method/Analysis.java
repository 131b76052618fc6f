package ngk.internal.fit.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.fit.diagnostics.Collinearity;
import ngk.internal.fit.diagnostics.GoodnessOfFit;
import ngk.internal.fit.diagnostics.UndeclaredDependence;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.estimation.FinalPath;
import ngk.internal.fit.estimation.KernelScales;
import ngk.internal.selection.search.DefaultSelection;
import ngk.internal.selection.search.PaperSelection;
import ngk.internal.selection.search.Selection;
import ngk.internal.selection.search.Shapes;

/** Everything that a fit has computed. The reports only label and describe it. */
public sealed interface Analysis {
  Selection selection();

  FinalFit fit();

  GoodnessOfFit goodness();

  /** For each selected variable, about how much the deviance or the criterion rises without it. */
  double[] importance();

  /**
   * What the default method has computed.
   *
   * @param leading the positions among the selected variables of the most important ones, ascending
   * @param backgroundShare the background's share of the predictor's variance
   * @param collinear the sets of linearly dependent variables that hold a selected one
   */
  record OfDefault(
      DefaultSelection selection,
      FinalFit fit,
      GoodnessOfFit goodness,
      double[] importance,
      int[] leading,
      double backgroundShare,
      KernelScales scales,
      FinalPath path,
      Shapes shapes,
      Optional<UndeclaredDependence.Finding> dependence,
      List<Collinearity.Finding> collinear,
      List<String> leaks)
      implements Analysis {}

  /**
   * What the paper's method has computed.
   *
   * @param rejected for the next variables to enter the path, how much the criterion rises with
   *     each
   */
  record OfPaper(
      PaperSelection selection,
      FinalFit fit,
      GoodnessOfFit goodness,
      double[] importance,
      Map<Integer, Double> rejected)
      implements Analysis {}
}
