package ngk;

import static ngk.Samples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.Ranks;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The identities that every summary obeys, for every family and kind of row. A new family or kind
 * joins {@link Trial}. The R package's tests compare the same matrix with classical fits, and add
 * formulas.
 */
class IdentitiesTest {
  private static final int ROWS = 120;
  private static final Options TREATED = DEFAULTS.at("t", 1).reference("t", 0);
  private static final Options CLASSICAL = DEFAULTS.covariates("t", "a", "dose");

  static Stream<Trial> matrix() {
    return Trial.FAMILIES.stream()
        .flatMap(
            family -> Arrays.stream(Trial.Kind.values()).map(kind -> Trial.of(family, kind, ROWS)))
        .filter(Trial::isPossible);
  }

  /**
   * A skewed response is transformed only if nothing is forced. Holes get a model whose effect is
   * the same in every row.
   */
  private static Options usual(Trial trial) {
    if (trial.kind() == Trial.Kind.HOLES) {
      return DEFAULTS.forced("t").kernel("linear");
    }
    return trial.family().equals("skewed") ? DEFAULTS : DEFAULTS.forced("t");
  }

  private static List<String> scales(Trial trial) {
    return trial.isTimes() || trial.kind() == Trial.Kind.HOLES
        ? List.of("link")
        : List.of("link", "response");
  }

  private static double[] column(Contrasts table, ToDoubleFunction<Contrast> field) {
    return table.rows().stream().mapToDouble(field).toArray();
  }

  /**
   * The people's mean of each output, from values that come row by row. Log odds of classes are
   * against the first.
   */
  private static double[] means(Trial trial, double[] values, String scale) {
    int width = values.length / trial.count();
    double[] means = Matrices.combine(Matrices.split(values, trial.count()), trial.people(), width);
    return trial.family().equals("multinomial") && scale.equals("link")
        ? Vectors.of(width - 1, k -> means[k + 1] - means[0])
        : means;
  }

