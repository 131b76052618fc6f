package ngk.internal.frontend.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.search.Shapes;

/** The tables of a fit's selected variables and of their pairs, for text and HTML alike. */
final class VariableTable {
  /** The most variables, and the most pairs, that a summary lists. */
  private static final int MOST_LISTED = 20;

  /** Pairs are listed from this probability up. */
  private static final double WORTH_LISTING = 0.25;

  private VariableTable() {}

  /** What the table's columns mean, a sentence for each that needs one. */
  static String legend(FitRecord fit) {
    String predictor = ScaleNames.of(fit.outcome(), Optional.empty()).predictor();
    int unlisted = fit.basics().selected().size() - MOST_LISTED;
    return (unlisted > 0
            ? "The "
                + unlisted
                + " less important variables are not shown. A contrast gives them all.\n"
            : "")
        + (fit.posterior().effects().isPresent()
            ? "The effect is the average change in the "
                + predictor
                + " between the values compared.\n"
            : "The importance is how much the fit's score worsens without the variable.\n")
        + (hasNonlinear(fit)
            ? "\"Nonlinear\" is the probability that the effect is not a straight line.\n"
            : "");
  }

  /** The most important variable first, with a line for each of its contrasts. */
  static TextTable variables(FitRecord fit) {
    List<String> header = new ArrayList<>(List.of("variable"));
    header.add(fit.posterior().probabilities().isPresent() ? "probability" : "scale");
    fit.posterior()
        .effects()
        .ifPresentOrElse(
            table ->
                Collections.addAll(
                    header, "comparison", "effect", ContrastReport.intervalHeading(table)),
            () -> header.add("importance"));
    if (hasNonlinear(fit)) {
      header.add("nonlinear");
    }
    TextTable table = new TextTable(header.toArray(new String[0]));
    for (int i : Indices.largest(fit.garrote().importance(), MOST_LISTED)) {
      int column = fit.basics().selectedPositions()[i];
      String name = fit.basics().selected().get(i);
      List<List<String>> middles =
          fit.posterior()
              .effects()
              .map(found -> contrasts(found, name))
              .orElse(List.of(List.of(TextTable.fixed(fit.garrote().importance()[i], 1))));
      for (int line = 0; line < middles.size(); line++) {
        List<String> cells = new ArrayList<>(List.of(line == 0 ? name : ""));
        cells.add(line == 0 ? weight(fit, column) : "");
        cells.addAll(middles.get(line));
        fit.posterior()
            .shapes()
            .filter(found -> hasNonlinear(fit))
            .map(found -> found.bends()[i])
            .ifPresent(bends -> cells.add(Double.isNaN(bends) ? "" : TextTable.fixed(bends, 2)));
        table.row(cells.toArray());
      }
    }
    return table;
  }

  /** Whether any variable could be nonlinear. A factor or a column of two values cannot. */
  private static boolean hasNonlinear(FitRecord fit) {
    return fit.posterior()
        .shapes()
        .filter(shapes -> !Arrays.stream(shapes.bends()).allMatch(Double::isNaN))
        .isPresent();
  }

  private static String weight(FitRecord fit, int column) {
    if (fit.basics().options().strings("forced").contains(fit.basics().names().get(column))) {
      return "forced";
    }
    return fit.posterior()
        .probabilities()
        .map(found -> TextTable.fixed(found.inclusion()[column], 2))
        .orElseGet(() -> TextTable.number(fit.garrote().scales()[column]));
  }

  private static List<List<String>> contrasts(ContrastRecord table, String name) {
    List<List<String>> lines = new ArrayList<>();
    for (int row :
        Indices.where(table.variables().size(), r -> table.variables().get(r).equals(name))) {
      lines.add(
          List.of(
              table.comparison(row),
              ContrastReport.estimate(table, row),
              ContrastReport.interval(table, row)));
    }
    return lines.isEmpty() ? List.of(List.of("see contrast", "", "")) : lines;
  }

  /** The pairs that may interact, the likeliest first. */
  static TextTable pairs(FitRecord fit) {
    TextTable table = new TextTable("pair", "probability");
    List<String> names = fit.basics().selected();
    double[] probabilities = fit.posterior().shapes().map(Shapes::pairs).orElse(new double[0]);
    for (int place : Indices.largest(probabilities, MOST_LISTED)) {
      int second = (int) ((1 + Math.sqrt(1 + 8.0 * place)) / 2);
      if (probabilities[place] >= WORTH_LISTING) {
        table.row(
            names.get(place - Shapes.place(second, 0)) + " and " + names.get(second),
            TextTable.fixed(probabilities[place], 2));
      }
    }
    return table;
  }
}
