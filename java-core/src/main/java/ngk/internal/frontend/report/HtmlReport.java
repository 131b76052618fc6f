package ngk.internal.frontend.report;

import java.util.List;
import ngk.internal.frontend.result.CossoRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.LassoRecord;
import ngk.internal.numerics.linalg.Indices;

/** A fit's summary for a notebook. Each starts with the first lines of its text, {@code brief}. */
public final class HtmlReport {

  private HtmlReport() {}

  public static String of(String brief, FitRecord fit) {
    Html page =
        new Html()
            .heading(brief)
            .table("Selected variables", VariableTable.variables(fit))
            .paragraphs(
                "Key:",
                fit.basics().selected().isEmpty()
                    ? List.of()
                    : List.of(VariableTable.legend(fit).strip().replace('\n', ' ')))
            .table("Interactions", VariableTable.pairs(fit));
    fit.posterior()
        .probabilities()
        .ifPresent(
            found ->
                page.table(
                    "Sets of which at least one column matters", sets(found.credibleSets())));
    TextTable groups = new TextTable("group", "columns");
    for (int g = 0; g < fit.garrote().groups().names().size(); g++) {
      groups.row(
          fit.garrote().groups().names().get(g),
          TextTable.listed(fit.garrote().groups().members().get(g)));
    }
    FitRecord.Covariates terms = fit.covariates();
    TextTable covariates = new TextTable("term", "coefficient", "std. error");
    for (int t = 0; t < terms.names().size(); t++) {
      covariates.row(terms.names().get(t), terms.estimates()[t], terms.standardErrors()[t]);
    }
    return page.table("Selected groups", groups)
        .table("Covariates", covariates)
        .paragraphs("Note:", fit.notes())
        .paragraphs("Warning:", fit.basics().warnings())
        .toString();
  }

  public static String of(String brief, CossoRecord fit) {
    return new Html()
        .heading(brief)
        .table("Components", ComparatorReport.table(fit))
        .paragraphs("Warning:", fit.basics().warnings())
        .toString();
  }

  public static String of(String brief, LassoRecord fit) {
    return new Html()
        .heading(brief)
        .table("Terms", ComparatorReport.table(fit))
        .paragraphs("Warning:", fit.basics().warnings())
        .toString();
  }

  private static TextTable sets(FitRecord.CredibleSets sets) {
    TextTable table = new TextTable("columns", "probability");
    for (int s : Indices.where(sets.sizes().length, s -> sets.sizes()[s] > 1)) {
      table.row(
          TextTable.listed(sets.members().get(s)), TextTable.fixed(sets.probabilities()[s], 2));
    }
    return table;
  }
}
