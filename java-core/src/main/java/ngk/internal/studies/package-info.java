/**
 * Runs a method many times, and compares it with others.
 *
 * <p>{@code resample} repeats the selection on resampled rows, and {@code simulate} on simulated
 * data. Both use {@code study}, in which a replicate depends only on a seed and its index. {@code
 * lasso} and {@code cosso} are the two methods that the paper compares with.
 */
package ngk.internal.studies;
