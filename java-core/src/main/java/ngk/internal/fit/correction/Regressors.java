package ngk.internal.fit.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Ranks;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.PropensityTerm;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The features on which a correction regresses the model's residuals.
 *
 * <ul>
 *   <li>The lines of the moved columns are not shrunk. They are repeated in each subgroup, and
 *       along each random slope, since the precisions of dependent rows favour one end of it.
 *   <li>The covariates are not shrunk either, and nor are the model's predictions of them.
 *   <li>The other selected columns, and the unselected ones that are associated with a moved
 *       column, have a light ridge.
 *   <li>Where a selected column is missing, its fill may be wrong in a way that follows the moved
 *       columns. Their lines are repeated in those rows to take that up.
 * </ul>
 */
final class Regressors {
  /** A feature that is not shrunk has the ridge of this many people, which only keeps it finite. */
  private static final double SLIGHT = 0.02;

  /** The false discovery rate at which unselected columns count as associated with a moved one. */
  private static final double FALSE_DISCOVERIES = 0.2;

  /** The most other features. There must also be a few people for each. */
  private static final int MOST_OTHERS = 60;

  private static final int PEOPLE_PER_OTHER = 5;

  /** Several predictors have at most this many coefficients of other features between them. */
  private static final int MOST_COEFFICIENTS = 300;

  /** Associations are sought with at most this many of the moved columns' features. */
  private static final int MOST_SCREENED = 20;

  /**
   * A fill's error has this many times the variance that its sampling error alone would give it.
   */
  private static final double FILL_ERROR = 4;

  /**
   * One of the {@link Lines}, times a modifier.
   *
   * @param ridge its penalty, as the information in so many people
   * @param moves whether it changes with the moved columns
   * @param errorVariance for a feature that takes up the error of a fill, the variance of its
   *     coefficient over σ²; otherwise 0
   */
  record Feature(int line, Modifier modifier, double ridge, boolean moves, double errorVariance) {}

  private final StoredRows stored;
  private final int[] columns;
  private final List<Feature> features = new ArrayList<>();
  private final double[][] observed;

  Regressors(StoredRows stored, List<Variable> variables, Optional<Subgroups> subgroups) {
    this.stored = stored;
    this.columns =
        Indices.union(
            variables.stream()
                .flatMapToInt(variable -> Arrays.stream(variable.columns()))
                .toArray());
    Lines lines = stored.lines();
    int[] moved =
        Arrays.stream(columns).flatMap(j -> Arrays.stream(lines.straightPositions(j))).toArray();
    Modifier all = Modifier.none(stored.rows());
    add(new int[] {0}, all, 0, false);
    add(moved, all, SLIGHT, true);
    for (Modifier modifier : modifiers(subgroups)) {
      add(new int[] {0}, modifier, SLIGHT, false);
      add(moved, modifier, SLIGHT, true);
    }
    int[] unmoved = Indices.minus(lines.columns(), columns);
    add(positions(unmoved, lines::isCovariate), all, SLIGHT, false);
    propensities().forEach(propensity -> add(new int[] {0}, propensity, SLIGHT, false));
    int[] others = others(unmoved, moved);
    add(others, all, others.length, false);
    addFillErrors(moved);
    this.observed =
        Matrices.of(
            features.size(),
            f ->
                Vectors.times(
                    stored.line(features.get(f).line), features.get(f).modifier.values()));
  }

  private void add(int[] lines, Modifier modifier, double ridge, boolean moves) {
    Arrays.stream(lines)
        .forEach(line -> features.add(new Feature(line, modifier, ridge, moves, 0)));
  }

  private int[] positions(int[] some, IntPredicate test) {
    return Arrays.stream(some)
        .filter(test)
        .flatMap(j -> Arrays.stream(stored.lines().positions(j)))
        .toArray();
  }

  private List<Modifier> modifiers(Optional<Subgroups> subgroups) {
    List<Column> moved = stored.model().training().columns(columns);
    return Stream.concat(
            subgroups.stream()
                .flatMap(
                    groups ->
                        Modifier.ofSubgroups(groups, groups.by().observed().values()).stream()),
            Modifier.slopes(stored.rows()).stream()
                .filter(slope -> moved.stream().noneMatch(slope::isOf))
                .map(Modifier::ofSlope))
        .toList();
  }

