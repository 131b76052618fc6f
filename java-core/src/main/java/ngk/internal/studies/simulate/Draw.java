package ngk.internal.studies.simulate;

import ngk.internal.data.table.Dataset;

/**
 * A data set whose truth is known.
 *
 * @param f the noiseless response; empty if it is not known
 */
public record Draw(Dataset table, double[] f, int[] relevant) {}
