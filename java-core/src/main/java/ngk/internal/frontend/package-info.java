/**
 * Checks what users give, and presents what was computed. It holds no statistics.
 *
 * <p>{@code calls} has one class for each operation. A call checks its {@code input}, {@code
 * options} and {@code arguments}, asks the other folders for the answer, and returns a {@code
 * result} as plain data. {@code report} and {@code plot} describe results, and {@code io} saves
 * them.
 */
package ngk.internal.frontend;
