package ngk.internal.frontend.result;

import java.util.List;
import java.util.Optional;

/**
 * The pairs of selected variables, the strongest first.
 *
 * @param probability the probability that each pair interacts; absent for a fit that did not
 *     estimate it
 */
public record InteractionRecord(
    List<String> first,
    List<String> second,
    double[] strength,
    Optional<double[]> probability,
    double[] lower,
    double[] upper) {}
