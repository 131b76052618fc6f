package ngk;

import static ngk.Samples.PAPER;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperMethodTest {
  record Point(double lambda, double[] scales, double rss, double df, double bic) {}

  record Reference(double rho, double lambda0, List<Point> path) {}

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "linear"})
  void matchesTheNumPyReference(String kernel) throws IOException {
    Gson gson = new Gson();
    JsonObject all =
        gson.fromJson(Files.readString(Samples.resource("small.json")), JsonObject.class);
    Reference expected = gson.fromJson(all.get(kernel), Reference.class);
    List<double[]> rows =
        Samples.csv("small.csv").stream()
            .skip(1)
            .map(row -> Arrays.stream(row).mapToDouble(Double::parseDouble).toArray())
            .toList();
    Data data =
        Data.of(
            Matrices.of(60, i -> Arrays.copyOfRange(rows.get(i), 1, 7)),
            Vectors.of(60, i -> rows.get(i)[0]));
    Fit free = Ngk.fit(data, PAPER.kernel(kernel));
    assertEquals(1, free.rho() / expected.rho(), 1e-3);
    assertEquals(1, free.lambda0() / expected.lambda0(), 1e-3);
    double[] lambdas = expected.path().stream().mapToDouble(Point::lambda).toArray();
    ScalePath path =
        Ngk.fit(
                data,
                PAPER
                    .kernel(kernel)
                    .rho(expected.rho())
                    .lambda0(expected.lambda0())
                    .lambdas(lambdas))
            .path();
    double largest = Vectors.max(expected.path().get(lambdas.length - 1).scales());
    for (int i = 0; i < lambdas.length; i++) {
      assertArrayEquals(expected.path().get(i).scales(), path.scales()[i], 1e-3 * largest);
      assertEquals(expected.path().get(i).bic(), path.bic()[i], 1e-3);
      assertEquals(expected.path().get(i).df(), path.df()[i], 1e-2);
    }
  }

  @Property(tries = 16, seed = "1")
  void everyPointConvergesAndMeetsTheLiteralOptimalityConditions(
      @ForAll @IntRange(min = 20, max = 45) int n,
      @ForAll @IntRange(min = 5, max = 30) int p,
      @ForAll boolean gaussian,
      @ForAll long seed) {
    Data data = Samples.draw("friedman1", n, p, seed);
    String kernel = gaussian ? "gaussian" : "linear";
    Fit fit = Ngk.fit(data, PAPER.kernel(kernel).nLambdas(8));
    Literal literal = new Literal(data, kernel);
    SimpleMatrix alpha =
        literal.projection(Vectors.filled(p, fit.rho()), fit.lambda0()).mult(literal.y);
    ScalePath path = fit.path();
    for (int i = 0; i < path.lambdas().length; i++) {
      assertTrue(path.converged()[i]);
      double[] scales = path.scales()[i];
      double[] descents = literal.descents(scales, alpha, fit.lambda0());
      for (int j = 0; j < p; j++) {
        double excess = descents[j] / path.lambdas()[i] - 1;
        assertTrue(
            (scales[j] > 0 ? Math.abs(excess) : excess) < 1e-3, "point " + i + ": " + excess);
      }
      SimpleMatrix projection = literal.projection(scales, fit.lambda0());
      assertEquals(n - fit.lambda0() * projection.trace(), path.df()[i], 1e-4);
      assertEquals(
          1, Math.pow(fit.lambda0() * projection.mult(literal.y).normF(), 2) / path.rss()[i], 1e-4);
    }
  }

  @Property(tries = 10, seed = "2")
  void orthonormalColumnsGiveTheClosedForm(
      @ForAll @IntRange(min = 1, max = 12) int p, @ForAll long seed) {
    int n = 30;
    double lambda0 = 0.3;
    double[][] basis =
        Subspace.spannedBy(
                Matrices.stack(new double[][] {Vectors.filled(n, 1)}, Simulated.normal(p, n, seed)))
            .basis();
    double[][] x = Arrays.copyOfRange(basis, 1, p + 1);
    double[] y = Simulated.normal(1, n, seed + 1)[0];
    ScalePath path =
        Ngk.fit(
                Data.of(Matrices.transpose(x, p, n), y),
                PAPER.kernel("linear").lambda0(lambda0).maxSelected(p))
            .path();
    for (int i = 0; i < path.lambdas().length; i++) {
      for (int j = 0; j < p; j++) {
        double along = Vectors.dot(x[j], y) / (1 + lambda0);
        double expected = Math.max(0, 1 + lambda0 / 2 - n * path.lambdas()[i] / (along * along));
        assertEquals(expected, path.scales()[i][j], 1e-4);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bic", "cp", "gcv", "cv"})
  void eachCriterionPicksItsMinimumAndKeepsTheTrueVariables(String criterion) {
    Fit fit =
        Ngk.fit(Samples.draw("example2", 100, 10, 1), PAPER.criterion(criterion).nLambdas(20));
    ScalePath path = fit.path();
    assertEquals(Vectors.min(path.criterion()), path.criterion()[path.chosen()]);
    assertArrayEquals(path.scales()[path.chosen()], fit.scales());
    assertTrue(fit.selected().containsAll(Samples.first(5)));
  }

  @Test
  void gcvFollowsItsFormula() {
    ScalePath path = Ngk.fit(Samples.friedman(50, 6), PAPER.criterion("gcv").nLambdas(5)).path();
    assertArrayEquals(
        Vectors.of(5, i -> path.rss()[i] / 50 / Math.pow(1 - path.df()[i] / 50, 2)),
        path.criterion(),
        1e-9);
  }

  @Test
  void aPointThatRunsOutOfIterationsIsReported() {
    Fit fit = Ngk.fit(Samples.friedman(60, 8), PAPER.maxIterations(1).tolerance(1e-10).nLambdas(4));
    assertFalse(fit.path().converged()[3]);
    assertTrue(fit.warnings().get(0).contains("did not converge"));
  }

  @Test
  void theLinearKernelTakesMoreRowsThanAnySquareMatrixCould() {
    Fit fit = Ngk.fit(Samples.normal(200_000, 4, 1, x -> x[0] - x[1]), PAPER.kernel("linear"));
    assertEquals(List.of("x1", "x2"), fit.selected());
  }
}
