package ngk;

import static ngk.Samples.DEFAULTS;
import static ngk.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SummariesTest {
  static List<Family> families() {
    return Families.ALL;
  }

  private static Data table(Family family) {
    Dataset rows = Tables.of(family, 70, 3);
    Data.Builder builder = Data.builder();
    rows.columns().forEach(column -> builder.numeric(column.name(), column.values()));
    if (!rows.response().isTimes()) {
      return builder.response(rows.y()).build();
    }
    boolean[] events = new boolean[rows.rowCount()];
    for (int i = 0; i < events.length; i++) {
      events[i] = rows.response().events()[i] > 0;
    }
    return builder.survival(rows.y(), events).build();
  }

  private static double meanWith(Fit fit, double[][] rows, int column, double value) {
    double[][] held = Matrices.of(rows.length, i -> rows[i].clone());
    Arrays.stream(held).forEach(row -> row[column] = value);
    return Vectors.mean(fit.predict(held));
  }

  @ParameterizedTest
  @MethodSource("families")
  void everyFamilyHasEverySummaryWhateverTheThreads(Family family) {
    Data data = table(family);
    Fit fit = Ngk.fit(data, DEFAULTS.family(family.name()).kernel("additive").forced("x4"));
    Options split = DEFAULTS.by("level");
    List<Contrast> rows = fit.contrast(List.of("x1", "x4"), split.threads(1)).rows();
    assertEquals(rows, fit.contrast(List.of("x1", "x4"), split.threads(2)).rows());
    rows.forEach(row -> assertTrue(row.lower() < row.estimate() && row.estimate() < row.upper()));
    assertArrayEquals(
        fit.predict(data, DEFAULTS).link(),
        Arrays.stream(fit.explain(data).values()).mapToDouble(Vectors::sum).toArray(),
        1e-9);
    for (Sensitivity share : fit.sensitivity()) {
      assertTrue(share.firstOrderLower() <= share.firstOrder(), share.toString());
      assertTrue(share.firstOrder() <= Math.min(share.total(), share.firstOrderUpper()));
      assertTrue(share.totalLower() <= share.total() && share.total() <= share.totalUpper());
    }
    PosteriorDraws draws = fit.draws(data, DEFAULTS.n(3).scale("response"));
    assertEquals(fit.predict(data).length, draws.values()[2].length);
  }

  @Test
  void aFitThroughInducingRowsHasSharesOfVariance() {
    Data data = Samples.normal(3200, 2, 0.5, x -> x[0] + x[0] * x[1]);
    Fit fit = Ngk.fit(data, DEFAULTS.threads(2));
    assertTrue(fit.approximate());
    List<Sensitivity> shares = fit.sensitivity();
    assertArrayEquals(
        new double[] {0.5, 0},
        shares.stream().mapToDouble(Sensitivity::firstOrder).toArray(),
        0.06);
    assertArrayEquals(
        new double[] {1, 0.5}, shares.stream().mapToDouble(Sensitivity::total).toArray(), 0.06);
  }

  @Test
  void aForcedColumnIsAlwaysInAndMayBend(@TempDir Path folder) {
    Data data = Samples.normal(150, 6, 0.5, x -> x[0] * x[0] + x[1]);
    Fit fit = Ngk.fit(data, DEFAULTS.forced("x1", "x6").maxSelected(1).screen(2));
    assertEquals(List.of("x1", "x2", "x6"), fit.selected());
    assertEquals(1, fit.inclusion()[5]);
    assertTrue(fit.coefficients().isEmpty());
    Contrast bend =
        fit.contrast(List.of("x1"), DEFAULTS.at("x1", 1.5).reference("x1", 0)).rows().get(0);
    assertEquals(2.25, bend.estimate(), 3 * bend.standardError());
    assertRefused(() -> Ngk.fit(data, Samples.PAPER.forced("x1")), "forced", "covariates");
    assertRefused(() -> Ngk.fit(data, DEFAULTS.forced("x1").covariates("x1")), "'x1'", "both");
    fit.save(folder.resolve("fit.json"));
    assertEquals(fit.summary(), Fit.load(folder.resolve("fit.json")).summary());
  }

  /** With no adjustment, the shared causes would give the treatment a slope of 0.5 / 2.25. */
  @Test
  void weakConfoundersDoNotPassForATreatment(@TempDir Path folder) {
    double[][] rows = Simulated.normal(400, 22, 5);
    double[] y = new double[rows.length];
    for (int i = 0; i < y.length; i++) {
      double shared = Arrays.stream(rows[i], 1, 21).sum();
      y[i] = 0.1 * shared + rows[i][21];
      rows[i] = Arrays.copyOf(rows[i], 21);
      rows[i][0] += 0.25 * shared;
    }
    Fit fit = Ngk.fit(Data.of(rows, y), DEFAULTS.kernel("linear").covariates("x1"));
    assertEquals(0, fit.coefficients().get("x1"), 2 * fit.coefficientErrors().get("x1"));
    fit.save(folder.resolve("fit.json"));
    assertArrayEquals(fit.fitted(), Fit.load(folder.resolve("fit.json")).predict(rows), 1e-8);
  }

  /**
   * The standard error of a slope is about σ/√n, where the background alone would allow far less.
   */
  @Test
  void aColumnThatWasNotSelectedGetsTheIntervalOfItsOwnSlope() {
    Fit fit = Ngk.fit(Samples.normal(200, 60, 1, x -> 2 * x[0]), DEFAULTS.kernel("linear"));
    assertFalse(fit.selected().contains("x9"));
    Options unit = DEFAULTS.at("x9", 1).reference("x9", 0);
    assertEquals(
        1 / Math.sqrt(200), fit.contrast(List.of(), unit).rows().get(0).standardError(), 0.015);
  }

  @Test
  void aSampleOfRowsCostsNothingWhereTheModelIsAdditive() {
    Data data =
        Samples.normal(2500, 6, 0.3, x -> x[0] * x[0] + Math.sin(x[1]) + x[2] + x[3] - x[4] + x[5]);
    double[][] rows = Samples.rows(data);
    Fit fit = Ngk.fit(data, DEFAULTS.kernel("additive"));
    Effect curve = Trial.uncorrected(fit).effect(List.of("x1"), DEFAULTS.points(200));
    assertEquals(meanWith(fit, rows, 0, curve.grid(0)[77]), curve.values()[77], 1e-9);
    double[] parts = fit.explain(Data.of(new double[][] {rows[0]})).values()[0];
    double base = Vectors.mean(fit.fitted());
    for (int j = 0; j < 6; j++) {
      assertEquals(meanWith(fit, rows, j, rows[0][j]) - base, parts[j], 1e-9);
    }
  }

  /** In x1·x2 + x3 + …, each of the pair gets half the product and half of what the other lacks. */
  @Test
  void sampledShapleyValuesAreCloseAndDoNotDependOnOtherRows() {
    Data data = Samples.normal(300, 7, 0.05, x -> x[0] * x[1] + Arrays.stream(x, 2, 7).sum());
    double[][] rows = Arrays.copyOf(Samples.rows(data), 20);
    Fit fit = Ngk.fit(data, DEFAULTS);
    double[][] parts = fit.explain(Data.of(rows)).values();
    double first = Vectors.mean(data.column("x1"));
    double second = Vectors.mean(data.column("x2"));
    double both = Vectors.dot(data.column("x1"), data.column("x2")) / data.rowCount();
    for (int i = 0; i < rows.length; i++) {
      double[] x = rows[i];
      assertEquals((x[0] * x[1] + x[0] * second - x[1] * first - both) / 2, parts[i][0], 0.15);
    }
    assertArrayEquals(parts[9], fit.explain(Data.of(new double[][] {rows[9]})).values()[0], 1e-7);
  }

  @Test
  void ishigamiHasItsPublishedIndicesOnePairAndOneFlatEffect() {
    Random random = new Random(1);
    double[][] rows = Matrices.of(300, i -> random.doubles(3, -Math.PI, Math.PI).toArray());
    double[] y =
        Arrays.stream(rows)
            .mapToDouble(
                x ->
                    Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4))
                        + 7 * Math.pow(Math.sin(x[1]), 2))
            .toArray();
    Fit fit = Ngk.fit(Data.of(rows, y), DEFAULTS);
    List<Sensitivity> shares = fit.sensitivity();
    assertEquals(Samples.first(3), shares.stream().map(Sensitivity::variable).toList());
    assertArrayEquals(
        new double[] {0.3139, 0.4424, 0},
        shares.stream().mapToDouble(Sensitivity::firstOrder).toArray(),
        0.03);
    assertArrayEquals(
        new double[] {0.5576, 0.4424, 0.2437},
        shares.stream().mapToDouble(Sensitivity::total).toArray(),
        0.03);
    List<Interaction> pairs = fit.interactions();
    assertEquals(List.of("x1", "x3"), List.of(pairs.get(0).first(), pairs.get(0).second()));
    assertTrue(pairs.get(0).probability() > 0.99 && pairs.get(1).probability() < 0.5);
    assertTrue(pairs.get(0).lower() < 0.2437 && 0.2437 < pairs.get(0).upper());
    Effect flat = Trial.uncorrected(fit).effect(List.of("x3"), DEFAULTS.points(5));
    for (int i = 0; i < 5; i++) {
      assertEquals(meanWith(fit, rows, 2, flat.grid(0)[i]), flat.values()[i], 1e-6);
    }
    // The effect is flat only in the population. In these rows the mean of sin x1 is not quite 0.
    double sine = Vectors.mean(Vectors.of(rows.length, i -> Math.sin(rows[i][0])));
    assertEquals(
        0.1 * sine * Math.pow(flat.grid(0)[4], 4), flat.values()[4] - flat.values()[2], 0.02);
  }

  @Test
  void theSummaryLeadsWithTheDefaultContrastsAndSaysWhatIsNonlinear() {
    Fit fit = Ngk.fit(Samples.normal(200, 3, 0.5, x -> x[0] + x[1] * x[1]), DEFAULTS);
    assertArrayEquals(
        fit.contrast().toFields().numbers("upper"), fit.toFields().numbers("effects.upper"), 1e-6);
    double[] bends = fit.toFields().numbers("shapes.bends");
    assertTrue(bends[0] < 0.5 && bends[1] > 0.99, Arrays.toString(bends));
    assertTrue(
        fit.summary().matches("(?s).*probability +comparison +effect +95% interval +nonlinear.*"));
    assertFalse(fit.summary().contains("lambda0"));
    assertTrue(Ngk.fit(Samples.friedman(50, 5), Samples.PAPER).summary().contains("lambda0"));
  }

  @Test
  void effectPlotsLeaveOutStragglersAndShowTwoValuesAsPoints() {
    double[][] rows = Simulated.normal(200, 3, 1);
    double[] y = Vectors.of(200, i -> rows[i][0] + 2 * Math.signum(rows[i][1]) + 0.3 * rows[i][2]);
    double[] income = Vectors.of(200, i -> 1e5 * Math.exp(1.5 * rows[i][0]));
    Data data =
        Data.builder()
            .numeric("income", income)
            .numeric("smoker", Vectors.of(200, i -> rows[i][1] > 0 ? 1 : 0))
            .response(y)
            .build();
    Fit fit = Ngk.fit(data, DEFAULTS.kernel("additive"));
    Fields plot = fit.plot("effects", List.of("income", "smoker"), DEFAULTS);
    double limit = plot.numbers("panels.0.x.limits")[1];
    assertTrue(limit < Vectors.max(income));
    assertTrue(Indices.where(200, i -> income[i] > limit).length <= 5);
    assertTrue(plot.string("panels.0.x.label").contains("beyond"));
    assertTrue(plot.strings("panels.0.x.tick_labels").size() <= 5);
    assertEquals(List.of("0", "1"), plot.strings("panels.1.x.tick_labels"));
    List<String> marks = new ArrayList<>();
    for (int layer = 0; layer < plot.number("panels.1.layers.count"); layer++) {
      marks.add(plot.string("panels.1.layers." + layer + ".mark"));
    }
    assertEquals(List.of("points", "segments", "points"), marks);
  }
}
