package ngk.internal.data.cleaning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.Simulated;
import ngk.internal.data.sampling.RowOrder;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.api.Test;

/** Copies, near copies, and the order in which a fit sees its rows. */
class DistinctRowsTest {
  private static final int ROWS = 120;

  /** Five columns and the response. */
  private static final double[][] VALUES = Simulated.normal(6, ROWS, 1);

  /** All rows, and the first thirty again. */
  private static final int[] AGAIN = Indices.join(Indices.range(0, ROWS), Indices.range(0, 30));

  private static Dataset table(double[][] values) {
    return Dataset.of(Column.numbered(Arrays.copyOf(values, 5)), values[5]);
  }

  private static DistinctRows distinct(Dataset table) {
    return DistinctRows.of(table, 5).shuffled(Workers.serial());
  }

  private static Dependence inFours(int rows) {
    List<String> labels = IntStream.range(0, rows).mapToObj(i -> "s" + i).toList();
    return Dependence.of(
        List.of(
            new Grouping(
                "id", IntStream.range(0, rows).map(i -> i / 4).toArray(), labels, List.of())),
        new double[0]);
  }

  private static void assertTheLastThirtyAreMerged(DistinctRows found) {
    assertEquals(ROWS, found.table().rowCount());
    assertArrayEquals(Indices.take(found.rowOf(), AGAIN), found.rowOf());
    assertArrayEquals(
        Vectors.of(ROWS, i -> i < 30 ? 1.6 : 0.8),
        Vectors.take(found.table().weights(), Indices.first(found.rowOf(), ROWS)),
        1e-12);
  }

  @Test
  void copiesAndWholeWeightsGiveTheSameWeightedRows() {
    DistinctRows copied = distinct(table(VALUES).rows(AGAIN));
    assertTheLastThirtyAreMerged(copied);
    assertEquals(List.of(30, 0), List.of(copied.copies(), copied.nearCopies()));
    DistinctRows weighted = distinct(table(VALUES).weighted(Vectors.of(ROWS, i -> i < 30 ? 2 : 1)));
    assertArrayEquals(copied.table().y(), weighted.table().y());
    assertArrayEquals(copied.table().weights(), weighted.table().weights(), 1e-12);
    assertEquals(0, weighted.copies());
  }

  @Test
  void aRowOfWeightZeroHasNoPlace() {
    Dataset all = table(VALUES);
    double[] weights = Vectors.of(ROWS, i -> i == 3 ? 0 : 0.5);
    DistinctRows found =
        distinct(
            new Dataset(all.columns(), all.response(), weights, all.offset(), Dependence.NONE));
    assertArrayEquals(new int[] {3}, Indices.where(ROWS, i -> found.rowOf()[i] < 0));
    assertEquals(VALUES[5][4], found.table().y()[found.rowOf()[4]]);
    assertArrayEquals(Vectors.filled(ROWS - 1, 1), found.table().weights(), 1e-12);
  }

  @Test
  void roundedCopiesAreMerged() {
    double[][] values = Matrices.columns(VALUES, AGAIN);
    for (double[] column : values) {
      Arrays.setAll(column, i -> i < ROWS ? column[i] : Math.rint(100 * column[i]) / 100);
    }
    DistinctRows found = distinct(table(values));
    assertTheLastThirtyAreMerged(found);
    assertEquals(List.of(0, 30), List.of(found.copies(), found.nearCopies()));
  }

  @Test
  void copiesThatDifferInAnIdAreMerged() {
    double[][] values = Matrices.columns(VALUES, AGAIN);
    values[0] = Vectors.of(AGAIN.length, i -> i);
    assertTheLastThirtyAreMerged(distinct(table(values)));
  }

  @Test
  void replicatesAnotherOffsetAndADenseCurveAreNoCopies() {
    double[][] replicated = Matrices.columns(VALUES, AGAIN);
    replicated[5] = Simulated.normal(1, AGAIN.length, 2)[0];
    assertEquals(AGAIN.length, distinct(table(replicated)).table().rowCount());

    Dataset copied = table(VALUES).rows(AGAIN);
    double[] offset = Vectors.of(AGAIN.length, i -> i < ROWS ? 0 : 1);
    Dataset exposed =
        new Dataset(copied.columns(), copied.response(), copied.weights(), offset, Dependence.NONE);
    assertEquals(AGAIN.length, distinct(exposed).table().rowCount());

    double[][] curve = Matrices.of(6, j -> Vectors.map(VALUES[0], t -> Math.sin(t + j)));
    assertEquals(ROWS, distinct(table(curve)).table().rowCount());
  }

  @Test
  void theOrderDependsOnNeitherThatOfTheRowsNorThatOfTheColumns() {
    Dataset table = table(VALUES);
    Dataset other =
        table
            .withColumns(table.columns(new int[] {4, 2, 0, 1, 3}))
            .rows(RandomNumbers.permutation(ROWS, RandomNumbers.stream(1)));
    assertArrayEquals(distinct(table).table().y(), distinct(other).table().y());
  }

  @Test
  void theStartOfASortedTableIsAFairSample() {
    double[][] sorted = Matrices.of(6, j -> Vectors.of(4000, i -> i));
    int[] order = RowOrder.of(table(sorted), Workers.serial());
    assertArrayEquals(Indices.range(0, 4000), Indices.union(order));
    // Three standard errors of the mean of 400 such rows.
    assertEquals(2000, Arrays.stream(order, 0, 400).average().orElseThrow(), 175);
  }

  @Test
  void equalRowsAreSpreadOutAndASubjectsRowsStayTogether() {
    int[] order =
        RowOrder.of(table(Matrices.of(6, j -> Vectors.of(1000, i -> i % 2))), Workers.serial());
    assertEquals(50, Arrays.stream(order, 0, 100).map(i -> i % 2).sum(), 15.0);
    int[] ids = distinct(table(VALUES).withDependence(inFours(ROWS))).table().dependence().series();
    assertEquals(ROWS, ids.length);
    assertTrue(IntStream.range(0, ROWS).allMatch(i -> ids[i] == ids[i - i % 4]));
  }
}
