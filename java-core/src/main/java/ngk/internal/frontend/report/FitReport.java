package ngk.internal.frontend.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ngk.internal.data.table.Response;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.model.family.Families;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.numerics.linalg.Indices;

/** The summary of a fit, as all languages print it. */
public final class FitReport {
  private FitReport() {}

  public static String of(FitRecord fit) {
    List<String> parts = new ArrayList<>(List.of(heading(fit)));
    if (!fit.basics().selected().isEmpty()) {
      parts.add("Selected variables:\n" + VariableTable.variables(fit) + VariableTable.legend(fit));
    }
    TextTable pairs = VariableTable.pairs(fit);
    if (pairs.rows().size() > 1) {
      parts.add("Interactions:\n" + pairs);
    }
    fit.posterior().probabilities().flatMap(FitReport::sets).ifPresent(parts::add);
    FitRecord.Groups groups = fit.garrote().groups();
    if (!groups.names().isEmpty()) {
      TextTable table = new TextTable("group", "weight", "columns");
      for (int g = 0; g < groups.names().size(); g++) {
        table.row(
            groups.names().get(g), groups.weights()[g], TextTable.listed(groups.members().get(g)));
      }
      parts.add("Selected groups:\n" + table);
    }
    FitRecord.Rejected rejected = fit.garrote().rejected();
    if (!rejected.names().isEmpty()) {
      TextTable table =
          new TextTable(
              "variable",
              fit.posterior().probabilities().isPresent() ? "probability" : "score worsens by");
      for (int j = 0; j < rejected.names().size(); j++) {
        String name = rejected.names().get(j);
        table.row(name, probability(fit, name).orElse(TextTable.fixed(rejected.loss()[j], 1)));
      }
      parts.add(
          "Closest to being selected"
              + (fit.posterior().probabilities().isPresent() ? ":\n" : ", if added:\n")
              + table);
    }
    FitRecord.Spreads random = fit.dependent().spreads();
    if (random.sds().length > 1) {
      TextTable table = new TextTable("group", "term", "std. dev.", "correlation with intercept");
      for (int e = 0; e < random.sds().length; e++) {
        boolean slope = e > 0 && random.groups().get(e).equals(random.groups().get(e - 1));
        table.row(
            random.groups().get(e),
            random.terms().get(e),
            random.sds()[e],
            slope ? TextTable.fixed(random.correlations()[e], 2) : "");
      }
      parts.add("Random effects:\n" + table);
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
        (fit.posterior().probabilities().isPresent()
                ? "Degrees of freedom "
                : "rho "
                    + TextTable.number(fit.garrote().rho())
                    + ", lambda0 "
                    + TextTable.number(fit.garrote().lambda0())
                    + ", degrees of freedom ")
            + TextTable.fixed(fit.smoother().df(), 1)
            + "\n"
            + missing(fit)
            + TextTable.lines("Note: ", fit.notes())
            + TextTable.lines("Warning: ", fit.basics().warnings()));
    return String.join("\n", parts);
  }

