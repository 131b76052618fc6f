/**
 * Threads and linear algebra. Nothing here knows about data tables or statistical models.
 *
 * <p>{@code parallel} divides the work of one call between threads, always at the same places, so
 * that results do not depend on the number of threads. {@code linalg} holds the matrix products and
 * factorisations. Its hot loops have a Vector API form and a portable form that give the same bits.
 */
package ngk.internal.numerics;
