package ngk.internal.frontend.result;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Rounding;

/**
 * A table of contrasts, column by column.
 *
 * @param by the column that defines the subgroups; empty if there are several, whose names then
 *     begin the subgroups' labels
 * @param subgroups each row's subgroup, or the difference of two; none without subgroups
 * @param times each row's time; none unless survival is compared
 * @param classes each row's class; none unless the family reports several
 * @param scale "link", "response", "ratio" or "restricted_mean"
 */
public record ContrastRecord(
    List<String> variables,
    Side at,
    Side reference,
    Optional<String> by,
    List<String> subgroups,
    double[] times,
    List<String> classes,
    double[] estimates,
    double[] standardErrors,
    double[] lower,
    double[] upper,
    String scale,
    double level,
    List<String> warnings) {
  /**
   * The values at which each row of the table holds its columns.
   *
   * @param values NaN where the label is not one number
   */
  public record Side(List<String> labels, double[] values) {}

  /** What a row compares, such as "60 vs 40, sex female". */
  public String comparison(int row) {
    return at.labels().get(row)
        + " vs "
        + reference.labels().get(row)
        + (subgroups.isEmpty()
            ? ""
            : ", " + by.map(name -> name + " ").orElse("") + subgroups.get(row))
        + (times.length == 0 ? "" : ", time " + Rounding.shown(times[row]))
        + (classes.isEmpty() ? "" : ", " + classes.get(row));
  }
}
