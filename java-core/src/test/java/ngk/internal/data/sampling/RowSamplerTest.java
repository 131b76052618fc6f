package ngk.internal.data.sampling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.Simulated;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class RowSamplerTest {
  private static final int N = 50_000;
  private static final double[] NORMAL = Simulated.normal(1, N, 1)[0];

  /** Values that are 0, but for the last few rows. */
  private static double[] rareAtTheEnd(int count, IntToDoubleFunction value) {
    return Vectors.of(N, i -> i < N - count ? 0 : value.applyAsDouble(i));
  }

  private static long heldOfTheLast(int[] sample, int count) {
    return Arrays.stream(sample).filter(row -> row >= N - count).count();
  }

  private static RowSampler sampler(Column column) {
    return RowSampler.of(Dataset.of(List.of(column), NORMAL));
  }

  @Test
  void aSampleKeepsRareFlagsAmountsLevelsAndMissingCells() {
    for (Column column :
        List.of(
            Column.numeric("flag", rareAtTheEnd(15, i -> 1)),
            Column.numeric("amount", rareAtTheEnd(15, i -> -i)),
            Column.numeric("holes", rareAtTheEnd(15, i -> Double.NaN)),
            new Column("level", rareAtTheEnd(15, i -> 2), List.of("a", "b", "c")))) {
      assertTrue(heldOfTheLast(sampler(column).sample(20_000), 15) >= 11, column.name());
      assertTrue(heldOfTheLast(sampler(column).sample(100), 15) >= 1, column.name());
    }
  }

  @Test
  void aSampleKeepsRareClassesAndEvents() {
    List<Column> columns = List.of(Column.numeric("x", new double[N]));
    double[] rare = rareAtTheEnd(30, i -> 1);
    for (Response y :
        List.of(new Response.Labels(rare, List.of("no", "yes")), Times.of(NORMAL, rare))) {
      assertEquals(11, heldOfTheLast(RowSampler.of(Dataset.of(columns, y)).sample(20_000), 30));
    }
  }

  @Test
  void aSampleOfAContinuousColumnIsTheFirstRowsAndTheExtremes() {
    int[] extremes = {Indices.ofLargest(NORMAL), Indices.ofLargest(Vectors.scaled(NORMAL, -1))};
    assertArrayEquals(
        Indices.union(Indices.range(0, 301), extremes),
        Indices.union(sampler(Column.numeric("x", NORMAL)).sample(301)));
  }

  @Test
  void rareValuesEnlargeASampleByAQuarterAtMost() {
    List<String> levels = IntStream.range(0, 500).mapToObj(Integer::toString).toList();
    assertEquals(
        125, sampler(new Column("f", rareAtTheEnd(500, i -> i % 500), levels)).sample(100).length);
  }

  @Test
  void aSampleTakesSeveralRowsOfEachOfManyClusters() {
    Grouping sites =
        Grouping.of(
            Column.labelled(
                "site",
                IntStream.range(0, N).mapToObj(i -> "s" + i / 1000).toArray(String[]::new)));
    Dataset table =
        Dataset.of(List.of(), NORMAL).withDependence(Dependence.of(List.of(sites), new double[0]));
    int[] sample = RowSampler.of(table).sample(400);
    assertEquals(
        10,
        Ranks.members(Indices.take(sites.ids(), sample)).stream()
            .filter(rows -> rows.length == 40)
            .count());
  }

  @Property(tries = 20, seed = "1")
  void blocksAreDisjointAndHoldARareFlag(
      @ForAll @IntRange(min = 50, max = 30_000) int size,
      @ForAll @IntRange(min = 1, max = 8) int most) {
    List<int[]> blocks =
        sampler(Column.numeric("flag", rareAtTheEnd(3, i -> 1))).blocks(size, most);
    int[] all = blocks.stream().flatMapToInt(Arrays::stream).toArray();
    assertTrue(blocks.size() <= most);
    assertEquals(all.length, Indices.union(all).length);
    assertTrue(heldOfTheLast(all, 3) >= 1);
  }

  @Test
  void observationsAreSampledInProportionToTheirFrequencies() {
    assertArrayEquals(
        new int[] {0, 1, 1, 1, 2}, RowSampler.fairObservations(new double[] {20, 60, 20}, 5));
  }
}
