package ngk;

/**
 * How much an intercept or a slope varies between the levels of a grouping.
 *
 * @param group the grouping's name
 * @param term {@code (Intercept)}, or the column that has the slope
 * @param sd the standard deviation, on the scale of the linear predictor and in the column's units
 */
public record RandomEffect(String group, String term, double sd) {}
