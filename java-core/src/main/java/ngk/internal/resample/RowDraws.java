package ngk.internal.resample;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Draws;
import ngk.internal.family.Family;
import ngk.internal.linalg.Indices;
import org.apache.commons.rng.UniformRandomProvider;

/** Random sets of rows. With two classes, each is drawn on its own and keeps its share. */
record RowDraws(List<int[]> strata, int rows) {
  static RowDraws of(Family family, double[] y) {
    int n = y.length;
    return new RowDraws(
        family == Family.GAUSSIAN
            ? List.of(Indices.range(0, n))
            : List.of(Indices.where(n, i -> y[i] == 0), Indices.where(n, i -> y[i] == 1)),
        n);
  }

  /** How often each row occurs among {@code size} draws with replacement. */
  double[] bootstrap(int size, UniformRandomProvider random) {
    double[] counts = new double[rows];
    int left = size;
    for (int s = 0; s < strata.size(); s++) {
      int[] stratum = strata.get(s);
      long share = Math.round((double) size * stratum.length / rows);
      int draws = s == strata.size() - 1 ? left : (int) Math.max(1, Math.min(size - 1, share));
      for (int d = 0; d < draws; d++) {
        counts[stratum[random.nextInt(stratum.length)]]++;
      }
      left -= draws;
    }
    return counts;
  }

  /** Side 0 or 1 of a random split into disjoint halves, ascending. */
  int[] half(int side, UniformRandomProvider random) {
    int[] half = new int[0];
    for (int[] stratum : strata) {
      int size = stratum.length / 2;
      int[] order = Draws.permutation(stratum.length, random);
      half =
          Indices.union(
              half,
              Indices.take(stratum, Arrays.copyOfRange(order, side * size, (side + 1) * size)));
    }
    return half;
  }
}
