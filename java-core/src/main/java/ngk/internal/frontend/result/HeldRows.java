package ngk.internal.frontend.result;

import java.util.Arrays;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Indices;

/**
 * Which of the user's rows a model stores. Copies of a row share a stored row.
 *
 * @param rows their positions in the user's data, ascending
 * @param stored the position of each among the stored rows
 */
public record HeldRows(int[] rows, int[] stored) {
  private static final String FIELD = "held";

  /**
   * Adds the field to a model, given each row's distinct row, and the distinct rows that are
   * stored.
   */
  public static Store recorded(Store model, int[] rowOf, int[] stored) {
    int[] rows = Indices.where(rowOf.length, i -> Arrays.binarySearch(stored, rowOf[i]) >= 0);
    HeldRows held =
        new HeldRows(
            rows, Arrays.stream(rows).map(i -> Arrays.binarySearch(stored, rowOf[i])).toArray());
    return model.toBuilder().put(FIELD, Records.write(held)).build();
  }

  /** The held rows of a model; none if it is of format 3 or earlier. */
  public static HeldRows of(Store model) {
    return Records.read(HeldRows.class, model.nested(FIELD));
  }
}
