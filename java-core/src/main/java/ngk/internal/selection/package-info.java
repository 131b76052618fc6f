/**
 * Finds which variables matter.
 *
 * <p>The default method is in {@code search}. It collects candidate {@code terms}, which {@code
 * propose} suggests from the residuals, and {@code inclusion} samples sets of them to give each
 * variable its probability. The paper's method follows the path in {@code garrote}. Both start from
 * a {@code problem}, whose columns {@code screen} may have reduced.
 */
package ngk.internal.selection;
