package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;

class BadInputTest {
  private static final Data DATA = Samples.friedman(30, 5);

  private static Data with(String name, IntToDoubleFunction values) {
    return Samples.builder(DATA).numeric(name, Vectors.of(30, values)).build();
  }

  private static Data withText(IntFunction<String> labels) {
    return Samples.builder(DATA)
        .text("note", IntStream.range(0, 30).mapToObj(labels).toArray(String[]::new))
        .build();
  }

  private static Data withResponse(IntToDoubleFunction y) {
    return Samples.builder(DATA).response(Vectors.of(30, y)).build();
  }

  @Test
  void badColumnsAreNamed() {
    assertRefused(
        () -> Ngk.fit(with("dose", i -> i == 3 ? Double.NaN : i), Samples.PAPER), "'dose'", "NaN");
    assertRefused(() -> Ngk.fit(with("dose", i -> 1.0 / i)), "'dose'", "infinite");
    assertRefused(() -> Ngk.fit(with("dose", i -> 1e200 * i)), "'dose'", "Rescale");
    assertRefused(() -> with("x1", i -> i), "Duplicate", "'x1'");
    assertRefused(() -> Samples.builder(DATA).numeric("short", 1, 2).build(), "'short'", "length");
    assertRefused(() -> Data.of(new double[][] {{1, 2}, {1}}), "Row 2");
    assertRefused(
        () -> Ngk.fit(withText(i -> i == 0 ? "n/a" : i + ",5")), "'note'", "looks numeric");
    assertRefused(() -> Ngk.fit(withText(i -> "id" + i)), "'note'", "ID");
    Data empty = with("dose", i -> Double.NaN);
    assertRefused(() -> Ngk.fit(empty, Options.defaults().forced("dose")), "'dose'", "no values");
    assertEquals(Ngk.fit(with("dose", i -> 1)).summary(), Ngk.fit(empty).summary());
  }

  @Test
  void badResponsesAreExplained() {
    assertRefused(() -> Ngk.fit(withResponse(i -> 2)), "constant");
    assertRefused(() -> Ngk.fit(withResponse(i -> Double.NaN)), "response", "NaN");
    assertRefused(
        () -> Ngk.fit(withResponse(i -> i % 3), DEFAULTS.family("binomial")), "3 classes");
    assertRefused(() -> Data.of(Samples.rows(DATA), new double[3]), "length 3", "30 rows");
    assertRefused(() -> Ngk.fit(Samples.friedman(3, 5)), "Too few rows");
  }

  @Test
  void badOptionsAreNamed() {
    assertRefused(() -> Ngk.fit(DATA, DEFAULTS.kernel("rbf")), "kernel 'rbf'", "'gaussian'");
    assertRefused(() -> Ngk.fit(DATA, DEFAULTS.runs(3)), "Unknown option 'runs'");
    assertRefused(() -> Ngk.fit(DATA, DEFAULTS.rho(Double.NaN)), "rho");
    assertRefused(() -> Ngk.fit(DATA, DEFAULTS.lambdas(1, -1)), "lambdas");
    assertRefused(() -> Ngk.fit(DATA, DEFAULTS.threads(0)), "threads");
    assertRefused(() -> Ngk.fit(DATA, DEFAULTS.covariates("age")), "covariates", "'age'");
    assertRefused(() -> Ngk.fit(DATA, DEFAULTS.groups(Map.of("g", List.of()))), "'g'", "empty");
    assertRefused(() -> Ngk.fit(DATA, Samples.PAPER.approximate(true)), "approximate");
    assertRefused(() -> Ngk.fit(DATA, Samples.PAPER.lambdas(1e-6).maxSelected(1)), "max_selected");
    assertRefused(
        () ->
            Ngk.fit(
                with("twice", i -> 2 * DATA.column("x1")[i]), DEFAULTS.covariates("x1", "twice")),
        "'twice'",
        "collinear");
  }

  @Test
  void aConstantColumnGetsScaleZeroAndAWarning() {
    Fit fit = Ngk.fit(with("flat", i -> 7));
    assertEquals(0, fit.scales()[5]);
    assertTrue(fit.warnings().get(0).contains("'flat'"));
    assertArrayEquals(Ngk.fit(DATA).fitted(), fit.fitted());
  }

  @Test
  void anExactFitTooLargeForTheHeapIsRefusedWithTheRemedy() {
    Data large = Samples.friedman(300_000, 5);
    String message =
        assertThrows(IllegalStateException.class, () -> Ngk.fit(large, DEFAULTS.approximate(false)))
            .getMessage();
    assertTrue(message.contains("GB") && message.contains("NGK_HEAP"), message);
  }
}
