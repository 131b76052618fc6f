package ngk.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.io.Frame;
import ngk.internal.io.Lists;
import ngk.internal.kernel.Component;
import ngk.internal.linalg.Indices;
import ngk.internal.model.Model;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;

/** Words what a user should know about how a fit went. */
public record FitRemarks(Frame data, Selection selection) {
  public List<String> warnings(boolean converged) {
    List<String> warnings = new ArrayList<>();
    long open = selection.path().points().stream().filter(point -> !point.converged()).count();
    if (open > 0 && !selection.problem().settings().refined()) {
      warnings.add(
          open
              + " of "
              + selection.path().points().size()
              + " path points did not converge; the path's converged flags say which. Raise max_iterations or tolerance.");
    }
    if (!converged) {
      warnings.add(
          "The chosen model did not converge, so its scales are approximate. Fewer columns, or a fixed lambda0, may help.");
    }
    for (int j : selection.columns()) {
      Column column = data.columns().get(j);
      List<String> twins =
          data.columns().stream()
              .filter(
                  other ->
                      !other.name().equals(column.name())
                          && Arrays.equals(other.values(), column.values()))
              .map(Column::name)
              .toList();
      if (!twins.isEmpty()) {
        warnings.add(
            "The selected column '"
                + column.name()
                + "' is a duplicate of "
                + Checks.quoted(twins)
                + ", so the choice between them is arbitrary.");
      }
    }
    return warnings;
  }

  public List<String> notes(Model model) {
    Problem problem = selection.problem();
    List<String> notes = new ArrayList<>();
    int distinct = problem.table().rowCount();
    if (selection.approximate()) {
      int inducing = model.inducingRows().length;
      notes.add(
          "Approximate fit: variables were chosen on blocks of rows and checked on all of them"
              + (inducing > 0 ? ", with " + inducing + " inducing rows." : "."));
    }
    if (distinct < data.rowCount()) {
      notes.add("Repeated rows were fitted as " + distinct + " distinct rows with weights.");
    }
    if (problem.settings().keep() != 0 && problem.columns().length < problem.unscreened()) {
      notes.add(
          "Screening kept "
              + problem.columns().length
              + " of "
              + problem.unscreened()
              + " columns, and can lose pure interactions.");
    }
    List<Component> components = selection.covariance().components();
    if (components.size() > 1 && components.stream().anyMatch(problem.groups()::isAdditive)) {
      int[] apart =
          components.stream()
              .filter(c -> c.variables().length == 1)
              .mapToInt(c -> c.variables()[0])
              .sorted()
              .toArray();
      notes.add(
          "These enter additively, each with a kernel of its own: "
              + TextTable.listed(Lists.take(data.names(), Indices.take(problem.columns(), apart)))
              + ".");
    }
    if (selection.downweighted()) {
      notes.add("Outlying rows had lower weights while variables were chosen.");
    }
    if (selection.columns().length == problem.settings().limit(distinct)) {
      notes.add("The selection is as large as max_selected allows.");
    }
    return notes;
  }
}
