package ngk.internal.calls;

import java.util.List;
import ngk.internal.input.Frame;
import ngk.internal.model.FinalFit;
import ngk.internal.options.Request;
import ngk.internal.parallel.Workers;
import ngk.internal.result.FitRecord;
import ngk.internal.search.DefaultSelection;
import ngk.internal.search.PaperSelection;
import ngk.internal.search.Selection;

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
