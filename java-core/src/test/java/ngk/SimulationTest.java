package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class SimulationTest {
  @Test
  void eachRunsStatisticsAreThoseOfAFitToItsData() {
    Options options = DEFAULTS.runs(3).seed(4);
    Simulation result = Ngk.simulate("example2", options);
    assertEquals(5, result.methods().size());
    SimulatedData set = Ngk.draw("example2", DEFAULTS.seed(Ngk.runSeeds(options)[2]));
    Map<String, FittedModel> fits =
        Map.of(
            "paper-linear",
            Ngk.fit(set.data(), Samples.PAPER.kernel("linear")),
            "cosso",
            Ngk.cosso(set.data(), DEFAULTS));
    fits.forEach(
        (method, fit) -> {
          assertEquals(fit.selected().size(), result.runs(method, "ms")[2]);
          assertEquals(
              fit.selected().stream().filter(name -> !set.relevant().contains(name)).count() / 5.0,
              result.runs(method, "fp")[2]);
          assertEquals(
              Vectors.sumOfSquares(fit.residuals()) / 64, result.runs(method, "rss")[2], 1e-9);
          assertEquals(
              Vectors.sumOfSquares(Vectors.plus(set.f(), -1, fit.fitted())) / 64,
              result.runs(method, "se")[2],
              1e-9);
          assertEquals(result.mean(method, "ms"), Vectors.sum(result.frequencies(method)), 1e-9);
        });
  }

  @Test
  void aLambdaAListAndTheBuiltInDesignAgree() {
    Options options = DEFAULTS.runs(3).methods("lasso");
    SimulationDesign design = (n, seed) -> Ngk.draw("zhao_yu", DEFAULTS.n(n).seed(seed));
    double[] expected = Ngk.simulate("zhao_yu", options).runs("lasso", "se");
    assertArrayEquals(expected, Ngk.simulate(design, options).runs("lasso", "se"));
    assertArrayEquals(
        expected,
        Ngk.simulate(
                Arrays.stream(Ngk.runSeeds(options))
                    .mapToObj(seed -> design.draw(100, seed))
                    .toList(),
                options)
            .runs("lasso", "se"));
  }

  @Test
  void everyDesignOfNormalNoiseHasItsLevel() {
    List<String> others = List.of("counts", "overdispersed", "survival", "classes", "spread");
    for (String design : Ngk.designs().stream().filter(d -> !others.contains(d)).toList()) {
      SimulatedData set = Ngk.draw(design, DEFAULTS.n(400).noise(2));
      assertEquals(
          4, Vectors.sumOfSquares(Vectors.plus(set.data().y(), -1, set.f())) / 400, 0.9, design);
    }
    others.forEach(
        design -> Samples.assertRefused(() -> Ngk.simulate(design, DEFAULTS), "normal noise"));
    Samples.assertRefused(() -> Ngk.draw("friedman1", DEFAULTS.p(4)), "at least 5");
    Samples.assertRefused(() -> Ngk.simulate("noise", DEFAULTS.methods("forest")), "'forest'");
  }

  @Test
  void onZhaoAndYusDesignOnlyNgksConditionHolds() {
    Incoherence result =
        Ngk.incoherence(Samples.draw("zhao_yu", 2000, 3, 1), List.of("x1", "x2"), DEFAULTS);
    assertEquals(4.0 / 3, result.lasso(), 0.05);
    assertTrue(result.ngk() < 1);
    assertEquals(result.ngk(), result.overLambda0()[20], 1e-6);
  }

  @Test
  void theIncoherenceConditionSaysWhenAColumnEnters() {
    Incoherence result =
        Ngk.incoherence(Samples.draw("zhao_yu", 100, 3, 1), List.of("x1", "x2"), DEFAULTS);
    double[][] scales = result.ngkFit().path().scales();
    int[] both =
        Indices.where(
            scales.length, i -> scales[i][0] > 0 && scales[i][1] > 0 && scales[i][2] == 0);
    assertTrue(both.length > 0);
    Arrays.stream(both).forEach(i -> assertTrue(result.overLambda()[i] <= 1));
  }

  @Test
  void theComparatorsPredictTheirFittedValues() {
    Data data = Samples.friedman(80, 6);
    for (FittedModel fit :
        List.of(Ngk.cosso(data, DEFAULTS.interactions(true)), Ngk.lasso(data, DEFAULTS))) {
      assertArrayEquals(fit.fitted(), fit.predict(data), 1e-6);
      assertTrue(fit.selected().contains("x4"));
    }
  }
}
