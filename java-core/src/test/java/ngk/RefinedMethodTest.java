package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.frontend.io.Document;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefinedMethodTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"example2", "example3", "friedman1", "product", "triple", "correlated", "noise"})
  void mostRunsOfEachDesignAreRecoveredExactly(String design) {
    assertTrue(
        Ngk.simulate(design, DEFAULTS.methods("refined").runs(5)).mean("refined", "exact") >= 0.8);
  }

  @Property(tries = 12, seed = "1")
  void theSelectionIgnoresOrderShiftAndScale(
      @ForAll long seed, @ForAll boolean paper, @ForAll @IntRange(max = 2) int kernel) {
    Data data = Samples.draw("friedman1", 70, 9, seed);
    Options options =
        DEFAULTS
            .method(paper ? "paper" : "refined")
            .kernel(List.of("gaussian", "linear", "additive").get(kernel));
    UniformRandomProvider random = RandomNumbers.stream(seed);
    int[] rows = RandomNumbers.permutation(70, random);
    Data.Builder changed = Data.builder();
    for (int j : RandomNumbers.permutation(9, random)) {
      double factor = (random.nextBoolean() ? -1 : 1) * Math.pow(10, random.nextInt(-12, 13));
      changed.numeric(
          "x" + (j + 1),
          Vectors.scaled(
              Vectors.shifted(Vectors.take(data.column("x" + (j + 1)), rows), 100), factor));
    }
    changed.response(
        Vectors.scaled(Vectors.shifted(Vectors.take(data.y(), rows), 1e4), paper ? -1e12 : 1e-12));
    assertEquals(
        Set.copyOf(Ngk.fit(data, options).selected()),
        Set.copyOf(Ngk.fit(changed.build(), options).selected()));
  }

  @Test
  void threadsChangeNoBit() {
    Data data = Samples.friedman(260, 20);
    assertEquals(
        Document.checksum(Ngk.fit(data, DEFAULTS.threads(1)).toFields().store),
        Document.checksum(Ngk.fit(data, DEFAULTS.threads(3)).toFields().store));
  }

  @Test
  void aRapidEffectEntersAdditivelyAndHidesNothing() {
    Fit fit =
        Ngk.fit(Samples.normal(150, 10, 0.3, x -> 2 * Math.sin(6 * x[0]) + 0.5 * x[1] * x[2]));
    assertTrue(fit.selected().containsAll(Samples.first(3)));
    assertEquals(
        2, Collections.frequency(fit.toFields().strings("model.component_terms"), "gaussian"));
  }

  @Test
  void anOutlierAtAnExtremeInputSelectsNothing() {
    double[][] rows = Simulated.normal(100, 10, 1);
    double[] y = Simulated.normal(1, 100, 2)[0];
    rows[0][3] = 8;
    y[0] = 30;
    assertEquals(List.of(), Ngk.fit(Data.of(rows, y)).selected());
  }

  @Test
  void repeatedRowsGiveTheFitOfTheDistinctOnes() {
    Data data = Samples.friedman(80, 10);
    double[][] rows = Samples.rows(data);
    Fit twice =
        Ngk.fit(
            Data.of(
                Matrices.stack(rows, rows), Matrices.flatten(new double[][] {data.y(), data.y()})));
    assertArrayEquals(Ngk.fit(data).scales(), twice.scales());
    assertEquals(160, twice.fitted().length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "linear", "additive"})
  void aNoiselessResponseAndADuplicateColumnAreFitted(String kernel) {
    Data clean = Samples.normal(60, 6, 0, x -> x[0] - 2 * x[1]);
    Fit fit =
        Ngk.fit(
            Samples.builder(clean).numeric("copy", clean.column("x2")).build(),
            DEFAULTS.kernel(kernel));
    assertEquals(2, fit.selected().size());
    assertArrayEquals(clean.y(), fit.fitted(), 1e-2);
    assertTrue(fit.warnings().stream().anyMatch(warning -> warning.contains("duplicate")));
  }

  @Test
  void aFactorIsOneVariableAndOnePredictorIsEnough() {
    String[] site = IntStream.range(0, 90).mapToObj(i -> "s" + (i % 6)).toArray(String[]::new);
    double[] noise = Simulated.normal(1, 90, 1)[0];
    Fit fit =
        Ngk.fit(
            Data.builder()
                .factor("site", site)
                .response(Vectors.of(90, i -> 4 * (i % 2) + noise[i]))
                .build());
    assertEquals(List.of("site"), fit.selected());
    assertArrayEquals(
        new double[] {4, 0}, fit.predict(Data.builder().factor("site", "s3", "s0").build()), 0.8);
  }

  @Test
  void maxSelectedKeepsTheStrongest() {
    assertEquals(
        List.of("x2", "x3"),
        Ngk.fit(
                Samples.normal(100, 8, 0.5, x -> x[0] + 3 * x[1] + 2 * x[2]),
                DEFAULTS.maxSelected(2))
            .selected());
  }

  @Test
  void overlappingGroupsAreSelectedWithTheirVariables() {
    Map<String, List<String>> groups =
        new TreeMap<>(
            Map.of(
                "a",
                List.of("x1", "x2", "x3"),
                "b",
                List.of("x2", "x4", "x5"),
                "c",
                List.of("x5", "x6", "x7")));
    Data data = Samples.normal(150, 9, 0.5, x -> x[0] * x[1] + 2 * Math.sin(x[5]) + x[8]);
    Fit fit = Ngk.fit(data, DEFAULTS.groups(groups));
    assertEquals(
        Map.of("a", List.of("x1", "x2"), "c", List.of("x6"), "x9", List.of("x9")),
        fit.selectedGroups());
    assertTrue(
        Ngk.fit(data, Samples.PAPER.groups(groups))
            .selectedGroups()
            .keySet()
            .containsAll(List.of("a", "c", "x9")));
  }

  @Test
  void twoClassesAreSelectedAndStayFiniteWhenSeparated() {
    Options binomial = DEFAULTS.family("binomial");
    assertEquals(
        Samples.first(3),
        Ngk.fit(Samples.classes(300, 8, x -> 3 * x[0] * x[1] + 2 * x[2]), binomial).selected());
    Data separated = Samples.classes(80, 4, x -> 1e6 * x[0]);
    for (Options options :
        List.of(binomial, binomial.kernel("linear"), binomial.method("paper").kernel("additive"))) {
      Fit fit = Ngk.fit(separated, options);
      assertTrue(fit.converged() && fit.selected().contains("x1"), fit.summary());
      assertTrue(Vectors.sumOfSquares(fit.residuals()) / 80 < 0.05, fit.summary());
      assertTrue(Arrays.stream(fit.predict(separated, DEFAULTS).link()).allMatch(Double::isFinite));
    }
  }

  @Test
  void theApproximationAgreesWithTheExactFit() {
    Data data = Samples.friedman(700, 8);
    Fit exact = Ngk.fit(data);
    Fit approximate = Ngk.fit(data, DEFAULTS.approximate(true));
    assertTrue(
        approximate.approximate()
            && !exact.approximate()
            && approximate.summary().contains("pproximate"));
    assertEquals(exact.selected(), approximate.selected());
    assertArrayEquals(exact.fitted(), approximate.fitted(), 0.5);
  }

  @Test
  void anEffectTooSmallForTheBlocksIsFoundOnAllRows() {
    Fit fit = Ngk.fit(Samples.normal(40_000, 5, 1, x -> Math.sin(x[0]) + 0.04 * x[1]));
    assertEquals(List.of("x1", "x2"), fit.selected());
    assertEquals(1, fit.sigma(), 0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 8})
  void sigmaLosesTwoDegreesOfFreedomForEachVariableWithOrWithoutAnOutlier(double outlier) {
    Data plain = Samples.normal(120, 4, 1, x -> 2 * Math.sin(x[0]) + x[1]);
    double[] y = plain.y().clone();
    y[0] += outlier;
    Fit fit = Ngk.fit(Samples.builder(plain).response(y).build());
    double freedom = fit.residualDf() - 2 * fit.selected().size();
    assertEquals(2, fit.selected().size());
    assertEquals(Math.sqrt(Vectors.sumOfSquares(fit.residuals()) / freedom), fit.sigma(), 1e-6);
  }

  @Test
  void thousandsOfColumnsNeedNoScreen() {
    assertEquals(Samples.first(5), Ngk.fit(Samples.draw("example2", 200, 3000, 1)).selected());
  }

  @Test
  void aSharedVariableThatActsAloneOpensNoSecondGroup() {
    Data data = Samples.normal(150, 6, 0.3, x -> x[0] * x[1] + 2 * Math.sin(3 * x[2]));
    Map<String, List<String>> groups =
        Map.of("active", Samples.first(3), "idle", List.of("x3", "x4", "x5", "x6"));
    assertEquals(
        Map.of("active", Samples.first(3)),
        Ngk.fit(data, DEFAULTS.groups(groups)).selectedGroups());
  }

  @Test
  void oneGroupCanHoldEveryColumn() {
    Data data = Samples.normal(120, 3, 0.2, x -> Math.sin(4 * x[0]) + x[1] * x[1]);
    Fit fit = Ngk.fit(data, DEFAULTS.groups(Map.of("all", Samples.first(3))));
    assertEquals(Map.of("all", Samples.first(2)), fit.selectedGroups());
  }

  @Test
  void blocksLeaveRoomForACovariateOfManyLevels() {
    String[] subjects = IntStream.range(0, 504).mapToObj(i -> "s" + i % 252).toArray(String[]::new);
    Data data =
        Samples.builder(Samples.normal(504, 2, 1, x -> x[0])).factor("id", subjects).build();
    Fit fit = Ngk.fit(data, DEFAULTS.covariates("id").approximate(true));
    assertEquals(List.of("x1"), fit.selected());
    assertTrue(fit.rejected().get("x2") > 0);
  }
}
