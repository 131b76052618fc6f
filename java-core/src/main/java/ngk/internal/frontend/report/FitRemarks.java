package ngk.internal.frontend.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Unit;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.method.Analysis;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Units;
import ngk.internal.selection.inclusion.Equivalents;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.search.DefaultSelection;
import ngk.internal.selection.search.PaperSelection;
import ngk.internal.selection.search.Selection;

/** Writes the warnings and notes that tell a user how a fit went. */
public record FitRemarks(Frame data, Selection selection, FinalFit fit) {

  /**
   * A selection is called incomplete if the background explains more than this share of the
   * variance.
   */
  private static final double MOST_UNSELECTED = 0.25;

  /** Up to this many columns that were left out get a note each. */
  private static final int MOST_REASONS = 8;

  public static List<String> warningsOf(PaperSelection paper) {
    long unconverged = paper.path().points().stream().filter(point -> !point.converged()).count();
    return unconverged == 0
        ? List.of()
        : List.of(
            unconverged
                + " of "
                + paper.path().points().size()
                + " path points did not converge; the path's converged flags say which. Raise max_iterations or tolerance.");
  }

  public static List<String> warningsOf(Analysis.OfDefault analysis) {
    DefaultSelection selection = analysis.selection();
    List<String> warnings = new ArrayList<>();
    if (selection.inclusion().rough()) {
      warnings.add(
          "The sampler's chains still disagree on a probability by about "
              + TextTable.fixed(2 * selection.inclusion().error(), 2)
              + ", so the probabilities are rough. Compare a few seeds, or drop columns that nearly repeat others.");
    }
    double unselected = analysis.backgroundShare() * analysis.fit().looR2();
    // A credible set's unselected members stand for its selected one, and the leave-one-out
    // figure of dependent rows holds what their random effects explain.
    boolean otherwiseExplained =
        selection.decision().sets().stream().anyMatch(set -> set.length > 1)
            || selection.problem().table().dependence().any();
    if (!otherwiseExplained
        && unselected > MOST_UNSELECTED
        && analysis.backgroundShare() > 0.5
        && !selection.problem().isWide()) {
      warnings.add(
          "The columns that were not selected together explain about %d%% of the variance, which is more than the selected ones do. So the selection is incomplete: either many columns each matter a little, or the search failed to single them out. Predictions use them all."
              .formatted(Math.round(100 * unselected)));
    }
    collinear(analysis, false)
        .ifPresent(
            names ->
                warnings.add(
                    "The columns "
                        + Checks.quoted(names)
                        + " are linearly dependent, as a total and its parts are. Different choices among them can fit alike, and none can change while the others stay fixed. Drop one of them."));
    analysis.dependence().map(DependenceWarnings::of).ifPresent(warnings::add);
    return warnings;
  }

  private static Optional<List<String>> collinear(
      Analysis.OfDefault analysis, boolean constantSum) {
    return analysis.collinear().stream()
        .filter(found -> found.constantSum() == constantSum)
        .findFirst()
        .map(
            found ->
                analysis.selection().problem().table().columns(found.variables()).stream()
                    .map(Column::name)
                    .toList());
  }

  /**
   * Doubts about the columns, the effects that the data cannot tell apart, and what the method
   * learned of the noise.
   */
  public static List<String> notesOf(Analysis.OfDefault analysis) {
    DefaultSelection selection = analysis.selection();
    List<String> notes = new ArrayList<>();
    if (!analysis.leaks().isEmpty()) {
      notes.add(
          "The column %s alone predicts the response almost perfectly, and may be a leak. Leave it out if it is not known before the response is."
              .formatted(Checks.quoted(analysis.leaks())));
    }
    collinear(analysis, true)
        .ifPresent(
            names ->
                notes.add(
                    "The columns %s sum to a constant, so none can change while the others stay fixed. Leave one out, and read each effect as a shift from that one."
                        .formatted(Checks.quoted(names))));
    List<Equivalents> equivalents = selection.inclusion().equivalents();
    if (!equivalents.isEmpty()) {
      notes.add(
          "Some effects are aliased, or fit about equally well, and share their probability. The credible sets of effects are "
              + equivalents.stream()
                  .map(set -> named(set, selection.problem().table()))
                  .collect(Collectors.joining("; "))
              + ".");
    }
    if (selection.contradicted().length > 0) {
      notes.add(
          "The data contradict the monotone constraint on %s, which was kept all the same. Check its sign, or fit without it and look at the effect."
              .formatted(
                  Checks.quoted(
                      selection.problem().table().columns(selection.contradicted()).stream()
                          .map(Column::name)
                          .toList())));
    }
    List<String> variancePredictors = new ArrayList<>(selection.noiseColumns());
    if (selection.noise().variance().followsMean()) {
      variancePredictors.add("the mean");
    }
    if (!variancePredictors.isEmpty() && selection.problem().columns().length > 0) {
      notes.add(
          "The size of the noise changes with "
              + TextTable.listed(variancePredictors)
              + " (heteroscedasticity). The rows' weights and the prediction intervals follow it.");
    }
    if (selection.noise().weights().hasOutliers() && selection.problem().columns().length > 0) {
      notes.add(
          "Rows with outlying responses were given lower weights"
              + (selection.noiseForFinalFit().weights().hasOutliers()
                  ? "."
                  : " while variables were chosen."));
    }
    return notes;
  }

