package ngk.internal.frontend.report;

import java.util.List;
import java.util.Optional;
import ngk.internal.fit.method.Analysis;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.frontend.result.FitRecord;

/**
 * The parts of a fit's record that depend on its method.
 *
 * @param noiseColumns the columns that change the variance of the errors
 */
record MethodReport(
    FitRecord.Garrote garrote,
    FitRecord.Posterior posterior,
    List<String> noiseColumns,
    List<String> warnings,
    List<String> notes) {
  static MethodReport of(Analysis analysis, Optional<ContrastRecord> effects, List<String> names) {
    ColumnsOfVariables columns = new ColumnsOfVariables(analysis.selection(), names);
    return analysis instanceof Analysis.OfPaper paper
        ? PaperAccount.of(paper, columns)
        : new DefaultAccount((Analysis.OfDefault) analysis, columns).report(effects);
  }
}