  private static String heading(FitRecord fit) {
    String kernel = fit.smoother().kernel();
    String text =
        "NGK fit"
            + (kernel.equals(Kernel.AUTO.name()) ? "" : ", " + kernel + " kernel")
            + (fit.garrote().method().equals("paper")
                ? ", paper's method by " + fit.garrote().criterion().toUpperCase(Locale.ROOT)
                : "")
            + (fit.smoother().approximate() ? ", approximate" : "")
            + (fit.basics().converged() ? "" : ", NOT CONVERGED")
            + ": "
            + fit.basics().nobs()
            + " rows, "
            + fit.events()
                .map(count -> TextTable.counted(count.intValue(), "event") + ", ")
                .orElse("")
            + TextTable.counted(fit.basics().names().size(), "column")
            + "\n";
    if (fit.basics().selected().isEmpty()) {
      text +=
          "No variable is selected. Predictions use the intercept"
              + (fit.covariates().names().isEmpty() ? "" : " and the covariates")
              + (fit.columns().optional().isEmpty()
                  ? (fit.covariates().names().isEmpty() ? " alone" : "")
                  : ", with a small contribution from the other columns")
              + ".\n";
    } else {
      text +=
          "Selected "
              + fit.basics().selected().size()
              + ": "
              + TextTable.listed(fit.basics().selected())
              + "\n";
    }
    text +=
        fit.posterior()
            .probabilities()
            .map(
                probabilities ->
                    "Expected false selections "
                        + TextTable.fixed(probabilities.expectedFalse(), 2)
                        + ", Monte Carlo error of a probability at most "
                        + TextTable.fixed(probabilities.inclusionError(), 2)
                        + "\n")
            .orElse("");
    String share =
        TextTable.fixed(fit.smoother().looR2(), 3)
            + " (given the selection; validate checks the whole fit)\n";
    text +=
        fit.outcome().family().equals("gaussian")
            ? "Noise standard deviation "
                + TextTable.number(fit.basics().sigma())
                + ", R-squared "
                + share
            : fit.outcome()
                    .description()
                    .orElseGet(
                        () ->
                            Families.BINOMIAL.describe(
                                Response.of(new double[0], fit.outcome().classes(), new double[0])))
                + ", deviance explained "
                + share;
    if (fit.posterior().backgroundShare().orElse(0.0) > 0) {
      text +=
          TextTable.counted(fit.columns().optional().size(), "unselected column")
              + " (the background): "
              + Math.round(100 * fit.posterior().backgroundShare().orElse(0.0))
              + "% of the explained variance\n";
    }
    return text
        + serial(fit.dependent())
        + spatial(fit)
        + fit.dependent()
            .subjectSd()
            .map(
                sd ->
                    fit.dependent().subjectEffects().orElseThrow().labels().size()
                        + " subjects, with standard deviation "
                        + TextTable.number(sd)
                        + "\n")
            .orElse("");
  }

  private static String spatial(FitRecord fit) {
    return fit.dependent()
        .spatialRange()
        .map(
            range ->
                "Spatial noise with standard deviation "
                    + TextTable.number(fit.dependent().spatialSd().orElseThrow())
                    + " and range "
                    + TextTable.number(range)
                    + (fit.model().flag("degrees") ? " km\n" : "\n"))
        .orElse("");
  }

  private static String serial(FitRecord.Dependent dependent) {
    String within =
        dependent
            .serialGap()
            .flatMap(FitRecord.SerialGap::within)
            .map(name -> " within " + name)
            .orElse("");
    return dependent
        .serialGap()
        .filter(gap -> gap.length() != 1)
        .map(
            gap ->
                "at the usual gap in time of "
                    + TextTable.number(gap.length())
                    + ": "
                    + TextTable.number(gap.correlation()))
        .or(
            () ->
                dependent
                    .serialCorrelation()
                    .map(r -> "one unit of time apart: " + TextTable.number(r)))
        .map(text -> "Serial correlation of the noise" + within + ", " + text + "\n")
        .orElse("");
  }

  private static Optional<String> probability(FitRecord fit, String column) {
    return fit.posterior()
        .probabilities()
        .map(
            probabilities ->
                TextTable.fixed(
                    probabilities.inclusion()[fit.basics().names().indexOf(column)], 2));
  }

  /** A set of one column says no more than that column's probability. */
  private static Optional<String> sets(FitRecord.Probabilities probabilities) {
    List<List<String>> sets = probabilities.credibleSets().members();
    int[] shared = Indices.where(sets.size(), s -> sets.get(s).size() > 1);
    TextTable table = new TextTable("columns", "probability");
    for (int s : shared) {
      table.row(
          TextTable.listed(sets.get(s)),
          TextTable.fixed(probabilities.credibleSets().probabilities()[s], 2));
    }
    return shared.length == 0
        ? Optional.empty()
        : Optional.of("Credible sets (at least one column of each matters):\n" + table);
  }

  private static String missing(FitRecord fit) {
    int[] counts = fit.columns().missingCounts();
    List<String> columns =
        Arrays.stream(Indices.where(counts.length, j -> counts[j] > 0))
            .mapToObj(j -> fit.basics().names().get(j) + " " + counts[j])
            .toList();
    return columns.isEmpty()
        ? ""
        : "Missing cells: "
            + Arrays.stream(counts).sum()
            + " ("
            + TextTable.listed(columns)
            + ")\n";
  }
}
