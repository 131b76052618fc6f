package ngk;

/**
 * One row of {@link Contrasts}: the mean over the training rows with some columns at one value,
 * minus or divided by the mean with them at another.
 *
 * @param variable the column, or the name of the columns that move together
 * @param at their value, as text
 * @param reference the value that it is compared with
 * @param subgroup the rows that were averaged, or a difference of two subgroups; empty for all
 * @param outcome the class, where the family reports several; otherwise empty
 * @param estimate the difference or ratio
 * @param standardError the standard error of the estimate; for a ratio, by the delta method
 * @param lower the lower limit of the interval
 * @param upper the upper limit of the interval
 */
public record Contrast(
    String variable,
    String at,
    String reference,
    String subgroup,
    String outcome,
    double estimate,
    double standardError,
    double lower,
    double upper) {}
