package ngk.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.result.FitRecord;

/** The summary of a fit, as all languages print it. */
public final class FitReport {
  private FitReport() {}

  public static String of(FitRecord fit) {
    List<String> parts = new ArrayList<>(List.of(heading(fit)));
    if (!fit.basics().selected().isEmpty()) {
      parts.add(variables(fit));
    }
    FitRecord.Groups groups = fit.groups();
    if (!groups.names().isEmpty()) {
      TextTable table = new TextTable("group", "weight", "columns");
      for (int g = 0; g < groups.names().size(); g++) {
        table.row(
            groups.names().get(g), groups.weights()[g], TextTable.listed(groups.members().get(g)));
      }
      parts.add("Selected groups:\n" + table);
    }
    FitRecord.Rejected rejected = fit.rejected();
    if (!rejected.names().isEmpty()) {
      TextTable table = new TextTable("variable", "score worsens by");
      for (int j = 0; j < rejected.names().size(); j++) {
        table.row(rejected.names().get(j), TextTable.fixed(rejected.loss()[j], 1));
      }
      parts.add("Nearest rejected candidates, if added:\n" + table);
    }
    FitRecord.Covariates terms = fit.covariates();
    if (!terms.names().isEmpty()) {
      TextTable table = new TextTable("term", "coefficient", "std. error");
      for (int t = 0; t < terms.names().size(); t++) {
        table.row(terms.names().get(t), terms.estimates()[t], terms.standardErrors()[t]);
      }
      parts.add("Covariates:\n" + table);
    }
    parts.add(
        "rho "
            + TextTable.number(fit.rho())
            + ", lambda0 "
            + TextTable.number(fit.lambda0())
            + ", degrees of freedom "
            + TextTable.fixed(fit.df(), 1)
            + "\n"
            + TextTable.lines("Note: ", fit.notes())
            + TextTable.lines("Warning: ", fit.basics().warnings()));
    return String.join("\n", parts);
  }

  private static String heading(FitRecord fit) {
    String method =
        fit.method().equals("paper")
            ? "paper's method by " + fit.criterion().toUpperCase(Locale.ROOT)
            : "refined method";
    String text =
        "NGK, "
            + fit.kernel()
            + " kernel, "
            + method
            + (fit.approximate() ? ", approximate" : "")
            + (fit.basics().converged() ? "" : ", NOT CONVERGED")
            + ": "
            + fit.basics().fitted().length
            + " rows, "
            + fit.basics().names().size()
            + " columns\n";
    if (fit.basics().selected().isEmpty()) {
      text +=
          "No variable is selected. Predictions use the intercept"
              + (fit.covariates().names().isEmpty() ? " alone.\n" : " and the covariates.\n");
    } else {
      text +=
          "Selected "
              + fit.basics().selected().size()
              + ": "
              + TextTable.listed(fit.basics().selected())
              + "\n";
    }
    String share = TextTable.fixed(fit.looR2(), 3) + "\n";
    return text
        + (fit.classes().isEmpty()
            ? "Noise standard deviation "
                + TextTable.number(fit.basics().sigma())
                + ", leave-one-out R-squared "
                + share
            : "Probability of '"
                + fit.classes().get(1)
                + "' against '"
                + fit.classes().get(0)
                + "', leave-one-out deviance explained "
                + share);
  }

  private static String variables(FitRecord fit) {
    TextTable table = new TextTable("variable", "scale", "importance");
    double[] importance = fit.importance();
    double[] scales = Vectors.take(fit.scales(), fit.basics().selectedPositions());
    for (int i : Indices.largest(importance, importance.length)) {
      table.row(fit.basics().selected().get(i), scales[i], TextTable.fixed(importance[i], 1));
    }
    return "Selected variables (importance: how much the score worsens without each):\n" + table;
  }
}
