package ngk;

/**
 * How strongly two selected variables interact.
 *
 * @param first the variable whose column comes first
 * @param second the other variable
 * @param strength the share of the fitted function's variance in terms that involve both
 */
public record Interaction(String first, String second, double strength) {}
