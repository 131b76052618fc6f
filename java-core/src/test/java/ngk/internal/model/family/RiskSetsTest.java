package ngk.internal.model.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Who is at risk when, with strata, late entry and competing causes. */
class RiskSetsTest {
  private static final int ROWS = 30;
  private static final List<String> STRATA = List.of("u", "v", "w");

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  /** Draws whole-number times, so that exits tie with each other and with entries. */
  private static Times drawn(Random random) {
    double[] entries = Vectors.of(ROWS, i -> random.nextInt(6));
    return new Times(
        Vectors.map(entries, entry -> entry + 1 + random.nextInt(6)),
        Vectors.of(ROWS, i -> random.nextInt(3)),
        List.of("a", "b"),
        entries,
        new Column("strata", Vectors.of(ROWS, i -> random.nextInt(3)), STRATA));
  }

  private static int[] atRisk(Times y, int row) {
    double time = y.values()[row];
    return Indices.where(
        ROWS, i -> y.stratum(i) == y.stratum(row) && y.entry(i) < time && time <= y.values()[i]);
  }

  /** The risks span e¹⁰⁰ and more, which a running total with subtractions would not survive. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theTotalAtRiskIsTheSumOverTheRowsAtRisk(int seed) {
    Random random = new Random(seed);
    Times y = drawn(random);
    double[] risks = Vectors.of(ROWS, i -> Math.exp(30 * random.nextGaussian()));
    double[] totals = y.eventTimes().overRowsAtRisk(risks);
    for (int i : Indices.where(ROWS, row -> y.events()[row] > 0)) {
      double expected = Vectors.sum(Vectors.take(risks, atRisk(y, i)));
      assertEquals(1, totals[y.eventTimes().to()[i] - 1] / expected, 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void concordanceIsTheShareOfRightlyOrderedPairs(int seed) {
    Random random = new Random(seed);
    Times y = drawn(random);
    double[][] risks = Matrices.of(2, k -> Vectors.of(ROWS, i -> random.nextInt(5)));
    double[] weights = Vectors.of(ROWS, i -> 1 + random.nextDouble());
    double concordant = 0;
    double pairs = 0;
    for (int i : Indices.where(ROWS, row -> y.events()[row] > 0)) {
      double[] ofCause = risks[(int) y.events()[i] - 1];
      for (int other : atRisk(y, i)) {
        if (y.values()[other] > y.values()[i] || y.events()[other] != y.events()[i]) {
          pairs += weights[i] * weights[other];
          concordant +=
              weights[i] * weights[other] * (1 + Math.signum(ofCause[i] - ofCause[other])) / 2;
        }
      }
    }
    assertEquals(concordant / pairs, Concordance.of(y, risks, weights), 1e-12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theCausesIncidencesAndSurvivalAddUpToOne(int seed) {
    Random random = new Random(seed);
    Times y = drawn(random);
    double[][] eta = Matrices.of(2, k -> Vectors.of(ROWS, i -> random.nextGaussian()));
    Hazards hazards = Families.COX.suited(y).completed(y, Vectors.filled(ROWS, 1), eta).hazards();
    int[] strata = IntStream.range(0, ROWS).map(y::stratum).toArray();
    double[] times = {9, 0, 3.5, 4};
    double[][] survival = hazards.survival(eta, strata, times);
    double[][] incidence = hazards.incidence(eta, strata, times);
    for (int i = 0; i < ROWS; i++) {
      double[] ofRow = incidence[i];
      assertArrayEquals(
          survival[i], Vectors.of(4, t -> 1 - ofRow[2 * t] - ofRow[2 * t + 1]), 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withStrataTheCurvatureIsTheDiagonalOfTheInformation(int seed) {
    Random random = new Random(seed);
    Times y = drawn(random);
    double[][] eta = {Vectors.of(ROWS, i -> random.nextGaussian())};
    double[] weights = Vectors.of(ROWS, i -> 1 + random.nextDouble());
    double[] diagonal =
        Vectors.of(
            ROWS,
            i -> {
              double[][] unitVector = {Vectors.of(ROWS, other -> other == i ? 1 : 0)};
              return Families.COX.information(y, weights, eta).apply(unitVector)[0][i];
            });
    assertArrayEquals(diagonal, Families.COX.slopes(y, weights, eta).curvature()[0], 1e-9);
  }

  @Test
  void theLikelihoodAndTheTestOfProportionalHazardsAreThoseOfR() {
    // survival::coxph(Surv(entry, time, event) ~ z + strata(g)), and cox.zph on the events' ranks
    Times y =
        new Times(
            Vectors.of(ROWS, i -> 2 + i % 11),
            Vectors.of(ROWS, i -> i % 4 > 0 ? 1 : 0),
            List.of(),
            Vectors.of(ROWS, i -> i % 11 * (i % 3) / 2.0),
            new Column("strata", Vectors.of(ROWS, i -> i % 2), STRATA));
    double[] z = Vectors.of(ROWS, Math::sin);
    double[] eta = Vectors.scaled(z, -0.423655510709);
    double[] ones = Vectors.filled(ROWS, 1);
    assertEquals(-34.6563587288, -Families.COX.deviance(y, ones, new double[][] {eta}) / 2, 1e-9);
    assertEquals(0.433986044971, Schoenfeld.of(y, 0, ones, eta, z).pValue(), 1e-7);
  }
}
