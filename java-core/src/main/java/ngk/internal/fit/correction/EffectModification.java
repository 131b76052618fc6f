package ngk.internal.fit.correction;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.SmallCholesky;
import ngk.internal.numerics.linalg.Subspace;
import ngk.internal.numerics.linalg.TwoPenaltyRidge;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.inclusion.SparseRegression;
import ngk.internal.selection.terms.PairSurface;

/**
 * Finds which columns modify one variable's effect, whether or not they were selected. It is a
 * sparse form of the R-learner of Nie and Wager (2021).
 *
 * <p>Let a be the variable's lines less their prediction from the other columns. Each row's
 * response is its working residual, plus a times the slope that the model gives that row. It is
 * regressed on a, and on a times a few basis functions of each other column, of which few are
 * expected to matter.
 */
public final class EffectModification {
  /**
   * The prior odds that a column is a modifier, summed over the columns, and the most for one
   * column. With them a probability of one half needs a little less evidence than a Bonferroni test
   * at 0.05.
   */
  private static final double TOTAL_ODDS = 2.8;

  private static final double MOST_ODDS = 0.3;

  /**
   * The share of the prior odds of an interaction that belongs to those that need a third column.
   */
  private static final double JOINT_SHARE = 0.1;

  /** The prior probability that a numeric modifier acts through its trend alone. */
  private static final double STRAIGHT = 0.7;

  /** The variable is predicted from at most this many features of the unselected columns. */
  private static final int MOST_BACKGROUND = 200;

  /**
   * The ridge that settles the slopes where a few values of the variable do not, as a share of its
   * lines' squares.
   */
  private static final double SLIGHT = 1e-6;

  private final StoredRows stored;
  private final Model model;
  private final Variable variable;
  private final int[] columns;
  private final int[] lines;

  /** The positions among {@link #lines} of those that are not U-shaped. */
  private final int[] straight;

  /** For each value at which the model was evaluated, the variable's lines. */
  private final double[][] atValues;

  private final List<List<SparseRegression.Shape>> blocks;

  /**
   * For each predictor, the whitened residuals, and the whitened part of the response that the
   * model's slopes add.
   */
  private final double[][] residuals;

  private final double[][] ofSlopes;

  /**
   * {@code predicted} holds the reported predictors of the stored rows under each of a few changes
   * of the variable.
   */
  public EffectModification(
      StoredRows stored, Variable variable, List<Change> changes, List<double[][]> predicted) {
    this.stored = stored;
    this.model = stored.model();
    this.variable = variable;
    Lines all = stored.lines();
    this.columns = Indices.minus(all.columns(), variable.columns());
    this.lines =
        Arrays.stream(variable.columns()).flatMap(j -> Arrays.stream(all.positions(j))).toArray();
    this.straight =
        Arrays.stream(variable.columns())
            .flatMap(j -> Arrays.stream(all.straightPositions(j)))
            .map(line -> Indices.find(lines, line))
            .toArray();
    this.atValues = Matrices.of(changes.size(), c -> linesUnder(changes.get(c)));
    double[][] unexplained = unexplainedLines();
    WorkingRows working = WorkingRows.of(stored);
    int predictors = working.residuals().length;
    List<Subspace> ofMainEffect =
        IntStream.range(0, predictors)
            .mapToObj(
                k ->
                    Subspace.spannedBy(
                        working.whiten(
                            k,
                            Matrices.stack(unexplained, Vectors.filled(unexplained[0].length, 1)))))
            .toList();
    BiFunction<Integer, double[][], double[][]> beyondMainEffect =
        (k, vectors) ->
            Arrays.stream(working.whiten(k, vectors))
                .map(ofMainEffect.get(k)::residual)
                .toArray(double[][]::new);
    this.residuals =
        Matrices.of(
            predictors, k -> beyondMainEffect.apply(k, new double[][] {working.residuals()[k]})[0]);
    this.ofSlopes =
        Matrices.of(
            predictors,
            k ->
                beyondMainEffect
                    .apply(
                        k,
                        new double[][] {
                          slopePart(
                              unexplained, Matrices.of(changes.size(), c -> predicted.get(c)[k]))
                        })[0]);
    this.blocks =
        stored
            .posterior()
            .workers()
            .map(
                columns.length,
                c -> {
                  List<double[][]> shapes =
                      products(unexplained, bases(columns[c], stored.posterior().storedInputs()));
                  return IntStream.range(0, shapes.size())
                      .mapToObj(
                          s -> {
                            List<double[][]> features =
                                IntStream.range(0, predictors)
                                    .mapToObj(k -> beyondMainEffect.apply(k, shapes.get(s)))
                                    .toList();
                            return new SparseRegression.Shape(
                                shapes.size() == 1 ? 1 : s == 0 ? STRAIGHT : 1 - STRAIGHT,
                                features,
                                dispersion(features.get(0)[0]));
                          })
                      .toList();
                });
  }

  /** The people's mean of the variable's lines under a change. */
  private double[] linesUnder(Change change) {
    Population few = stored.typical(16);
    Rows rows = change.applied(few, false);
    return Arrays.stream(variable.columns())
        .boxed()
        .flatMap(j -> Arrays.stream(stored.lines().at(rows, j)))
        .mapToDouble(few::mean)
        .toArray();
  }

