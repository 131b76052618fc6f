package ngk.internal.selection.inclusion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class DecisionTest {
  private static final Correlates NONE = new Correlates(new int[0], new double[0][]);

  private static Decision of(Optional<Double> fdr, int limit, double... probabilities) {
    return Decision.of(
        new Inclusion(probabilities, 0, List.of(), List.of()),
        NONE,
        fdr,
        limit,
        Vectors.of(probabilities.length, j -> j));
  }

  @Test
  void selectsAboveOneHalfAndCountsTheExpectedFalse() {
    Decision decision = of(Optional.empty(), 9, 0.4, 0.99, 0.6, 0.5);
    assertArrayEquals(new int[] {1, 2}, decision.selected());
    assertEquals(0.41, decision.expectedFalse(), 1e-12);
  }

  @Test
  void aRateTakesTheLongestListThatKeepsIt() {
    assertArrayEquals(new int[] {0, 1, 3}, of(Optional.of(0.1), 9, 1, 0.99, 0.6, 0.75).selected());
    assertArrayEquals(
        new int[] {0, 1, 2, 3}, of(Optional.of(0.2), 9, 1, 0.99, 0.6, 0.75).selected());
    assertArrayEquals(new int[0], of(Optional.of(0.1), 9, 0.8, 0.7).selected());
  }

  @Test
  void aLikelyVariableAloneDoesNotBreakAStrictRate() {
    List<int[]> states =
        IntStream.range(0, 100).mapToObj(s -> s < 92 ? new int[] {0, 1} : new int[] {0}).toList();
    Inclusion inclusion = new Inclusion(new double[] {1, 0.92}, 0, states, List.of());
    assertEquals(2, Decision.of(inclusion, NONE, Optional.of(0.1), 9, new double[2]).sets().size());
    Decision strict = Decision.of(inclusion, NONE, Optional.of(0.01), 9, new double[2]);
    assertArrayEquals(new int[] {0}, strict.selected());
    assertEquals(1, strict.sets().size());
  }

  @Test
  void aLimitKeepsTheStrongestOfTheCertain() {
    assertArrayEquals(new int[] {1, 2}, of(Optional.empty(), 2, 1, 1, 1, 0.7).selected());
  }

  @Test
  void mutuallyExclusiveCorrelatesFormASetWhoseBestIsSelectedUnlessARateForbidsIt() {
    List<int[]> states =
        IntStream.range(0, 100)
            .mapToObj(s -> s < 40 ? new int[] {1} : s < 70 ? new int[] {0, 3} : new int[] {2})
            .toList();
    Correlates correlates =
        new Correlates(
            Indices.range(0, 4),
            Matrices.of(4, a -> Vectors.of(4, b -> a < 3 && b < 3 ? 0.95 : 0)));
    Decision decision =
        Decision.of(
            new Inclusion(new double[] {0.3, 0.4, 0.3, 0.3}, 0, states, List.of()),
            correlates,
            Optional.empty(),
            9,
            new double[4]);
    assertEquals(1, decision.sets().size());
    assertArrayEquals(new int[] {1, 0, 2}, decision.sets().get(0));
    assertArrayEquals(new int[] {1}, decision.selected());
    Decision atRate =
        Decision.of(
            new Inclusion(new double[] {0.3, 0.4, 0.3, 0.3}, 0, states, List.of()),
            correlates,
            Optional.of(0.1),
            9,
            new double[4]);
    assertEquals(1, atRate.sets().size());
    assertArrayEquals(new int[0], atRate.selected());
  }
}
