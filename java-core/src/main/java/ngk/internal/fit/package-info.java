/**
 * Fits the final model on the selected variables, and computes everything that is read from it.
 *
 * <p>Start with {@code method.DefaultMethod}, which lists every step of a fit. {@code estimation}
 * makes the final model and {@code diagnostics} checks it. {@code posterior} holds the fitted model
 * and its posterior distribution, from which {@code summary} computes effects and shares.
 */
package ngk.internal.fit;
