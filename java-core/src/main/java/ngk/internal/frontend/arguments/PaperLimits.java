package ngk.internal.frontend.arguments;

import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.selection.problem.Settings;

/** Refuses the options and data that only the default method can use. */
final class PaperLimits {
  private PaperLimits() {}

  static void require(Request options, int[] forced) {
    Checks.require(
        !options.get(OptionTable.APPROXIMATE).orElse(false),
        "approximate works only with method \"refined\". Leave it unset for the paper's method.");
    Checks.require(
        forced.length == 0,
        "The paper's method cannot use forced. Use the default method, or name the columns in covariates.");
    Checks.require(
        !options.get(OptionTable.BACKGROUND).orElse(false),
        "The paper's method has no background. Use the default method, or leave background unset.");
    Checks.require(
        !options.has(OptionTable.FDR),
        "The paper's method has no probabilities, so it cannot use fdr. Use the default method, or leave fdr unset.");
    Checks.require(
        !options.has(OptionTable.WEIGHT_TYPE),
        "The paper's method cannot use weight_type. Use the default method, or leave weight_type unset.");
  }

  static void require(Frame data, Dataset table, Settings settings) {
    Checks.require(
        !data.groupings().any(),
        "The paper's method cannot use a subject or serial, nor coordinates. Use the default method, or leave them out.");
    Checks.require(
        !data.groupings().design().any(),
        "The paper's method cannot use a survey's design. Use the default method.");
    for (Column column : table.columns()) {
      Checks.require(
          column.missingCount() == 0,
          "Column '%s' has missing (NaN) values, which the paper's method cannot use. Use the default method, drop those rows, or impute the values.",
          column.name());
    }
    Checks.require(
        settings.roles().covariates().length < table.columns().size(),
        "Every column is in covariates, so there is nothing to select. Leave some out.");
  }
}