  /** The variable's lines, less their ridge predictions from the lines of the other columns. */
  private double[][] unexplainedLines() {
    double[][] required =
        centredLines(
            Arrays.stream(columns).filter(j -> j < model.requiredCount()), Integer.MAX_VALUE);
    double[][] background =
        centredLines(
            Arrays.stream(columns).filter(j -> j >= model.requiredCount()), MOST_BACKGROUND);
    double[][] others = Matrices.stack(required, background);
    return Matrices.of(
        lines.length,
        l -> {
          double[] line = Vectors.centred(stored.line(lines[l]));
          double[][] found =
              others.length == 0
                  ? others
                  : new TwoPenaltyRidge(
                          required, background, new double[][] {line}, stored.posterior().workers())
                      .coefficients();
          return found.length == 0
              ? line
              : Vectors.plus(line, -1, Matrices.combine(others, found[0], line.length));
        });
  }

  private double[][] centredLines(IntStream some, int most) {
    return some.flatMap(j -> Arrays.stream(stored.lines().positions(j)))
        .limit(most)
        .mapToObj(line -> Vectors.centred(stored.line(line)))
        .toArray(double[][]::new);
  }

  /**
   * Each row's slopes in the lines, by least squares on its predictions at the few values, times
   * its unexplained lines.
   */
  private double[] slopePart(double[][] unexplained, double[][] predicted) {
    double[][] design =
        Matrices.of(
            lines.length, l -> Vectors.centred(Vectors.of(atValues.length, c -> atValues[c][l])));
    double ridge = SLIGHT * Vectors.sum(Matrices.rowSquares(design)) + 1e-12;
    SmallCholesky gram =
        SmallCholesky.of(
            Matrices.of(
                lines.length,
                l ->
                    Vectors.of(
                        lines.length,
                        m -> Vectors.dot(design[l], design[m]) + (l == m ? ridge : 0))));
    double[] part = new double[predicted[0].length];
    for (int c = 0; c < predicted.length; c++) {
      int value = c;
      double[] weights = gram.solve(Vectors.of(lines.length, l -> design[l][value]));
      Vectors.addScaled(
          part,
          1,
          Vectors.times(predicted[c], Matrices.combine(unexplained, weights, part.length)));
    }
    return part;
  }

  /**
   * A column's basis functions in some rows: those of its straight shape, and of its curved one if
   * it can bend.
   */
  private List<double[][]> bases(int column, Inputs rows) {
    double[][] trend = PairSurface.waves(column, false, rows);
    double[][] waves = PairSurface.waves(column, true, rows);
    return waves.length > trend.length || lines.length > straight.length
        ? List.of(trend, waves)
        : List.<double[][]>of(trend);
  }

  /** The features of each shape. The straight one leaves out the variable's U-shaped line. */
  private List<double[][]> products(double[][] ofLines, List<double[][]> bases) {
    return IntStream.range(0, bases.size())
        .mapToObj(
            s ->
                Arrays.stream(s == 0 ? straight : Indices.range(0, lines.length))
                    .boxed()
                    .flatMap(l -> Arrays.stream(Matrices.eachTimes(bases.get(s), ofLines[l])))
                    .toArray(double[][]::new))
        .toList();
  }

  /**
   * The model's dispersion, or in a survey more, if the design-based variance of a feature's score
   * is larger.
   */
  private double dispersion(double[] feature) {
    double ofModel = model.sigma() * model.sigma() + Double.MIN_NORMAL;
    return model.survey().any()
        ? Math.max(
            ofModel,
            model.survey().variance(Vectors.times(feature, residuals[0]), 1)
                / (Vectors.sumOfSquares(feature) + Double.MIN_NORMAL))
        : ofModel;
  }

  /** The regression, with a share of the model's own slopes in its response. */
  private SparseRegression regression(double share) {
    return new SparseRegression(
        blocks,
        Matrices.plus(residuals, share, ofSlopes),
        Math.min(MOST_ODDS, TOTAL_ODDS / columns.length),
        stored.posterior().workers());
  }

  /** The model's columns that were examined. */
  public int[] columns() {
    return columns;
  }

  /**
   * The probability that each of the {@link #columns} modifies the effect. The regression sees one
   * modifier at a time. Columns that modify an effect only together show in the fit's probability
   * that they matter and interact with the variable, so the larger of the two is taken.
   */
  public double[] probabilities() {
    double[] alone = regression(1).probabilities();
    return Vectors.of(
        alone.length,
        c -> {
          double pair = stored.shapes().partner(variable, columns[c]);
          return Math.max(alone[c], JOINT_SHARE * pair / (JOINT_SHARE * pair + 1 - pair));
        });
  }

  /**
   * For each predictor, how far the effect of the first change against the second lies above the
   * people's mean in some rows, beyond the share {@code kept} of what the model itself says of
   * that.
   */
  public List<SparseRegression.Estimate> departures(Rows rows, double kept) {
    SparseRegression regression = regression(1 - kept);
    Inputs training = stored.posterior().storedInputs();
    Inputs inputs = training.at(stored.posterior().filled(rows).columns(), rows.count());
    Population people = Population.of(model);
    double[][] moves =
        Matrices.of(
            lines.length, l -> Vectors.filled(rows.count(), atValues[0][l] - atValues[1][l]));
    IntFunction<List<double[][]>> features =
        c -> {
          List<double[][]> here = bases(columns[c], inputs);
          List<double[][]> there = bases(columns[c], training);
          return products(
              moves,
              IntStream.range(0, here.size())
                  .mapToObj(
                      s ->
                          Matrices.of(
                              here.get(s).length,
                              f ->
                                  Vectors.shifted(
                                      here.get(s)[f],
                                      -people.mean(
                                          Vectors.take(there.get(s)[f], people.positions())))))
                  .toList());
        };
    return IntStream.range(0, residuals.length)
        .mapToObj(k -> regression.at(features, k, rows.count()))
        .toList();
  }
}
