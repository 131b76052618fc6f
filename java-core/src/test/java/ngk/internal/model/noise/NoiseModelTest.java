package ngk.internal.model.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import ngk.Simulated;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** The noise model around a linear regression on the first of three columns. */
class NoiseModelTest {
  private static final int N = 4000;
  private static final double[][] X = Simulated.normal(3, N, 1);
  private static final double[] E = Simulated.normal(1, N, 2)[0];
  private static final int[] ALL = {0, 1, 2};

  private static Dataset table(IntToDoubleFunction y) {
    return Dataset.of(Column.numbered(X), Vectors.of(N, y));
  }

  private static Sample sample(Family family, Dataset table) {
    int n = table.rowCount();
    double[][] design = {Vectors.filled(n, 1), table.columns().get(0).values()};
    return Sample.of(
        family,
        Inputs.of(Terms.LINEAR, table.columns(), n),
        design,
        table.response(),
        table.weights(),
        table.offset());
  }

  private static Machine fit(Sample sample) {
    return Machine.exact(sample, Covariance.EMPTY, Workers.serial());
  }

  /** The noise as the search learns it. */
  private static NoiseModel learned(Family family, Dataset table) {
    Sample sample = sample(family, table);
    return NoiseModel.initial(family, table.rowCount())
        .learned(fit(sample), sample, Optional.of(magnitudes -> ALL));
  }

  private static FittedRows fitted(Dataset table, NoiseModel noise, double hyperparameterDf) {
    Sample given = sample(Families.GAUSSIAN, table);
    Machine machine = fit(noise.applied(given).withResponse(noise.transform().of(table.y())));
    double[][] shares = machine.oneMinusLeverage();
    return new FittedRows(
        table,
        given,
        Kernel.LINEAR,
        machine,
        shares,
        0,
        machine.eta(),
        machine.heldOut(shares),
        hyperparameterDf);
  }

  private static NoiseModel calibrated(NoiseModel noise, FittedRows rows) {
    return noise
        .withDispersion(rows)
        .calibrated(rows, UnseenRows.leftOut(rows), noise.variance().columns());
  }

  private static NoiseModel equal() {
    return NoiseModel.initial(Families.GAUSSIAN, N);
  }

