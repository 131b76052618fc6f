package ngk.internal.model.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conditional likelihood of a matched set, against a sum over every choice of its cases. */
class MatchedSetsTest {
  @ParameterizedTest
  @CsvSource({"2, 1", "3, 1", "5, 30", "7, 1"})
  void itIsTheSumOverAllChoices(int cases, double spread) {
    Random random = new Random(cases);
    double[] eta = Vectors.of(7, i -> spread * random.nextGaussian());
    double[] direction = Vectors.of(7, i -> random.nextGaussian());
    double total = 0;
    double along = 0;
    double[] chances = new double[7];
    double[] products = new double[7];
    for (int choice : Indices.where(1 << 7, bits -> Integer.bitCount(bits) == cases)) {
      double[] chosen = Vectors.of(7, i -> (choice >> i) & 1);
      double odds = Math.exp(Vectors.dot(chosen, eta));
      total += odds;
      along += odds * Vectors.dot(chosen, direction);
      Vectors.addScaled(chances, odds, chosen);
      Vectors.addScaled(products, odds * Vectors.dot(chosen, direction), chosen);
    }
    Times set =
        new Times(
            Vectors.filled(7, 1),
            Vectors.of(7, i -> i < cases ? 1 : 0),
            List.of(),
            new double[0],
            new Column("strata", new double[7], List.of("a")));
    PartialLikelihood found = MatchedSets.of(set, 0, Vectors.filled(7, 1), eta).orElseThrow();
    assertEquals(Math.log(total), found.logTotals(), 1e-8);
    assertArrayEquals(Vectors.scaled(chances, 1 / total), found.expected(), 1e-9);
    assertArrayEquals(
        Vectors.scaled(Vectors.plus(products, -along / total, chances), 1 / total),
        found.information(direction),
        1e-6);
  }
}