  /**
   * The model's predictions of its covariates and forced columns, if one of those is moved. They
   * take up some of that column's variation, which the variance must allow for. An approximate
   * model has no sums for them, and on so many rows they take up little by chance.
   */
  private List<Modifier> propensities() {
    Model model = stored.model();
    if (model.coverage() < 1 || Arrays.stream(columns).noneMatch(stored.lines()::isCovariate)) {
      return List.of();
    }
    double[] people = model.representation().people();
    double[] shares = Vectors.scaled(people, 1 / Vectors.sum(people));
    return model.covariance().components().stream()
        .map(Component::term)
        .filter(PropensityTerm.class::isInstance)
        .flatMap(
            term ->
                Arrays.stream(((PropensityTerm) term).features(stored.posterior().storedInputs())))
        .map(values -> new Modifier("propensity", standardised(values, shares)))
        .toList();
  }

  private void addFillErrors(int[] moved) {
    Imputations imputations = stored.imputations();
    for (int c = 0; c < imputations.columns().length; c++) {
      Column column = stored.model().training().columns().get(imputations.columns()[c]);
      double variance = FILL_ERROR * imputations.variances()[c] / column.observedRows().length;
      if (variance > 0 && Indices.find(columns, imputations.columns()[c]) < 0) {
        Modifier missing = Modifier.ofMissing(column);
        Arrays.stream(moved)
            .forEach(line -> features.add(new Feature(line, missing, 0, false, variance)));
      }
    }
  }

  /**
   * The other columns' features that could confound the moved ones. The choice does not look at the
   * residuals, so it does not bias the estimate.
   */
  private int[] others(int[] unmoved, int[] moved) {
    Model model = stored.model();
    int[] candidates = positions(unmoved, j -> !stored.lines().isCovariate(j));
    int selected = positions(unmoved, j -> j < model.variableCount()).length;
    double[] chances = pValues(candidates, Indices.first(moved, MOST_SCREENED));
    int[] order = Ranks.order(chances);
    int passed = order.length;
    while (passed > 0 && chances[order[passed - 1]] > FALSE_DISCOVERIES * passed / order.length) {
      passed--;
    }
    int most =
        Math.min(
            Math.min(MOST_OTHERS, MOST_COEFFICIENTS / model.weights().length),
            (int) (stored.headcount() / PEOPLE_PER_OTHER));
    int[] wanted =
        IntStream.concat(
                Arrays.stream(order, 0, passed), Arrays.stream(order).filter(c -> c < selected))
            .distinct()
            .limit(most)
            .toArray();
    return Indices.take(candidates, wanted);
  }

  /**
   * For each candidate, the p-value of its largest correlation with a moved feature, by
   * Bonferroni's bound.
   */
  private double[] pValues(int[] candidates, int[] moved) {
    double[] weights = stored.model().representation().people();
    double[][] targets =
        Matrices.of(
            moved.length,
            m -> Vectors.times(weights, standardised(stored.line(moved[m]), weights)));
    double root = Math.sqrt(stored.headcount() * stored.model().coverage());
    NormalDistribution normal = NormalDistribution.of(0, 1);
    return Vectors.of(
        candidates.length,
        c -> {
          double[] correlations =
              Matrices.times(targets, standardised(stored.line(candidates[c]), weights));
          double largest = Arrays.stream(correlations).map(Math::abs).max().orElse(0);
          return 2 * Math.max(1, moved.length) * normal.survivalProbability(root * largest);
        });
  }

  private static double[] standardised(double[] values, double[] weights) {
    double[] centred = Vectors.shifted(values, -Vectors.weightedMean(values, weights));
    return Vectors.scaled(
        centred,
        1 / Math.sqrt(Vectors.dot(weights, Vectors.times(centred, centred)) + Double.MIN_NORMAL));
  }

  List<Feature> features() {
    return features;
  }

  /** The features of the stored rows as they were observed. */
  double[][] observed() {
    return observed;
  }

  /** The features of some people after a change. */
  double[][] at(Population people, Change change) {
    Map<Integer, double[]> changed = new HashMap<>();
    Rows rows = change.applied(people, false);
    for (int j : columns) {
      double[][] lines = stored.lines().at(rows, j);
      int[] positions = stored.lines().positions(j);
      IntStream.range(0, lines.length).forEach(f -> changed.put(positions[f], lines[f]));
    }
    return Matrices.of(
        observed.length,
        f -> {
          Feature feature = features.get(f);
          return feature.moves
              ? Vectors.times(
                  changed.get(feature.line),
                  Vectors.take(feature.modifier.values(), people.positions()))
              : Vectors.take(observed[f], people.positions());
        });
  }
}
