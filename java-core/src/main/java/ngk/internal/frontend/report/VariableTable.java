package ngk.internal.frontend.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.search.Shapes;

/** The tables of a fit's selected variables and of their pairs, for text and HTML alike. */
final class VariableTable {
  /** Pairs are listed from this probability up. */
  private static final double WORTH_LISTING = 0.25;

  private VariableTable() {}

  /** What the table's columns mean. */
  static String legend(FitRecord fit) {
    List<String> terms = new ArrayList<>();
    fit.posterior()
        .effects()
        .ifPresent(
            found ->
                terms.add("effect: mean difference in the " + PredictorNames.of(fit.outcome())));
    fit.posterior().shapes().ifPresent(found -> terms.add("bends: probability of a curve"));
    if (fit.posterior().effects().isEmpty()) {
      terms.add("importance: how much the score worsens without each");
    }
    return String.join("; ", terms);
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
    fit.posterior().shapes().ifPresent(found -> header.add("bends"));
    TextTable table = new TextTable(header.toArray(new String[0]));
    for (int i : Indices.largest(fit.garrote().importance(), fit.garrote().importance().length)) {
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
            .map(found -> found.bends()[i])
            .ifPresent(bends -> cells.add(Double.isNaN(bends) ? "" : TextTable.fixed(bends, 2)));
        table.row(cells.toArray());
      }
    }
    return table;
  }

  private static String weight(FitRecord fit, int column) {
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
    for (int place : Indices.largest(probabilities, probabilities.length)) {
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
