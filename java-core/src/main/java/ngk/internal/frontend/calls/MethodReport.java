package ngk.internal.frontend.calls;

import java.util.List;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.search.DefaultSelection;
import ngk.internal.selection.search.PaperSelection;
import ngk.internal.selection.search.Selection;

/** The parts of a fit's record that depend on its method. */
record MethodReport(
    FitRecord.Garrote garrote,
    FitRecord.Posterior posterior,
    List<String> warnings,
    List<String> notes) {
  static MethodReport of(
      Selection selection, FinalFit last, Frame data, Request request, Workers workers) {
    ColumnsOfVariables columns = new ColumnsOfVariables(selection, data.names());
    return selection instanceof PaperSelection paper
        ? PaperAccount.of(paper, columns, workers)
        : new DefaultAccount((DefaultSelection) selection, last, columns, workers)
            .report(data, request);
  }
}
