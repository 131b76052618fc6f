package ngk.internal.model.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Survival up to a time, against sums on a fine grid and against finite differences. */
class HorizonTest {
  private static final int[] STRATA = {0, 1, 1};

  private static List<HazardSteps> steps(int causes, int count) {
    Random random = new Random(count);
    return IntStream.range(0, 2)
        .mapToObj(
            s ->
                new HazardSteps(
                    Vectors.sorted(random.doubles(count, 0, 2).toArray()),
                    Matrices.of(causes, k -> random.doubles(count, 0, 2.0 / count).toArray())))
        .toList();
  }

  private static double[][] eta(int causes) {
    return Matrices.of(causes, k -> new double[] {0.3 - k, -1, 0.8});
  }

  @ParameterizedTest
  @CsvSource({"1, 40", "2, 40", "2, 1500"})
  void theRestrictedMeanIsTheAreaUnderSurvivalAndIncidenceIsThatOfPredictions(
      int causes, int count) {
    Hazards hazards = Hazards.of(steps(causes, count));
    double[][] survival =
        hazards.survival(eta(causes), STRATA, Vectors.of(20_000, i -> 1.5 * (i + 0.5) / 20_000));
    assertArrayEquals(
        Vectors.of(3, i -> 1.5 * Vectors.mean(survival[i])),
        new Horizon(1.5, true).outputs(hazards, eta(causes), STRATA)[0],
        1e-4);
    double[][] incidence = hazards.incidence(eta(causes), STRATA, new double[] {1.5});
    assertArrayEquals(
        Vectors.of(3, i -> causes == 1 ? 1 - incidence[i][0] : incidence[i][0]),
        new Horizon(1.5, false).outputs(hazards, eta(causes), STRATA)[0],
        1e-4);
  }

  @ParameterizedTest
  @CsvSource({"1, true", "1, false", "2, true", "2, false"})
  void theSlopesInTheJumpsAreFiniteDifferences(int causes, boolean restrictedMean) {
    Horizon horizon = new Horizon(1.5, restrictedMean);
    double[] weights = {0.2, 0.5, 0.3};
    List<HazardSteps> steps = steps(causes, 40);
    DoubleSupplier mean =
        () -> Vectors.dot(weights, horizon.outputs(Hazards.of(steps), eta(causes), STRATA)[0]);
    double[][] slopes = horizon.slopesInJumps(Hazards.of(steps), eta(causes), STRATA, weights, 0);
    for (int k = 0; k < causes; k++) {
      for (int step = 0; step < 80; step++) {
        double before = mean.getAsDouble();
        steps.get(step / 40).jumps()[k][step % 40] += 1e-7;
        assertEquals((mean.getAsDouble() - before) / 1e-7, slopes[k][step], 2e-3);
      }
    }
  }
}
