package ngk.internal.frontend.report;

import ngk.internal.frontend.result.IncoherenceRecord;

/** The summary of the lasso's irrepresentable condition and NGK's incoherence condition. */
public final class IncoherenceReport {
  private IncoherenceReport() {}

  public static String of(IncoherenceRecord result) {
    TextTable table = new TextTable("condition", "value", "at most 1");
    table.row("lasso (irrepresentable)", result.lasso(), result.lasso() <= 1 ? "yes" : "no");
    table.row("NGK (incoherence)", result.ngk(), result.ngk() <= 1 ? "yes" : "no");
    return "Active set "
        + TextTable.listed(result.active())
        + "; NGK at lambda "
        + TextTable.number(result.lambda())
        + " and lambda0 "
        + TextTable.number(result.lambda0())
        + "\n"
        + table;
  }
}
