package ngk.internal.studies.cosso;

import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Rows of scaled inputs.
 *
 * @param values column by column
 * @param levels each factor's number of levels; 0 for a numeric column
 */
record Points(double[][] values, int[] levels, int count) {
  Points rows(int... rows) {
    return new Points(
        Matrices.of(values.length, j -> Vectors.take(values[j], rows)), levels, rows.length);
  }
}
