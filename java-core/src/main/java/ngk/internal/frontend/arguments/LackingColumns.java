package ngk.internal.frontend.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.numerics.linalg.Indices;

/** Tells the user when new rows lack something that their predictions would have used. */
public final class LackingColumns {
  /**
   * The background's columns matter if those that are lacking explain this share of what the model
   * does.
   */
  private static final double MATERIAL = 0.05;

  /** A model that explains less than this share has nothing to lose. */
  private static final double LEAST_EXPLAINED = 0.02;

  /** A column is only said to be missing in all rows if there are at least this many. */
  private static final int FEWEST_ROWS = 5;

  private LackingColumns() {}

  /** {@code matched} holds the new rows' version of each of the model's columns. */
  public static Optional<String> warning(LoadedFit fit, Frame data, List<Column> matched) {
    Model model = fit.model();
    int[] unknown =
        Indices.where(
            matched.size(),
            j -> data.rowCount() > 0 && matched.get(j).missingCount() == data.rowCount());
    if (unknown.length == 0) {
      return Optional.empty();
    }
    FitRecord result = fit.result();
    int[] absent = Arrays.stream(unknown).filter(j -> j >= model.requiredCount()).toArray();
    double share =
        result.posterior().backgroundShare().orElse(0.0)
            * Arrays.stream(absent)
                .mapToDouble(j -> model.background().weights()[j - model.requiredCount()])
                .sum();
    Function<int[], List<String>> names =
        columns -> Arrays.stream(columns).mapToObj(j -> matched.get(j).name()).distinct().toList();
    if (share > MATERIAL && result.smoother().looR2() > LEAST_EXPLAINED) {
      return Optional.of(
          "The new rows lack %s, which were not selected but give about %d%% of what the model explains. Predictions without them are worse. Add them, or fit again without the background."
              .formatted(Checks.quoted(names.apply(absent)), Math.round(100 * share)));
    }
    int[] positions = result.model().integers("columns");
    int[] counts = Arrays.copyOf(result.columns().missingCounts(), fit.schema().names().size());
    Set<String> empty =
        data.columns().stream()
            .filter(column -> column.missingCount() == data.rowCount())
            .map(Column::name)
            .collect(Collectors.toSet());
    int[] lost =
        Arrays.stream(unknown)
            .filter(
                j ->
                    counts[positions[j]] == 0
                        && (!data.named() || empty.contains(matched.get(j).name())))
            .toArray();
    return lost.length == 0 || data.rowCount() < FEWEST_ROWS
        ? Optional.empty()
        : Optional.of(
            "Column %s is missing in all the new rows, and was never missing in the fit. The predictions take it as unknown. Check how the new rows were made."
                .formatted(Checks.quoted(names.apply(lost))));
  }
}