  /** Equivalent groups of effects, as in "{a, b} or {c, d:e}". */
  private static String named(Equivalents equivalents, Dataset table) {
    Function<List<Integer>, String> effect =
        variables ->
            variables.stream()
                .map(j -> table.columns().get(j).name())
                .collect(Collectors.joining(":"));
    return equivalents.options().stream()
        .map(group -> group.stream().map(effect).collect(Collectors.joining(", ", "{", "}")))
        .collect(Collectors.joining(" or "));
  }

  /** The method's warnings, and then those that any fit may give. */
  public List<String> warnings(List<String> ofMethod, boolean converged) {
    List<String> warnings = new ArrayList<>(ofMethod);
    if (!converged) {
      warnings.add(
          "The chosen model did not converge, so its scales are approximate. Fewer columns, or a fixed lambda0, may help.");
    }
    for (int j : selection.columns()) {
      Column column = data.columns().get(j);
      List<String> duplicates =
          data.columns().stream()
              .filter(
                  other ->
                      !other.name().equals(column.name())
                          && Arrays.equals(other.values(), column.values()))
              .map(Column::name)
              .toList();
      if (!duplicates.isEmpty()) {
        warnings.add(
            "The selected column '"
                + column.name()
                + "' is a duplicate of "
                + Checks.quoted(duplicates)
                + ", so the choice between them is arbitrary.");
      }
    }
    return warnings;
  }

  /** The units in which the model's durations are counted, if it has any. */
  private Optional<String> durations() {
    Units units = data.types().units();
    Map<String, Unit> counted = new LinkedHashMap<>(Map.of("the response", units.response()));
    fit.model().training().columns().stream()
        .limit(fit.model().requiredCount())
        .forEach(column -> counted.put("'" + column.name() + "'", units.of(column.name())));
    return counted.entrySet().stream()
        .filter(entry -> entry.getValue().kind() == Unit.Kind.DURATIONS)
        .map(entry -> entry.getKey() + " in " + entry.getValue().name())
        .reduce((first, second) -> first + ", " + second)
        .map(list -> "Durations are counted so: " + list + ".");
  }

  /** The notes that any fit may give, with the method's notes among them. */
  public List<String> notes(List<String> ofMethod) {
    Problem problem = selection.problem();
    Model model = fit.model();
    List<String> notes = new ArrayList<>();
    int distinct = problem.rowCount();
    if (problem.settings().approximates(distinct)) {
      notes.add(
          "The fit is approximate, as suits many rows. Its smoothness was tuned on samples of the rows, and the model was then fitted to all of them.");
    }
    if (model.detail().isPresent()) {
      notes.add(
          "Each prediction is also corrected by its nearest training rows, which lowered the held-out error.");
    }
    if (problem.rows().copies() + problem.rows().nearCopies() > 0) {
      notes.add(
          (problem.rows().nearCopies() > 0 ? "Repeated and nearly repeated" : "Repeated")
              + " rows were fitted as "
              + distinct
              + " distinct rows with weights.");
    }
    if (problem.settings().screening().isPresent()
        && problem.columns().length < problem.unscreened()) {
      notes.add(
          "Screening kept "
              + problem.columns().length
              + " of "
              + problem.unscreened()
              + " columns, and can lose pure interactions.");
    }
    Map<String, String> dropped = data.types().dropped();
    if (dropped.size() > MOST_REASONS) {
      notes.add(
          "%s columns could not be used and were left out: %s. The fit's list of dropped columns says why."
              .formatted(dropped.size(), Checks.quoted(dropped.keySet())));
    } else {
      dropped.forEach(
          (name, reason) ->
              notes.add("Column '" + name + "' was left out, because it " + reason + "."));
    }
    data.names().stream()
        .filter(data.types().scored()::containsKey)
        .forEach(
            name ->
                notes.add(
                    "Column '%s' has %s levels, so each enters as a number: its mean response, shrunk toward the overall mean. Its effects are those of that number."
                        .formatted(name, data.types().scored().get(name).labels().size())));
    notes.addAll(ofMethod);
    durations().ifPresent(notes::add);
    if (model.noise().transform().any()) {
      notes.add(
          "The response is skewed, and was fitted on a log scale. Predictions and effects are means on its own scale.");
    }
    if (selection.columns().length == problem.settings().limit(distinct)) {
      notes.add("The selection is as large as max_selected allows.");
    }
    return notes;
  }
}
