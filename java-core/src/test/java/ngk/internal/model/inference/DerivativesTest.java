package ngk.internal.model.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import ngk.Tables;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.Solver;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Term;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DerivativesTest {
  private static final Workers WORKERS = Workers.serial();

  /**
   * Returns cases for the families whose curvature is exactly that of the deviance, so that the
   * gradient is exact.
   */
  static Stream<Arguments> models() {
    return Stream.of(Families.GAUSSIAN, Families.BINOMIAL, Families.POISSON)
        .flatMap(
            family ->
                Tables.terms().stream()
                    .flatMap(
                        term ->
                            Stream.of(
                                Arguments.of(family, term, 20, false),
                                Arguments.of(family, term, 70, false),
                                Arguments.of(family, term, 48, true))));
  }

  /**
   * Makes a family use plain Newton steps. The usual search for the mode keeps a slightly stale
   * factorisation, whose error finite differences would magnify.
   */
  private static Family precise(Family family) {
    return (Family)
        Proxy.newProxyInstance(
            Family.class.getClassLoader(),
            new Class<?>[] {Family.class},
            (self, method, arguments) ->
                method.getName().equals("solver") && family.solver() == Solver.CONJUGATE_GRADIENTS
                    ? Solver.NEWTON
                    : method.invoke(family, arguments));
  }

  @ParameterizedTest
  @MethodSource("models")
  void gradientsAgreeWithFiniteDifferences(Family family, Term term, int n, boolean subjects) {
    Dataset table = Tables.of(family, n, n);
    if (subjects) {
      List<String> labels = List.of("a", "b", "c", "d", "e", "f");
      table =
          table.withDependence(
              Dependence.of(
                  List.of(
                      Grouping.of(
                          new Column("id", Vectors.of(n, i -> Math.floorDiv(i, 8)), labels))),
                  new double[0]));
    }
    Sample sample = Sample.of(precise(family), term, table, 3);
    Covariance covariance =
        Covariance.of(
                List.of(
                    Tables.component(term, new int[] {0, 1}, new double[] {9, 4}, 3),
                    Tables.component(term, new int[] {1, 2}, new double[] {2, 7}, 0.5)))
            .withDependence(Vectors.filled(subjects ? 1 : 0, 0.4));
    Likelihood likelihood = Likelihood.of(sample, WORKERS);
    Parameters free = Parameters.each(covariance, sample, false);
    double[] gradient =
        likelihood.derivatives(likelihood.at(covariance, Estimate.NONE), free).gradient();
    assertTrue(free.size() >= 2);
    for (int k = 0; k < free.size(); k++) {
      double[] step = new double[free.size()];
      step[k] = 0.01;
      double up = likelihood.at(free.moved(covariance, step), Estimate.NONE).deviance();
      double down =
          likelihood.at(free.moved(covariance, Vectors.scaled(step, -1)), Estimate.NONE).deviance();
      assertEquals(
          (up - down) / 0.02, gradient[k], family.solver() == Solver.LEAST_SQUARES ? 3e-4 : 3e-3);
    }
  }

  @Property(tries = 6, seed = "2")
  void inducingRowsAndCompressionKeepTheDeviance(@ForAll long seed) {
    int[] variables = {0, 1, 2};
    Dataset table = Tables.of(Families.GAUSSIAN, 300, seed);
    Covariance smooth = Covariance.common(Terms.GAUSSIAN, variables, 5, 4);
    Sample gaussian = Sample.of(Families.GAUSSIAN, Terms.GAUSSIAN, table, 3);
    int[] rows = Inducing.rows(gaussian.inputs(), smooth, 300, 1 / 300.0, WORKERS);
    assertTrue(rows.length < 100);
    assertEquals(
        Machine.exact(gaussian, smooth, WORKERS).restrictedDeviance(),
        Machine.fit(gaussian, Prior.of(gaussian.inputs(), smooth, rows, WORKERS), gaussian.start())
            .restrictedDeviance(),
        0.5);
    Covariance splines = Covariance.common(Terms.SPLINE, variables, 5, 4);
    Sample additive = Sample.of(Families.GAUSSIAN, Terms.SPLINE, table, 3);
    Sample compressed = additive.compressed(variables, WORKERS);
    assertTrue(compressed.y().length < 50);
    assertEquals(
        Machine.exact(additive, splines, WORKERS).restrictedDeviance(),
        Machine.exact(compressed, splines, WORKERS).restrictedDeviance(),
        1e-6);
  }
}