  /**
   * Predictions would fill a hole anew after a change, so they are taken in the rows that have
   * none.
   */
  private static Trial complete(Trial trial) {
    return trial.rows(Indices.where(trial.count(), i -> !Double.isNaN(trial.get("a")[i])));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("matrix")
  void summariesAreThoseOfThePredictionsAndOfTheDraws(Trial trial) {
    Fit fit = trial.fit(usual(trial));
    Fit plain = Trial.uncorrected(fit);
    // Draws leave spatial noise out, and a mean response is that at the rows' own places.
    List<String> drawn = trial.kind() == Trial.Kind.PLACES ? List.of("link") : scales(trial);
    // A survey's effects are always corrected, and its errors are those of its design.
    for (String scale : trial.kind() == Trial.Kind.SURVEY ? List.<String>of() : drawn) {
      Contrasts table = plain.contrast(List.of(), TREATED.scale(scale));
      double[] errors = column(table, Contrast::standardError);
      double[][] draws = drawnContrasts(fit, complete(trial), scale);
      // Log odds are conditional on the random effects, over which a prediction averages.
      boolean conditional =
          scale.equals("link")
              && !fit.classes().isEmpty()
              && !trial.isTimes()
              && trial.kind() == Trial.Kind.SUBJECTS;
      double[] expected =
          conditional
              ? Vectors.of(draws.length, o -> Vectors.mean(draws[o]))
              : predictedContrasts(fit, complete(trial), scale);
      // Draws take cutpoints and baseline hazards as known, and a contrast does not.
      double slack = trial.isTimes() || trial.family().equals("ordinal") ? 0.2 : 0.15;
      for (int o = 0; o < errors.length; o++) {
        boolean exact = fit.classes().isEmpty() || trial.isTimes();
        assertEquals(
            expected[o], table.rows().get(o).estimate(), (exact ? 1e-6 : 0.15) * errors[o], scale);
        assertEquals(
            1, Moments.of(draws[o]).norm() / Math.sqrt(draws[o].length) / errors[o], slack, scale);
      }
    }
    theCurveAgreesWithTheContrast(trial, fit);
    theExplanationsAddUpAroundThePeoplesMean(trial, fit);
    theRowsEffectsAverageToTheContrast(trial, fit);
    if (trial.isTimes() && trial.kind() != Trial.Kind.HOLES && trial.kind() != Trial.Kind.SURVEY) {
      effectsOnSurvivalAreThoseOfThePredictionsAndOfTheDraws(trial, plain);
      double[] each =
          Matrices.flatten(fit.predictSurvival(trial.holding("t", 1).columns(true).build(), 1));
      assertEquals(
          Vectors.dot(trial.people(), each),
          plain.effect(List.of("t"), DEFAULTS.times(1)).survival()[1][0],
          1e-9);
    }
  }

  private static void theRowsEffectsAverageToTheContrast(Trial trial, Fit fit) {
    for (Options options :
        List.of(TREATED, trial.isTimes() ? TREATED.times(1) : TREATED.scale("response"))) {
      RowEffects own = fit.rowEffects("t", options);
      assertArrayEquals(
          column(fit.contrast(List.of(), options), Contrast::estimate),
          means(trial, own.estimates(), ""),
          1e-9);
      assertTrue(Vectors.min(own.standardErrors()) > 0);
      RowEffects again = fit.rowEffects("t", trial.columns(true).build(), options);
      assertArrayEquals(own.estimates(), again.estimates(), 1e-7);
    }
    assertEquals(Set.of("a", "dose"), fit.modifiers("t").probabilities().keySet());
  }

  private static void effectsOnSurvivalAreThoseOfThePredictionsAndOfTheDraws(
      Trial trial, Fit plain) {
    int n = trial.count();
    Data both =
        trial
            .rows(Indices.join(Indices.range(0, n), Indices.range(0, n)))
            .with("t", Vectors.of(2 * n, i -> i < n ? 1 : 0))
            .columns(true)
            .build();
    UnaryOperator<double[]> contrast =
        values -> {
          double[][] halves = Matrices.split(values, 2);
          return means(trial, Vectors.plus(halves[0], -1, halves[1]), "");
        };
    Fields curves = plain.predict(both, DEFAULTS.times(1)).toFields();
    double[] expected =
        contrast.apply(curves.numbers(trial.family().equals("cox") ? "survival" : "incidence"));
    double[][] draws = plain.draws(both, DEFAULTS.times(1).n(500)).values();
    List<Contrast> found = plain.contrast(List.of(), TREATED.times(1)).rows();
    for (int o = 0; o < expected.length; o++) {
      int output = o;
      double spread =
          Moments.of(Vectors.of(draws.length, d -> contrast.apply(draws[d])[output])).norm()
              / Math.sqrt(draws.length);
      assertEquals(expected[o], found.get(o).estimate(), 1e-9);
      assertEquals(1, spread / found.get(o).standardError(), 0.2);
    }
  }

  private static double[] predictedContrasts(Fit fit, Trial trial, String scale) {
    DoubleFunction<double[]> at =
        value -> {
          Prediction found = fit.predict(trial.holding("t", value).columns(true).build(), DEFAULTS);
          return means(trial, scale.equals("link") ? found.link() : found.mean(), scale);
        };
    return Vectors.plus(at.apply(1), -1, at.apply(0));
  }

  /** Outputs by draws. */
  private static double[][] drawnContrasts(Fit fit, Trial trial, String scale) {
    int n = trial.count();
    Trial both =
        trial
            .rows(Indices.join(Indices.range(0, n), Indices.range(0, n)))
            .with("t", Vectors.of(2 * n, i -> i < n ? 1 : 0));
    double[] values =
        fit.draws(both.columns(true).build(), DEFAULTS.n(1000).scale(scale))
            .toFields()
            .numbers("values");
    double[][] halves = Matrices.split(values, 2000);
    double[][] byDraw =
        Matrices.of(
            1000, d -> means(trial, Vectors.plus(halves[2 * d], -1, halves[2 * d + 1]), scale));
    return Matrices.transpose(byDraw, 1000, byDraw[0].length);
  }

  private static void theCurveAgreesWithTheContrast(Trial trial, Fit fit) {
    Effect curve = fit.effect("t");
    double[][] points = Matrices.split(curve.values(), 2);
    double[] rise = Vectors.plus(points[1], -1, points[0]);
    double[] expected =
        trial.family().equals("multinomial") ? Vectors.of(2, k -> rise[k + 1] - rise[0]) : rise;
    assertArrayEquals(expected, column(fit.contrast("t"), Contrast::estimate), 1e-9);
    assertTrue(Vectors.min(Vectors.plus(curve.upper(), -1, curve.lower())) > 0);
  }

  private static void theExplanationsAddUpAroundThePeoplesMean(Trial trial, Fit fit) {
    Data rows = trial.holding("offset", 0).columns(false).build();
    double[] link = fit.predict(rows, DEFAULTS).link();
    double[][] parts = fit.explain(rows).values();
    assertArrayEquals(link, Vectors.of(parts.length, i -> Vectors.sum(parts[i])), 1e-9);
    double[] base = Vectors.of(parts.length, i -> parts[i][parts[i].length - 1]);
    assertArrayEquals(means(trial, link, ""), means(trial, base, ""), 1e-6);
  }

  /** Every figure of a fit's tables, curves and shares, with the errors of those that have one. */
  private static double[][] figures(Trial trial, Fit fit) {
    List<Contrast> rows = new ArrayList<>();
    for (String scale : scales(trial)) {
      rows.addAll(fit.contrast(List.of("t", "a"), DEFAULTS.scale(scale)).rows());
      rows.addAll(
          fit.contrast(List.of("t"), DEFAULTS.scale(scale).population(true).by("dose")).rows());
    }
    if (trial.isTimes()) {
      rows.addAll(fit.contrast(List.of("t"), DEFAULTS.times(1.2)).rows());
      rows.addAll(fit.contrast(List.of("t"), DEFAULTS.times(1.2).scale("restricted_mean")).rows());
    }
    return new double[][] {
      rows.stream().mapToDouble(Contrast::estimate).toArray(),
      rows.stream().mapToDouble(Contrast::standardError).toArray(),
      rows.stream().mapToDouble(row -> Double.parseDouble(row.at())).toArray(),
      fit.sensitivity().stream()
          .sorted(Comparator.comparing(Sensitivity::variable))
          .mapToDouble(Sensitivity::total)
          .toArray(),
      trial.isTimes()
          ? Matrices.flatten(fit.effect(List.of("t"), DEFAULTS.times(0.5, 1.5)).survival())
          : new double[0]
    };
  }

  private static void assertSameFigures(Trial first, Trial second) {
    double[][] expected = figures(first, first.fit(CLASSICAL));
    double[][] found = figures(second, second.fit(CLASSICAL));
    for (int i = 0; i < expected[0].length; i++) {
      assertEquals(expected[0][i], found[0][i], 0.05 * expected[1][i]);
      assertEquals(expected[1][i], found[1][i], 0.03 * expected[1][i]);
    }
    assertArrayEquals(expected[2], found[2]);
    assertArrayEquals(expected[3], found[3], 0.01);
    assertArrayEquals(expected[4], found[4], 0.002);
    Contrast usual = first.fit(DEFAULTS.forced("t")).contrast("t").rows().get(0);
    Contrast other = second.fit(DEFAULTS.forced("t")).contrast("t").rows().get(0);
    assertEquals(usual.estimate(), other.estimate(), 0.35 * usual.standardError());
    assertEquals(usual.standardError(), other.standardError(), 0.12 * usual.standardError());
  }

  private static int[] repeated(double[] times) {
    return IntStream.range(0, times.length)
        .flatMap(i -> IntStream.range(0, (int) times[i]).map(copy -> i))
        .toArray();
  }

  /**
   * The people are grouped into a table of distinct rows, since repeats of single rows would be
   * read as copies.
   */
  @ParameterizedTest
  @ValueSource(strings = {"binomial", "multinomial", "ordinal", "poisson", "negative_binomial"})
  void aFrequencyTableGivesTheAnswersOfItsPeople(String family) {
    Trial people = Trial.of(family, Trial.Kind.PLAIN, 500);
    List<int[]> cells = cells(people, "t", "a", "dose", "y");
    Trial table = people.rows(cells.stream().mapToInt(cell -> cell[0]).toArray());
    assertSameFigures(
        people, table.with("weight", cells.stream().mapToDouble(cell -> cell.length).toArray()));
  }

  @Test
  void sharesWithTheirTrialsGiveTheAnswersOfTheirPeople() {
    Trial people = Trial.of("binomial", Trial.Kind.PLAIN, 500);
    List<int[]> cells = cells(people, "t", "a", "dose");
    Trial shares =
        new Trial(
                "trials",
                people.kind(),
                people.rows(cells.stream().mapToInt(cell -> cell[0]).toArray()).arrays())
            .with("size", cells.stream().mapToDouble(cell -> cell.length).toArray())
            .with(
                "y",
                cells.stream()
                    .mapToDouble(cell -> Vectors.sum(Vectors.take(people.get("y"), cell)))
                    .toArray());
    assertSameFigures(people, shares);
  }

  private static List<int[]> cells(Trial people, String... names) {
    List<List<Double>> keys =
        IntStream.range(0, people.count())
            .mapToObj(i -> Arrays.stream(names).map(name -> people.get(name)[i] + 0.0).toList())
            .toList();
    return Ranks.members(keys.stream().mapToInt(keys::indexOf).toArray());
  }

  static Stream<Trial> times() {
    return matrix()
        .filter(Trial::isTimes)
        .filter(trial -> trial.kind() != Trial.Kind.HOLES && trial.kind() != Trial.Kind.SURVEY)
        .map(trial -> Trial.of(trial.family(), trial.kind(), 3 * ROWS));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("times")
  void cuttingFollowUpIntoPiecesChangesNothing(Trial whole) {
    int[] owners = repeated(Vectors.map(whole.get("y"), time -> Math.ceil(2 * time)));
    Trial copies = whole.rows(owners);
    double[] entries = Vectors.of(owners.length, i -> (i - Indices.find(owners, owners[i])) / 2.0);
    Trial pieces =
        copies
            .with("entry", entries)
            .with(
                "y", Vectors.of(owners.length, i -> Math.min(copies.get("y")[i], entries[i] + 0.5)))
            .with(
                "event",
                Vectors.of(
                    owners.length,
                    i -> copies.get("y")[i] <= entries[i] + 0.5 ? copies.get("event")[i] : 0));
    assertSameFigures(whole, pieces);
  }

  /** The inclusion probabilities, and the treatment's effect with its standard error. */
  private static double[][] findings(Fit fit, String... names) {
    Contrast effect = fit.contrast(names[0]).rows().get(0);
    return new double[][] {
      Arrays.stream(names)
          .mapToDouble(name -> fit.inclusion()[fit.names().indexOf(name)])
          .toArray(),
      {effect.estimate(), effect.standardError(), fit.inclusionError()}
    };
  }

  /** The columns a and dose also trade names and places. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("matrix")
  void otherUnitsOrdersAndLabelsChangeNothing(Trial trial) {
    Trial reversed = trial.rows(IntStream.range(0, ROWS).map(i -> ROWS - 1 - i).toArray());
    Trial changed =
        reversed
            .with("dose", Vectors.map(reversed.get("a"), a -> 25.4 * a + 100))
            .with("a", Vectors.scaled(reversed.get("dose"), 1e-3))
            .with("subject", Vectors.map(reversed.get("subject"), subject -> 19 - subject));
    double[][] expected = findings(trial.fit(DEFAULTS), "t", "a", "dose");
    double[][] found = findings(changed.fit(DEFAULTS), "t", "dose", "a");
    assertArrayEquals(expected[0], found[0], 2 * Math.hypot(expected[1][2], found[1][2]));
    assertEquals(expected[1][0], found[1][0], 0.2 * expected[1][1]);
    assertEquals(expected[1][1], found[1][1], 0.1 * expected[1][1]);
  }
}
