package ngk.internal.model.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import ngk.Simulated;
import ngk.Tables;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the rest of the core relies on in every family. */
class FamilyContractTest {
  private static final int ROWS = 30;
  private static final double STEP = 1e-5;

  /** A family on some rows, at a predictor that is not their mode. */
  record Case(Family family, Response y, double[] weights, double[][] eta) {
    static Case of(Family family) {
      Dataset table = Tables.of(family, ROWS, 1);
      double[][] eta = Simulated.normal(family.predictors(table.response()), ROWS, 2);
      return new Case(family, table.response(), table.weights(), eta);
    }

    static Case of(Family named, Response y) {
      Family family = named.suited(y);
      double[][] eta = Simulated.normal(family.predictors(y), ROWS, 2);
      return new Case(family, family.checked(y), Vectors.of(ROWS, i -> 1 + i % 2), eta);
    }

    Case tuned() {
      return new Case(family.tuned(y, weights, eta).completed(y, weights, eta), y, weights, eta);
    }

    double[][] moved(int predictor, int row, double by) {
      double[][] moved = Matrices.of(eta.length, k -> eta[k].clone());
      moved[predictor][row] += by;
      return moved;
    }

    @Override
    public String toString() {
      return family.describe(y);
    }
  }

  static List<Case> cases() {
    double[] sizes = Vectors.of(ROWS, i -> 1 + i % 7);
    Response ratios = new Response.Ratios(Vectors.of(ROWS, i -> i % 3 / (2 + sizes[i])), sizes);
    Response times =
        new Times(
            Vectors.of(ROWS, i -> 2 + i % 11),
            Vectors.of(ROWS, i -> i % 4 == 0 ? 0 : 1 + i % 3),
            List.of("a", "b", "c"),
            Vectors.of(ROWS, i -> i % 11 * (i % 3) / 2.0),
            new Column("strata", Vectors.of(ROWS, i -> i % 2), List.of("u", "v")));
    return Stream.concat(
            Families.ALL.stream().map(Case::of),
            Stream.of(
                Case.of(Families.BINOMIAL, ratios),
                Case.of(Families.POISSON, ratios),
                Case.of(Families.NEGATIVE_BINOMIAL, ratios),
                Case.of(Families.COX, times)))
        .map(Case::tuned)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theScoreIsMinusHalfTheDerivativeOfTheDeviance(Case at) {
    Family.Slopes slopes = at.family.slopes(at.y, at.weights, at.eta);
    for (int k = 0; k < at.eta.length; k++) {
      for (int i = 0; i < ROWS; i++) {
        double up = at.family.deviance(at.y, at.weights, at.moved(k, i, STEP));
        double down = at.family.deviance(at.y, at.weights, at.moved(k, i, -STEP));
        assertEquals((down - up) / (4 * STEP), slopes.score()[k][i], 1e-6);
        assertTrue(slopes.curvature()[k][i] > 0);
      }
    }
  }

  /** The information is an expectation, so the response is the mean where a family lets it vary. */
  @ParameterizedTest
  @MethodSource("cases")
  void theInformationIsTheDerivativeOfTheScoreAtTheMean(Case at) {
    double[][] direction = Simulated.normal(at.eta.length, ROWS, 3);
    double[] information =
        Matrices.flatten(at.family.information(at.y, at.weights, at.eta).apply(direction));
    assertTrue(Vectors.dot(information, Matrices.flatten(direction)) > 0);
    if (at.family.reported().containsKey("quantile")) {
      return; // Its loss is no likelihood, and has its curvature only on average over the rows.
    }
    Response y =
        at.family instanceof RowFamily || at.family instanceof Rates
            ? at.y.withValues(at.family.means(at.eta)[0])
            : at.y;
    double[][] up = at.family.slopes(y, at.weights, Matrices.plus(at.eta, STEP, direction)).score();
    double[][] down =
        at.family.slopes(y, at.weights, Matrices.plus(at.eta, -STEP, direction)).score();
    assertArrayEquals(
        Vectors.scaled(Matrices.flatten(Matrices.plus(down, -1, up)), 0.5 / STEP),
        information,
        1e-6);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRateThatIsGivenIsThatOfTheLogCurvature(Case at) {
    double[][] rates = at.family.curvatureRates(at.y, at.eta);
    assertEquals(at.eta.length, rates.length);
    for (int i : Indices.where(ROWS, i -> rates[0][i] != 0)) {
      double up = at.family.slopes(at.y, at.weights, at.moved(0, i, STEP)).curvature()[0][i];
      double down = at.family.slopes(at.y, at.weights, at.moved(0, i, -STEP)).curvature()[0][i];
      assertEquals(Math.log(up / down) / (2 * STEP), rates[0][i], 1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aWeightOfTwoCountsARowTwice(Case at) {
    // Efron's method treats a copy as a tie, so the times are made distinct and only censored rows
    // are doubled.
    Response y = at.y.isTimes() ? at.y.withValues(Vectors.of(ROWS, i -> 11 + i * 7 % ROWS)) : at.y;
    int[] doubled = Indices.where(ROWS, i -> i % 4 == 0);
    int[] rows = Indices.join(Indices.range(0, ROWS), doubled);
    assertEquals(
        at.family.deviance(
            y.rows(rows), Vectors.filled(rows.length, 1), Matrices.columns(at.eta, rows)),
        at.family.deviance(y, Vectors.of(ROWS, i -> i % 4 == 0 ? 2 : 1), at.eta),
        1e-9);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itsParametersAreAllThatAModelFileNeeds(Case at) {
    Family fitted = at.family.completed(at.y, at.weights, at.eta);
    Family blank =
        Families.ALL.stream().filter(f -> f.name().equals(fitted.name())).findFirst().orElseThrow();
    Family read = blank.suited(at.y).withParameters(fitted.parameters());
    assertArrayEquals(fitted.parameters(), read.parameters());
    assertEquals(
        fitted.deviance(at.y, at.weights, at.eta), read.deviance(at.y, at.weights, at.eta));
    assertEquals(fitted.dispersion(), read.dispersion());
    assertEquals(fitted.describe(at.y), read.describe(at.y));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theStartAndAFarPredictorGiveFiniteNumbers(Case at) {
    double[][] far = Matrices.of(at.eta.length, k -> Vectors.scaled(at.eta[k], 40));
    for (double[][] eta : List.of(at.family.start(at.y, at.weights, new double[ROWS]), far)) {
      Family.Slopes slopes = at.family.slopes(at.y, at.weights, eta);
      assertTrue(Double.isFinite(at.family.deviance(at.y, at.weights, eta)));
      for (double[][] values : List.of(slopes.score(), slopes.curvature(), at.family.means(eta))) {
        assertTrue(Arrays.stream(Matrices.flatten(values)).allMatch(Double::isFinite));
      }
      assertEquals(ROWS * at.family.means(eta).length, at.family.residuals(at.y, eta).length);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aResponseThatSaysNothingOrIsOfAnotherTypeIsRefused(Case at) {
    assertThrows(
        IllegalArgumentException.class, () -> at.family.checked(Response.of(new double[ROWS])));
    Response other =
        Response.of(at.y.values(), at.y.classes(), Vectors.filled(at.y.isTimes() ? 0 : ROWS, 1));
    assertThrows(IllegalArgumentException.class, () -> at.family.checked(other));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aCertainPredictorIsItsOwnAverage(Case at) {
    Family fitted = at.family.completed(at.y, at.weights, at.eta);
    assertArrayEquals(
        Matrices.flatten(at.eta),
        Matrices.flatten(fitted.averaged(at.eta, Matrices.zeros(at.eta.length, ROWS))),
        1e-8);
  }

  @Test
  void averagedProbabilitiesAreThoseOfDrawsFromThePosterior() {
    int draws = 20_000;
    for (Family family : List.of(Families.BINOMIAL, Families.MULTINOMIAL)) {
      double[][] eta = Matrices.columns(Case.of(family).eta, new int[] {0, 1, 2, 3});
      double[][] shares = family.means(eta);
      // The draws have variance 1. Several classes get the variances of separate fits.
      double[][] variances =
          Matrices.of(
              eta.length, k -> Vectors.map(shares[k], p -> eta.length > 1 ? 1 / (1 - p) : 1));
      double[][] averaged = family.means(family.averaged(eta, variances));
      double[][] noise = Simulated.normal(eta.length, draws, 4);
      for (int i = 0; i < eta[0].length; i++) {
        int row = i;
        double[][] drawn =
            family.means(Matrices.of(eta.length, k -> Vectors.shifted(noise[k], eta[k][row])));
        for (int k = 0; k < eta.length; k++) {
          assertEquals(Vectors.mean(drawn[k]), averaged[k][i], 0.02);
        }
      }
    }
  }

  @Test
  void averagingOverClassesIgnoresACommonShift() {
    Case at = Case.of(Families.MULTINOMIAL);
    double[][] variances = Matrices.of(3, k -> Vectors.filled(ROWS, k + 1));
    double[][] shifted = Matrices.of(3, k -> Vectors.shifted(at.eta[k], 7));
    assertArrayEquals(
        Matrices.flatten(at.family.means(at.family.averaged(at.eta, variances))),
        Matrices.flatten(at.family.means(at.family.averaged(shifted, variances))),
        1e-12);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theBalancingShiftMakesTotalsAddUpUnderALogLink(Case at) {
    double shift = at.family.balancingShift(at.y, at.weights, at.eta);
    if (at.family instanceof LogLink || at.family instanceof Rates) {
      double[] weights =
          at.y instanceof Response.Ratios rates
              ? Vectors.times(at.weights, rates.sizes())
              : at.weights;
      double[] means = at.family.means(new double[][] {Vectors.shifted(at.eta[0], shift)})[0];
      assertEquals(Vectors.dot(weights, at.y.values()), Vectors.dot(weights, means), 1e-9);
    } else {
      assertEquals(0, shift);
    }
  }

  private static void assertLikelihood(Case at, IntToDoubleFunction logProbability) {
    assertEquals(
        -2 * Vectors.dot(at.weights, Vectors.of(ROWS, logProbability)),
        at.family.fullDeviance(at.y, at.weights, at.eta),
        1e-9);
  }

  @Test
  void likelihoodsAreThoseOfTheTextbookDistributions() {
    Case counts = Case.of(Families.POISSON);
    double[] means = Vectors.map(counts.eta[0], Math::exp);
    double[] y = counts.y.values();
    assertLikelihood(counts, i -> PoissonDistribution.of(means[i]).logProbability((int) y[i]));
    assertLikelihood(
        Case.of(new NegativeBinomial(3)),
        i -> PascalDistribution.of(3, 3 / (3 + means[i])).logProbability((int) y[i]));
    Case two = Case.of(Families.BINOMIAL);
    assertLikelihood(
        two,
        i ->
            BinomialDistribution.of(1, means[i] / (1 + means[i]))
                .logProbability((int) two.y.values()[i]));
    Case three = Case.of(Families.MULTINOMIAL);
    assertLikelihood(
        three,
        i ->
            three.eta[(int) three.y.values()[i]][i]
                - Math.log(Arrays.stream(three.eta).mapToDouble(k -> Math.exp(k[i])).sum()));
  }

  @Test
  void coxsLikelihoodWithTiesAndWeightsIsThatOfR() {
    // survival::coxph(Surv(t, e) ~ offset(f), weights = w)$loglik
    Response y =
        Response.of(
            new double[] {1, 2, 2, 2, 3, 3, 4, 5},
            List.of(),
            new double[] {1, 1, 1, 0, 1, 1, 0, 1});
    double[][] eta = {{0.5, -1, 0.2, 0, 1, -0.3, 0.7, -2}};
    assertEquals(
        -15.79693580,
        -Families.COX.fullDeviance(y, new double[] {1, 2, 1, 1, 0.5, 3, 1, 1}, eta) / 2,
        1e-7);
  }
}
