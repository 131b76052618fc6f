package ngk.internal.frontend.result;

import java.util.List;

/**
 * Joint posterior draws.
 *
 * @param values {@code count} by rows, by any times, by {@code width}
 * @param classes a label for each of a row's values, if it has several
 */
public record DrawsRecord(
    double[] values, int count, int width, List<String> classes, List<String> warnings) {}
