package ngk.internal.frontend.result;

import java.util.List;
import java.util.Optional;

/**
 * A table of contrasts, column by column.
 *
 * @param by the column that defines the subgroups
 * @param subgroups each row's subgroup, or the difference of two; none without subgroups
 * @param classes each row's class; none unless the family reports several
 * @param scale "link", "response" or "ratio"
 */
public record ContrastRecord(
    List<String> variables,
    Side at,
    Side reference,
    Optional<String> by,
    List<String> subgroups,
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
        + by.map(name -> ", " + name + " " + subgroups.get(row)).orElse("")
        + (classes.isEmpty() ? "" : ", " + classes.get(row));
  }
}
