package ngk.internal.model.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** Consecutive ranges of rows, none of which splits a cluster. */
public record Chunks(int[] starts) {
  /** Sums over chunks run in this many fixed lanes, so that the thread count cannot change them. */
  private static final int LANES = 8;

  public static Chunks of(Inputs rows, int size) {
    List<Integer> starts = new ArrayList<>(List.of(0));
    int at = 0;
    while (at < rows.rowCount()) {
      at = rows.dependence().endOfRun(Math.min(rows.rowCount(), at + size) - 1);
      starts.add(at);
    }
    return new Chunks(starts.stream().mapToInt(Integer::intValue).toArray());
  }

  public int count() {
    return starts.length - 1;
  }

  public int from(int chunk) {
    return starts[chunk];
  }

  public Inputs slice(Inputs rows, int chunk) {
    return rows.range(starts[chunk], starts[chunk + 1]);
  }

  public double[] slice(double[] values, int chunk) {
    return count() == 1 ? values : Arrays.copyOfRange(values, starts[chunk], starts[chunk + 1]);
  }

  public double[][] slice(double[][] vectors, int chunk) {
    return Matrices.of(vectors.length, v -> slice(vectors[v], chunk));
  }

  /** The sum of a matrix that each chunk makes anew. */
  public double[][] sum(IntFunction<double[][]> part, Workers workers) {
    return workers
        .map(
            Math.min(LANES, count()),
            lane -> {
              double[][] total = part.apply(lane);
              for (int chunk = lane + LANES; chunk < count(); chunk += LANES) {
                workers.checkCancelled();
                add(total, part.apply(chunk));
              }
              return total;
            })
        .stream()
        .reduce(Chunks::add)
        .orElseThrow();
  }

  private static double[][] add(double[][] total, double[][] part) {
    for (int i = 0; i < total.length; i++) {
      Vectors.addScaled(total[i], 1, part[i]);
    }
    return total;
  }

  /**
   * Returns {@code width} vectors over all rows, joined from the pieces that the chunks compute.
   */
  public double[][] join(int width, IntFunction<double[][]> part, Workers workers) {
    if (count() == 1) {
      return part.apply(0);
    }
    double[][] all = Matrices.zeros(width, starts[count()]);
    workers.forEach(
        count(),
        chunk -> {
          double[][] ofChunk = part.apply(chunk);
          for (int v = 0; v < width; v++) {
            System.arraycopy(ofChunk[v], 0, all[v], starts[chunk], ofChunk[v].length);
          }
        });
    return all;
  }
}
