package ngk.internal.frontend.result;

import java.util.List;

/**
 * Each row's predictor as a sum of parts.
 *
 * @param parts the variables, then the background or each of its columns, and the base
 * @param values rows by {@code width} by parts
 * @param width the predictors of a row
 * @param classes a label for each predictor, if there are several
 */
public record ExplanationRecord(
    List<String> parts, double[] values, int width, List<String> classes, List<String> warnings) {}
