package ngk.internal.model.dependence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Whitens the random effects of one grouping. On each block of rows the effects add UUᵀ to the
 * identity that the earlier stages left. With I + UᵀU = LLᵀ, the factor is W = I − U(L + I)⁻ᵀL⁻¹Uᵀ.
 *
 * <p>A block is a level if all earlier groupings nest in this one, and otherwise a whole cluster.
 *
 * <p>L is not computed by EJML. Every block is factored at every evaluation of the likelihood, and
 * each pivot is kept at 1 or more, as it is in exact arithmetic. EJML would fail where rounding
 * loses the identity beside a very large UᵀU.
 */
final class GroupStage implements Stage {
  /** {@code columns} is Uᵀ on the rows, and {@code factor} is L. */
  private record Block(int[] rows, double[][] columns, double[][] factor) {}

  private final List<Block> blocks;
  private final int[] firstRows;
  private final int width;

  GroupStage(GroupCovariance group, int[] blockOf, double[] rootPrecisions, List<Stage> earlier) {
    int[] ids = group.grouping().ids();
    List<int[]> members = Ranks.members(blockOf);
    // Each level has a slot in its block, and all blocks share the vectors of a slot.
    int[] slots = new int[group.grouping().labels().size()];
    Arrays.fill(slots, -1);
    int[] levels = new int[members.size()];
    for (int b = 0; b < levels.length; b++) {
      for (int i : members.get(b)) {
        slots[ids[i]] = slots[ids[i]] < 0 ? levels[b]++ : slots[ids[i]];
      }
    }
    double[][] loadings = Matrices.eachTimes(group.loadings(), rootPrecisions);
    int effects = loadings.length;
    this.width = effects * Arrays.stream(levels).max().orElse(0);
    double[][] all =
        Matrices.of(
            width,
            c ->
                Vectors.of(
                    ids.length, i -> slots[ids[i]] == c / effects ? loadings[c % effects][i] : 0));
    earlier.forEach(stage -> stage.whiten(all, 0));
    this.blocks =
        IntStream.range(0, levels.length)
            .mapToObj(
                b ->
                    block(
                        members.get(b),
                        Matrices.columns(Arrays.copyOf(all, effects * levels[b]), members.get(b))))
            .toList();
    this.firstRows = members.stream().mapToInt(rows -> rows[0]).toArray();
  }

  private static Block block(int[] rows, double[][] columns) {
    double[][] factor = Matrices.zeros(columns.length, columns.length);
    for (int a = 0; a < columns.length; a++) {
      for (int b = 0; b <= a; b++) {
        double rest = Vectors.dot(columns[a], columns[b]) - Vectors.dot(factor[a], factor[b], 0, b);
        factor[a][b] = a == b ? Math.sqrt(1 + Math.max(rest, 0)) : rest / factor[b][b];
      }
    }
    return new Block(rows, columns, factor);
  }

  @Override
  public void whiten(double[][] vectors, int from) {
    apply(vectors, from, 0);
  }

  @Override
  public void whitenBack(double[][] vectors, int from) {
    apply(vectors, from, 1);
  }

  /** Subtracts U(L + (1 − s)I)⁻ᵀ(L + sI)⁻¹Uᵀv, where s is 0 for W and 1 for its transpose. */
  private void apply(double[][] vectors, int from, int shift) {
    int first = Indices.countBelow(firstRows, from);
    double[] along = new double[width];
    for (double[] vector : vectors) {
      for (int b = first; b < blocks.size() && firstRows[b] < from + vector.length; b++) {
        int[] rows = blocks.get(b).rows;
        double[][] columns = blocks.get(b).columns;
        double[][] factor = blocks.get(b).factor;
        for (int c = 0; c < columns.length; c++) {
          double sum = 0;
          for (int r = 0; r < rows.length; r++) {
            sum += columns[c][r] * vector[rows[r] - from];
          }
          for (int d = 0; d < c; d++) {
            sum -= factor[c][d] * along[d];
          }
          along[c] = sum / (factor[c][c] + shift);
        }
        for (int c = columns.length - 1; c >= 0; c--) {
          double solved = along[c] / (factor[c][c] + 1 - shift);
          for (int d = 0; d < c; d++) {
            along[d] -= factor[c][d] * solved;
          }
          for (int r = 0; r < rows.length; r++) {
            vector[rows[r] - from] -= solved * columns[c][r];
          }
        }
      }
    }
  }

  @Override
  public double logDeterminant() {
    double sum = 0;
    for (Block block : blocks) {
      for (int c = 0; c < block.factor.length; c++) {
        sum += 2 * Math.log(block.factor[c][c]);
      }
    }
    return sum;
  }

  /**
   * By Woodbury's identity, V⁻¹ loses the squares of UL⁻ᵀ, taken back through the earlier stages.
   */
  @Override
  public void updateInverseDiagonal(double[] diagonal, List<Stage> earlier) {
    double[][] all = Matrices.zeros(width, diagonal.length);
    for (Block block : blocks) {
      double[][] solved = new double[block.columns.length][];
      for (int c = 0; c < solved.length; c++) {
        double[] rest = block.columns[c].clone();
        for (int d = 0; d < c; d++) {
          Vectors.addScaled(rest, -block.factor[c][d], solved[d]);
        }
        solved[c] = Vectors.scaled(rest, 1 / block.factor[c][c]);
        Vectors.put(all[c], block.rows, solved[c]);
      }
    }
    for (int s = earlier.size() - 1; s >= 0; s--) {
      earlier.get(s).whitenBack(all, 0);
    }
    for (double[] vector : all) {
      Vectors.addScaled(diagonal, -1, Vectors.times(vector, vector));
    }
  }
}
