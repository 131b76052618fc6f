package ngk.internal.data.sampling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import ngk.Simulated;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.api.Test;

class RowOrderTest {
  private static final int N = 300;

  /** Three numbers and a factor explain two classes, so that the columns must break the ties. */
  private static Dataset table(double[][] x, double[] levels, double[] classes) {
    List<Column> columns = new ArrayList<>(Column.numbered(x));
    columns.add(new Column("f", levels, List.of("a", "b", "c")));
    return Dataset.of(columns, new Response.Labels(classes, List.of("no", "yes")));
  }

  private static int[] order(Dataset table) {
    return RowOrder.of(table, Workers.serial());
  }

  @Property(tries = 20, seed = "1")
  void theOrderDependsOnRanksAlone(@ForAll long seed) {
    double[][] z = Simulated.normal(5, N, seed);
    double[][] x = {
      z[0], Vectors.map(z[1], Math::rint), Vectors.map(z[2], v -> v > 1 ? Double.NaN : v)
    };
    double[] levels = Vectors.map(z[3], v -> v < -0.3 ? 0 : v < 1 ? 1 : 2);
    double[] classes = Vectors.map(z[4], v -> v > 0.5 ? 1 : 0);
    int[] expected = order(table(x, levels, classes));

    double[][] otherUnits = {
      Vectors.map(x[2], Math::exp), Vectors.map(x[0], v -> 32 + 1.8 * v), Vectors.scaled(x[1], 1e-9)
    };
    Dataset relabelled =
        table(otherUnits, Vectors.map(levels, l -> (l + 1) % 3), Vectors.map(classes, c -> 1 - c));
    assertArrayEquals(expected, order(relabelled));

    int[] shuffle = RandomNumbers.permutation(N, RandomNumbers.stream(seed));
    assertArrayEquals(expected, Indices.take(shuffle, order(relabelled.rows(shuffle))));
  }

  @Test
  void responsesThatDifferByRoundingErrorAreTied() {
    double[][] x = Simulated.normal(1, N, 1);
    assertArrayEquals(
        order(Dataset.of(Column.numbered(x), Vectors.of(N, i -> i % 2 == 0 ? 0.3 : 0.7))),
        order(
            Dataset.of(
                Column.numbered(x),
                Vectors.of(N, i -> i % 4 == 0 ? 0.1 + 0.2 : i % 2 == 0 ? 0.3 : 0.7))));
  }

  @Property(tries = 30, seed = "1")
  void ranksAgreeWithAStableSort(@ForAll long seed) {
    double[] z = Simulated.normal(1, N, seed)[0];
    double[] values =
        Vectors.of(
            N,
            i ->
                i % 7 == 0
                    ? Double.NaN
                    : i % 2 == 0 ? Math.rint(z[i]) : z[i] * Math.pow(10, i - 150));
    int[] expected =
        IntStream.range(0, N)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i] + 0.0))
            .mapToInt(i -> i)
            .toArray();
    assertArrayEquals(expected, Ranks.order(values));
  }
}
