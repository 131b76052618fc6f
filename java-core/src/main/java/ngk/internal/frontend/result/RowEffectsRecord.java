package ngk.internal.frontend.result;

import java.util.List;

/**
 * The effect of one variable in single rows. The numbers are rows by times by classes.
 *
 * @param comparison the two values that are compared, as text
 * @param rows each row's position in the data, counted from 0
 * @param times none unless survival is compared
 * @param classes none unless the family reports several
 */
public record RowEffectsRecord(
    String variable,
    String comparison,
    int[] rows,
    double[] times,
    List<String> classes,
    double[] estimates,
    double[] standardErrors,
    double[] lower,
    double[] upper,
    String scale,
    double level,
    List<String> warnings) {}