  /** The share of some rows whose response lies in its 90% prediction interval. */
  private static double coverage(NoiseModel noise, FittedRows fit, IntPredicate among) {
    double[] precisions = Vectors.map(noise.variance().byColumns(fit.given().inputs()), v -> 1 / v);
    double[] lower =
        noise.quantiles(fit.eta()[0], new double[N], precisions, 0.05, fit.residualDf());
    double[] upper =
        noise.quantiles(fit.eta()[0], new double[N], precisions, 0.95, fit.residualDf());
    double[] y = fit.table().y();
    return Arrays.stream(Indices.where(N, among))
        .mapToDouble(i -> lower[i] <= y[i] && y[i] <= upper[i] ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void sigmaIsThatOfLeastSquaresLessTheHyperparametersDegreesOfFreedom() {
    Dataset table = table(i -> X[0][i] + 2 * E[i]);
    SimpleMatrix design = new SimpleMatrix(new double[][] {Vectors.filled(N, 1), X[0]}).transpose();
    SimpleMatrix y = new SimpleMatrix(table.y());
    double norm = y.minus(design.mult(design.solve(y))).normF();
    for (int spent : new int[] {0, 500}) {
      FittedRows rows = fitted(table, equal(), spent);
      NoiseModel noise = calibrated(equal(), rows);
      assertEquals(norm / Math.sqrt(N - 2.0 - spent), noise.sigma(), 1e-9);
      assertEquals(noise.sigma(), noise.residualSd(rows, 1), 1e-12);
    }
  }

  @Test
  void equalNormalNoiseSeldomChangesTheWeights() {
    int[] first = Indices.range(0, 200);
    long changed =
        IntStream.range(0, 200)
            .mapToObj(seed -> Simulated.normal(1, N, 100 + seed)[0])
            .map(e -> learned(Families.GAUSSIAN, table(i -> X[0][i] + e[i]).rows(first)))
            .filter(noise -> !Vectors.allOne(noise.weights().factors()))
            .count();
    // The two tests each give a false alarm in about 1 fit of 100, and the bound is 6%.
    assertTrue(changed <= 12, changed + " of 200");
  }

  @Test
  void theSearchAndTheFinalFitFindTheSameVarianceFunction() {
    Dataset table = table(i -> X[0][i] + Math.exp(0.4 * X[1][i]) * E[i]);
    NoiseModel search = learned(Families.GAUSSIAN, table);
    FittedRows rows = fitted(table, search, 0);
    NoiseModel last = calibrated(search, rows);
    for (NoiseModel noise : List.of(search, last)) {
      assertArrayEquals(new int[] {1}, noise.variance().columns());
      double[] logSds =
          Vectors.map(noise.variance().byColumns(rows.given().inputs()), v -> Math.log(v) / 2);
      assertEquals(
          0.4, Vectors.dot(Vectors.centred(logSds), X[1]) / Vectors.sumOfSquares(X[1]), 0.04);
    }
    assertEquals(0.9, coverage(last, rows, i -> X[1][i] > 0.5), 0.03);
    assertEquals(0.9, coverage(last, rows, i -> X[1][i] < -0.5), 0.03);
    // The reported figure is the spread of the plain residuals: the root of E exp(0.8 x).
    assertEquals(Math.exp(0.16), last.residualSd(rows, 1), 0.05);
  }

  @Test
  void intervalsFollowAVarianceThatGrowsWithTheMeanAndKeepTheErrorsSkew() {
    Dataset table =
        table(i -> 5 * X[0][i] + Math.exp(0.3 * X[0][i]) * (E[i] + 0.2 * (E[i] * E[i] - 1)));
    FittedRows rows = fitted(table, equal(), 0);
    NoiseModel noise = calibrated(equal(), rows);
    assertTrue(noise.variance().followsMean());
    assertEquals(0.9, coverage(noise, rows, i -> X[0][i] > 0.5), 0.03);
    assertEquals(0.9, coverage(noise, rows, i -> X[0][i] < -0.5), 0.03);
    double z = 1.645;
    double ratio = (z + 0.2 * (z * z - 1)) / (z - 0.2 * (z * z - 1));
    assertEquals(ratio, -noise.errors().quantile(0.95, N) / noise.errors().quantile(0.05, N), 0.12);
  }

  @Test
  void aFlatFitDoesNotReadItsOwnErrorsAsAVarianceThatFollowsTheMean() {
    for (int seed = 0; seed < 20; seed++) {
      Dataset table = Dataset.of(List.of(), Simulated.normal(1, 25, seed)[0]);
      Sample given =
          Sample.of(
              Families.GAUSSIAN,
              Inputs.of(Terms.LINEAR, List.of(), 25),
              new double[][] {Vectors.filled(25, 1)},
              table.response(),
              table.weights(),
              table.offset());
      Machine machine = fit(given);
      double[][] shares = machine.oneMinusLeverage();
      FittedRows rows =
          new FittedRows(
              table,
              given,
              Kernel.LINEAR,
              machine,
              shares,
              0,
              machine.eta(),
              machine.heldOut(shares),
              0);
      assertFalse(
          calibrated(NoiseModel.initial(Families.GAUSSIAN, 25), rows).variance().followsMean());
    }
  }

  @Test
  void anOutlierCountsAsAnErrorOfTwoAndAHalfStandardDeviations() {
    NoiseWeights weights =
        learned(Families.GAUSSIAN, table(i -> X[0][i] + (i == 7 ? 25 : E[i]))).weights();
    assertEquals(Math.pow(2.5 / 25, 2), weights.robustness()[7], 1e-3);
    assertFalse(weights.withoutRobustness().hasOutliers());
  }

  @Test
  void meansOnALogScaleAreThoseOfALognormalResponse() {
    Dataset table = table(i -> Math.exp(0.5 * X[0][i] + 0.6 * E[i]));
    NoiseModel logged = equal().with(new ResponseTransform(0, 1e-3, 1e3));
    double[] eta = {-1, 0, 1};
    FittedRows fit = fitted(table, logged, 0);
    double[] means =
        calibrated(logged, fit)
            .retransformation(fit.given().inputs().range(0, eta.length))
            .apply(new double[][] {eta})[0];
    for (int i = 0; i < eta.length; i++) {
      assertEquals(eta[i] + 0.6 * 0.6 / 2, Math.log(means[i]), 0.04);
    }
  }

  @Test
  void theWeightsOfMoreRowsFollowTheFunctionOfASample() {
    Dataset table = table(i -> X[0][i] + Math.exp(0.4 * X[1][i]) * E[i]);
    Sample all = sample(Families.GAUSSIAN, table);
    Sample some = all.rows(Indices.range(0, 1000));
    NoiseModel noise =
        NoiseModel.initial(Families.GAUSSIAN, 1000)
            .learned(fit(some), some, Optional.of(magnitudes -> ALL));
    double[] logs =
        Vectors.map(noise.extended(fit(some), all, X[0]).weights().precisions(), Math::log);
    assertEquals(-0.8, Vectors.dot(Vectors.centred(logs), X[1]) / Vectors.sumOfSquares(X[1]), 0.15);
  }

  @Test
  void aFamilyLearnsItsDispersionAndKeepsEveryWeight() {
    NoiseModel noise = learned(Families.GAMMA, table(i -> Math.exp(0.5 * X[0][i] + 0.3 * E[i])));
    // The squared coefficient of variation of a lognormal amount.
    assertEquals(Math.expm1(0.09), noise.family().dispersion(), 0.01);
    assertTrue(Vectors.allOne(noise.weights().factors()));
  }
}
