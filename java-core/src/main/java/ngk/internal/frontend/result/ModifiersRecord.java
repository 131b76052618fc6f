package ngk.internal.frontend.result;

import java.util.List;

/**
 * For each other column, the probability that it modifies a variable's effect, the most probable
 * first.
 */
public record ModifiersRecord(
    String variable, List<String> columns, double[] probabilities, List<String> warnings) {}
