package ngk.internal.model.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Ranks;
import ngk.internal.model.kernel.DistanceTerm;
import ngk.internal.model.kernel.Encoder;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The kernel of the {@link Detail}, which is the Matérn kernel with a few features for each factor.
 * Those features are part of the model format.
 */
record DetailTerm() implements DistanceTerm {
  static final DetailTerm TERM = new DetailTerm();

  private static final DistanceTerm MATERN = (DistanceTerm) Terms.MATERN;

  /**
   * A factor has at most this many features. Its commonest levels have indicators, and any further
   * level a pattern of signs that is about as far from each other level.
   */
  private static final int FACTOR_FEATURES = 8;

  @Override
  public String name() {
    return "detail";
  }

  @Override
  public Encoder encoder(Column training) {
    return training.isFactor()
        ? Encoder.allowingMissing(training, DetailTerm::levels)
        : MATERN.encoder(training);
  }

  private static Encoder levels(Column observed) {
    // Ties are broken by the order of the rows, so that the levels' labels do not matter.
    List<int[]> members =
        new ArrayList<>(
            Ranks.members(
                Arrays.stream(observed.values()).mapToInt(level -> (int) level).toArray()));
    members.sort(
        Comparator.<int[]>comparingInt(rows -> -rows.length).thenComparingInt(rows -> rows[0]));
    int width = members.size() == 2 ? 1 : Math.min(FACTOR_FEATURES, members.size());
    double[][] codes = Matrices.zeros(width, observed.levels().size());
    for (int rank = 0; rank < members.size(); rank++) {
      int level = (int) observed.values()[members.get(rank)[0]];
      for (int f = 0; f < width; f++) {
        // Multiplying by an odd number permutes the 256 patterns.
        double sign = (((rank * 167) >> f) & 1) == 0 ? -1 : 1;
        codes[f][level] = rank >= FACTOR_FEATURES ? sign / Math.sqrt(width) : rank == f ? 1 : 0;
      }
    }
    return Encoder.normalised(
        column ->
            Matrices.of(
                width,
                f ->
                    Vectors.map(
                        column.values(),
                        level ->
                            level >= 0 && level < codes[f].length ? codes[f][(int) level] : 0)),
        observed);
  }

  @Override
  public void values(double[] distances, int length, double[] out) {
    MATERN.values(distances, length, out);
  }

  @Override
  public void rates(double[] distances, int length, double[] out) {
    MATERN.rates(distances, length, out);
  }
}
