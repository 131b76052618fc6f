package ngk.internal.model.local;

import java.util.List;
import java.util.function.Function;
import ngk.internal.data.table.Column;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Tests whether a column explains residuals among rows that are neighbours in other columns. Within
 * each block the rows are put in bins of the column, and the test asks whether the residuals of one
 * bin are alike. The effect may have any shape, and may differ from block to block.
 */
public final class LocalAssociation {
  /** The numbers of bins of a numeric column, for effects from broad to rapid. */
  private static final List<Integer> BINS = List.of(2, 5, 16);

  private LocalAssociation() {}

  /**
   * The largest of the test's statistics, each of which is about standard normal for an idle
   * column.
   */
  public static double statistic(List<Machine> blocks, int column) {
    Column any = blocks.get(0).sample().inputs().column(column);
    if (any.isFactor()) {
      int missing = any.levels().size();
      return statistic(
          blocks,
          missing + 1,
          rows ->
              Vectors.map(
                  rows.column(column).values(), level -> Double.isNaN(level) ? missing : level));
    }
    return BINS.stream()
        .mapToDouble(
            bins ->
                statistic(
                    blocks, bins + 1, rows -> Vectors.scaled(rows.rankFractions(column), bins)))
        .max()
        .orElseThrow();
  }

  /**
   * The sum of the products of two residuals in one bin, over its standard deviation under random
   * signs.
   */
  private static double statistic(
      List<Machine> blocks, int bins, Function<Inputs, double[]> binning) {
    double products = 0;
    double variance = 0;
    for (Machine block : blocks) {
      double[] bin = binning.apply(block.sample().inputs());
      double[] residuals = Vectors.centred(block.residuals(0));
      // For each bin, the sums of the residuals' powers 0, 1, 2 and 4.
      double[][] sums = Matrices.zeros(bins, 4);
      for (int i = 0; i < bin.length; i++) {
        double square = residuals[i] * residuals[i];
        Vectors.addScaled(
            sums[(int) bin[i]], 1, new double[] {1, residuals[i], square, square * square});
      }
      for (double[] of : sums) {
        if (of[0] > 1 && of[0] < bin.length) {
          products += (of[1] * of[1] - of[2]) / of[0];
          variance += 2 * (of[2] * of[2] - of[3]) / (of[0] * of[0]);
        }
      }
    }
    return variance > 0 ? products / Math.sqrt(variance) : 0;
  }
}
