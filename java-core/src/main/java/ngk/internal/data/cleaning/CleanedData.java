package ngk.internal.data.cleaning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * A table in which wild cells (gross outliers; see {@link Fence}) are set to missing, and rows with
 * a wild response have weight 0.
 */
public record CleanedData(Dataset table, List<Fence> fences, List<String> warnings) {
  /** A table that is taken as it is. */
  public static CleanedData untouched(Dataset table) {
    return new CleanedData(
        table, Collections.nCopies(table.columns().size(), Fence.OPEN), List.of());
  }

  /** Cleans a table. If {@code logLink} is true, the offset is the log of an exposure. */
  public static CleanedData of(Dataset given, boolean logLink, Workers workers) {
    Dataset used = given.weighted(given.weights());
    Fence[] fences = new Fence[given.columns().size()];
    workers.forEach(
        fences.length,
        10.0 * fences.length * given.rowCount(),
        j ->
            fences[j] =
                used.columns().get(j).isFactor()
                    ? Fence.OPEN
                    : Fence.of(used.columns().get(j).values()));
    List<Column> columns = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Column column : given.columns()) {
      Fence fence = fences[columns.size()];
      if (!fence.equals(Fence.OPEN)) {
        warnings.add(wildCell(column, fence));
      }
      columns.add(fence.cleaned(column));
    }
    Fence ofY = given.response() instanceof Response.Numbers ? Fence.of(used.y()) : Fence.OPEN;
    int[] wild = ofY.wild(given.y());
    if (wild.length > 0 && given.hasOffset()) {
      wild =
          Indices.common(
              wild, Fence.of(netOfOffset(used, logLink)).wild(netOfOffset(given, logLink)));
    }
    double[] weights = given.weights();
    if (wild.length > 0) {
      weights = weights.clone();
      Vectors.put(weights, wild, new double[wild.length]);
      warnings.add(
          "The response y has the wild value "
              + describe(given.y(), wild)
              + ", far from all its others. Such rows were left out of the fit. Correct them, or transform y if they are real.");
    }
    return new CleanedData(
        new Dataset(columns, given.response(), weights, given.offset(), given.dependence()),
        List.of(fences),
        warnings);
  }

  /**
   * Returns the response adjusted for the offset. A response that its offset accounts for is not
   * wild, however large it is.
   */
  private static double[] netOfOffset(Dataset table, boolean logLink) {
    return logLink
        ? Vectors.of(table.rowCount(), i -> table.y()[i] * Math.exp(-table.offset()[i]))
        : Vectors.plus(table.y(), -1, table.offset());
  }

  /** Describes the first wild value, its row, and the number of other wild values. */
  private static String describe(double[] values, int[] wild) {
    return Checks.show(values[wild[0]])
        + " in row "
        + (wild[0] + 1)
        + (wild.length > 1 ? " (and " + (wild.length - 1) + " more such)" : "");
  }

  public static String wildCell(Column column, Fence fence) {
    return "Column '"
        + column.name()
        + "' has the wild value "
        + describe(column.values(), fence.wild(column.values()))
        + ", far from all its others. Such cells were treated as missing. Correct them, or transform the column if they are real.";
  }
}
