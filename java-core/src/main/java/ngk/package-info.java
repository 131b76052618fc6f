/** The public API of ngk. Start at {@link ngk.Ngk}. */
package ngk;
