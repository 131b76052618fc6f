package ngk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

/** Summaries that take shortcuts when there are many variables or levels. */
class GrowthTest {
  @Test
  void amongManyPairsTheOneThatInteractsIsMeasuredAndTheOthersAreBounded() {
    Fit fit = Ngk.fit(Samples.normal(600, 22, 1, x -> Arrays.stream(x).sum() + 2 * x[3] * x[17]));
    AtomicInteger reports = new AtomicInteger();
    List<Interaction> pairs =
        fit.interactions(Samples.DEFAULTS.progress((done, total) -> reports.incrementAndGet()));
    assertEquals(22 * 21 / 2, pairs.size());
    Interaction first = pairs.get(0);
    assertEquals(List.of("x4", "x18"), List.of(first.first(), first.second()));
    // The product has the variance 4, and the lines 22.
    assertTrue(first.lower() < 4 / 26.0 && 4 / 26.0 < first.upper(), first.toString());
    for (Interaction pair : pairs.subList(1, pairs.size())) {
      assertTrue(
          pair.lower() <= pair.strength() && pair.strength() <= pair.upper(), pair.toString());
      assertTrue(pair.strength() < 0.01, pair.toString());
    }
    assertTrue(reports.get() > 100);
  }

  @Test
  void theContrastsOfManyLevelsHaveTheErrorsOfADifferenceOfMeans() {
    int levels = 50;
    int each = 12;
    double[][] noise = Simulated.normal(3, levels * each, 5);
    double[] y =
        Vectors.of(levels * each, i -> 2 * noise[0][i % levels] + noise[1][i] + noise[2][i]);
    String[] labels =
        IntStream.range(0, y.length).mapToObj(i -> "l" + (100 + i % levels)).toArray(String[]::new);
    Fit fit =
        Ngk.fit(Data.builder().factor("g", labels).numeric("x", noise[1]).response(y).build());
    Fields table = fit.contrast(List.of("g"), Samples.DEFAULTS).toFields();
    assertEquals(Math.sqrt(2.0 / each), Vectors.mean(table.numbers("standard_errors")), 0.08);
    double[] means =
        Vectors.of(
            levels,
            l -> Vectors.mean(Vectors.of(each, r -> y[l + r * levels] - noise[1][l + r * levels])));
    for (int l = 1; l < levels; l++) {
      assertEquals(means[l] - means[0], table.numbers("estimates")[l - 1], 0.15);
    }
  }
}
