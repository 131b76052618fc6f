package ngk.internal.model.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.Tables;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.Solver;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Term;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StreamedPriorTest {
  /** Three chunks, whose usual ends fall inside a subject of seven rows. */
  private static final int ROWS = 2 * Prior.CHUNK + 100;

  private static final Workers WORKERS = Workers.serial();

  static Stream<Arguments> models() {
    return Stream.of(
        Arguments.of(Families.GAUSSIAN, Terms.GAUSSIAN, false),
        Arguments.of(Families.GAUSSIAN, Terms.MATERN, true),
        Arguments.of(Families.GAUSSIAN, Terms.CURVE, true),
        Arguments.of(Families.POISSON, Terms.GAUSSIAN, true),
        Arguments.of(Families.MULTINOMIAL, Terms.MATERN, false),
        Arguments.of(Families.COX, Terms.GAUSSIAN, false));
  }

  @ParameterizedTest
  @MethodSource("models")
  void featuresThatAreComputedAnewGiveTheFitOfHeldOnes(Family family, Term term, boolean subjects) {
    Dataset table = Tables.of(family, ROWS, 1);
    if (subjects) {
      List<String> labels = IntStream.rangeClosed(0, ROWS / 7).mapToObj(i -> "s" + i).toList();
      table =
          table.withDependence(
              Dependence.of(
                  List.of(
                      new Grouping(
                          "id",
                          IntStream.range(0, ROWS).map(i -> i / 7).toArray(),
                          labels,
                          List.of())),
                  new double[0]));
    }
    Sample sample = Sample.of(family, term, table, 3);
    Covariance covariance =
        Covariance.of(
                List.of(
                    Tables.component(term, new int[] {0, 1}, new double[] {300, 200}, 2),
                    Tables.component(Terms.LINEAR, new int[] {1, 2}, new double[] {100, 500}, 1)))
            .withDependence(Vectors.filled(subjects ? 1 : 0, 0.3));
    Inputs basis = sample.inputs().range(0, 30);
    Prior kept =
        Prior.holding(Double.POSITIVE_INFINITY, sample.inputs(), covariance, basis, WORKERS);
    Prior anew = Prior.holding(0, sample.inputs(), covariance, basis, WORKERS);
    assertFalse(kept.streamed());
    assertTrue(anew.streamed());

    Machine held = Machine.fit(sample, kept, sample.start());
    Machine streamed = Machine.fit(sample, anew, sample.start());
    double tolerance = family.solver() == Solver.LEAST_SQUARES ? 1e-7 : 1e-3;
    assertTrue(streamed.converged());
    assertEquals(held.restrictedDeviance(), streamed.restrictedDeviance(), 100 * tolerance);
    assertArrayEquals(Matrices.flatten(held.eta()), Matrices.flatten(streamed.eta()), tolerance);
    // Each streamed row is given the mean leverage, which is not quite exact beside subjects.
    assertEquals(
        1, streamed.degreesOfFreedom() / held.degreesOfFreedom(), subjects ? 0.01 : tolerance);
    assertEquals(
        Vectors.mean(held.oneMinusLeverage()[0]),
        Vectors.mean(streamed.oneMinusLeverage()[0]),
        0.003);
  }
}
