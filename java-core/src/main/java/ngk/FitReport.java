package ngk;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;

/** The summary of a fit, as all languages print it. */
final class FitReport {
  private FitReport() {}

  static String of(Fit fit) {
    List<String> parts = new ArrayList<>(List.of(heading(fit)));
    if (!fit.selected().isEmpty()) {
      parts.add(variables(fit));
    }
    if (!fit.selectedGroups().isEmpty()) {
      TextTable table = new TextTable("group", "weight", "columns");
      double[] weights = fit.fields.numbers("groups.weights");
      List<String> names = fit.fields.strings("groups.names");
      for (int g = 0; g < weights.length; g++) {
        table.row(
            names.get(g), weights[g], TextTable.listed(fit.selectedGroups().get(names.get(g))));
      }
      parts.add("Selected groups:\n" + table);
    }
    if (!fit.rejected().isEmpty()) {
      TextTable table = new TextTable("variable", "score worsens by");
      fit.rejected().forEach((name, loss) -> table.row(name, TextTable.fixed(loss, 1)));
      parts.add("Nearest rejected candidates, if added:\n" + table);
    }
    if (!fit.coefficients().isEmpty()) {
      TextTable table = new TextTable("term", "coefficient", "std. error");
      fit.coefficients()
          .forEach((name, value) -> table.row(name, value, fit.coefficientErrors().get(name)));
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
            + TextTable.lines("Note: ", fit.fields.strings("notes"))
            + TextTable.lines("Warning: ", fit.warnings()));
    return String.join("\n", parts);
  }

  private static String heading(Fit fit) {
    Fields fields = fit.fields;
    String method =
        fields.string("method").equals("paper")
            ? "paper's method by " + fields.string("criterion").toUpperCase(Locale.ROOT)
            : "refined method";
    String text =
        "NGK, "
            + fields.string("kernel")
            + " kernel, "
            + method
            + (fit.approximate() ? ", approximate" : "")
            + (fit.converged() ? "" : ", NOT CONVERGED")
            + ": "
            + fit.fitted().length
            + " rows, "
            + fit.names().size()
            + " columns\n";
    if (fit.selected().isEmpty()) {
      text +=
          "No variable is selected. Predictions use the intercept"
              + (fit.coefficients().isEmpty() ? " alone.\n" : " and the covariates.\n");
    } else {
      text += "Selected " + fit.selected().size() + ": " + TextTable.listed(fit.selected()) + "\n";
    }
    String share = TextTable.fixed(fit.looR2(), 3) + "\n";
    return text
        + (fit.classes().isEmpty()
            ? "Noise standard deviation "
                + TextTable.number(fit.sigma())
                + ", leave-one-out R-squared "
                + share
            : "Probability of '"
                + fit.classes().get(1)
                + "' against '"
                + fit.classes().get(0)
                + "', leave-one-out deviance explained "
                + share);
  }

  private static String variables(Fit fit) {
    TextTable table = new TextTable("variable", "scale", "importance");
    double[] importance = fit.fields.numbers("importance");
    double[] scales = Vectors.take(fit.scales(), fit.fields.integers("selected_positions"));
    for (int i : Indices.largest(importance, importance.length)) {
      table.row(fit.selected().get(i), scales[i], TextTable.fixed(importance[i], 1));
    }
    return "Selected variables (importance: how much the score worsens without each):\n" + table;
  }
}
