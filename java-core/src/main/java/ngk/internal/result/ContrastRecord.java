package ngk.internal.result;

import java.util.List;
import java.util.stream.Stream;

/**
 * A table of contrasts, column by column.
 *
 * @param subgroups each row's subgroup, or the difference of two; none without subgroups
 * @param classes each row's class; none unless the family reports several
 * @param scale "link", "response" or "ratio"
 */
public record ContrastRecord(
    List<String> variables,
    Side at,
    Side reference,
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
   * Where each row holds its columns.
   *
   * @param values NaN where the label is not one number
   */
  public record Side(List<String> labels, double[] values) {}

  /** What a row compares, such as "60 vs 40, female". */
  public String comparison(int row) {
    return String.join(
        ", ",
        Stream.concat(
                Stream.of(at.labels().get(row) + " vs " + reference.labels().get(row)),
                Stream.of(subgroups, classes).filter(all -> !all.isEmpty()).map(all -> all.get(row)))
            .toList());
  }
}
