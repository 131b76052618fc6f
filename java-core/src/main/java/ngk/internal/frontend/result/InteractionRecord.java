package ngk.internal.frontend.result;

import java.util.List;
import java.util.Optional;

/**
 * The pairs of selected variables, the strongest first.
 *
 * @param probability that each interacts; absent for a fit that did not weigh pairs
 */
public record InteractionRecord(
    List<String> first,
    List<String> second,
    double[] strength,
    Optional<double[]> probability,
    double[] lower,
    double[] upper) {}
