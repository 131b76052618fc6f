package ngk.internal.data.cleaning;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class RepeatsTest {
  private final Random random = new Random(1);

  private static long distinctRows(double[][] columns, double[] y) {
    return Arrays.stream(Repeats.originals(Dataset.of(Column.numbered(columns), y), 5))
        .distinct()
        .count();
  }

  private double[][] discrete(int n, int p, int values) {
    return Matrices.of(p, j -> Vectors.of(n, i -> random.nextInt(values)));
  }

  private static double[] cycled(double[] values, int length) {
    return Vectors.of(length, i -> values[i % values.length]);
  }

  @Test
  void rareEventsWithBinaryColumnsAgreeByChance() {
    double[] y = Vectors.of(2000, i -> random.nextDouble() < 0.02 ? 1 : 0);
    assertEquals(2000, distinctRows(discrete(2000, 9, 2), y));
  }

  @Test
  void zerosOfAContinuousResponseAgreeByChance() {
    double[] y = Vectors.of(500, i -> Math.max(0, random.nextGaussian()));
    assertEquals(500, distinctRows(discrete(500, 2, 2), y));
  }

  @Test
  void copiesAreFoundAmongReplicateMeasurements() {
    double[][] x = Matrices.of(8, j -> cycled(cycled(random.doubles(50).toArray(), 70), 140));
    assertEquals(70, distinctRows(x, cycled(random.doubles(70).toArray(), 140)));
  }

  @Test
  void copiesOfDiscreteRowsAreFoundIfChanceCannotExplainThem() {
    double[][] x = discrete(150, 13, 5);
    assertEquals(150, distinctRows(Matrices.of(12, j -> cycled(x[j], 180)), cycled(x[12], 180)));
  }
}
