/**
 * The user's table, before any model is fitted to it.
 *
 * <p>{@code table} holds the columns, the response, the weights and the dependence between rows.
 * {@code sampling} is the only place that takes a subset of the rows. {@code cleaning} finds rows
 * that were entered twice, and values that are far too large to be true.
 */
package ngk.internal.data;
