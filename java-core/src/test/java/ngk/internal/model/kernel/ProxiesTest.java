package ngk.internal.model.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import ngk.Simulated;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.api.Test;

/** Tests which columns are chosen to impute another's missing values, and what they impute. */
class ProxiesTest {
  private static final int ROWS = 600;

  private static double[] withMissing(double[] values) {
    return Vectors.of(values.length, i -> i % 4 == 0 ? Double.NaN : values[i]);
  }

  private static List<Column> chosen(List<Column> columns) {
    return Proxies.chosen(columns, Indices.range(0, columns.size()), new int[0], Workers.serial());
  }

  @Test
  void linearAndQuadraticProxiesAreFoundAndACopyMissingInTheSameRowsIsPassedOver() {
    double[][] x = Simulated.normal(30, ROWS, 1);
    x[0] = withMissing(Vectors.of(ROWS, i -> x[0][i] + x[7][i] + x[20][i] * x[20][i]));
    x[1] = x[0];
    int[] found = Proxies.positions(chosen(Column.numbered(x)))[0];
    assertArrayEquals(new int[] {7, 20}, Indices.union(Indices.first(found, 2)));
    assertEquals(-1, Indices.find(found, 1));
  }

  @Test
  void aFactorsMissingCellGetsItsLevelsSharesWithinTheProxysLevel() {
    String[] sites = IntStream.range(0, ROWS).mapToObj(i -> "s" + i % 3).toArray(String[]::new);
    double[] values = withMissing(Vectors.of(ROWS, i -> i % 3 == 0 || i % 5 == 0 ? 1 : 0));
    List<Column> columns =
        chosen(
            List.of(new Column("a", values, List.of("no", "yes")), Column.labelled("site", sites)));
    double[] chances = Vectors.filled(ROWS, 1);
    new Condition(0, new double[] {1}).filter(Inputs.of(Terms.LINEAR, columns, ROWS), chances);
    assertArrayEquals(
        new double[] {1, 0.2, 0.2, 0, 1}, Vectors.take(chances, new int[] {0, 4, 8, 1, 3}), 0.02);
  }

  @Test
  void anyPatternOfMissingValuesGivesFiniteFeatures() {
    Random random = new Random(1);
    for (int run = 0; run < 200; run++) {
      int rows = 5 + random.nextInt(30);
      double lost = random.nextDouble();
      double[] shared = Simulated.normal(1, rows, run)[0];
      List<Column> columns =
          IntStream.range(0, 4)
              .mapToObj(
                  j ->
                      new Column(
                          "x" + j,
                          Vectors.of(
                              rows,
                              i ->
                                  i > 0 && random.nextDouble() < lost
                                      ? Double.NaN
                                      : Vectors.clamp(Math.rint(j * shared[i] + 1), 0, 2)),
                          j % 2 == 0 ? List.of() : List.of("p", "q", "r")))
              .toList();
      for (Term term : List.of(Terms.LINEAR, Terms.SCORE, Terms.CURVE)) {
        double[][] features = Inputs.of(term, chosen(columns), rows).features(Indices.range(0, 4));
        assertTrue(
            Arrays.stream(features).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
      }
    }
  }
}
