package ngk.internal.fit.posterior;

import java.util.List;
import java.util.Optional;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.SurveyDesign;
import ngk.internal.model.dependence.DependenceParameter;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Design;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.RampTerm;
import ngk.internal.model.local.SpatialField;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * All that prediction needs, as plain data.
 *
 * @param noise the noise model, which holds the family and the weights of the stored rows
 * @param training the stored rows: the selected variables, the covariates, then the background
 * @param representation how the stored rows represent all rows
 * @param covariance the prior covariance, with the selected variables numbered from 0
 * @param inducingRows the positions of the inducing rows; none for an exact fit
 * @param weights the weights of the {@link Expansion}
 * @param fixedEffects for each predictor: the intercept, then the standardised covariate terms
 * @param averagedAround if predictions average over the posterior, the η of the training rows at
 *     which its curvature was taken; otherwise none
 * @param randomEffects the estimated effects of each grouping of {@code training}
 * @param fences the outlier bounds of each column of {@code training}
 * @param detail the local detail that is added to f, if the fit has any
 * @param field the spatial noise, if the rows had coordinates
 * @param limits the least and the greatest η, without its offset, that a prediction may have; none
 *     if there are no limits
 * @param byPaper whether the paper's method made the model
 */
public record Model(
    NoiseModel noise,
    Kernel kernel,
    Dataset training,
    Representation representation,
    int variableCount,
    Background background,
    Covariance covariance,
    int[] inducingRows,
    double[][] weights,
    double[][] fixedEffects,
    double[][] averagedAround,
    double residualDf,
    List<RandomEffects> randomEffects,
    List<Fence> fences,
    Optional<StoredDetail> detail,
    Optional<SpatialField> field,
    double[] limits,
    boolean needsOffset,
    boolean byPaper) {
  /** From this many degrees of freedom, Student's t is the normal distribution to eight figures. */
  private static final double NORMAL_DF = 1e9;

  public Model with(Representation other) {
    return new Model(
        noise,
        kernel,
        training,
        other,
        variableCount,
        background,
        covariance,
        inducingRows,
        weights,
        fixedEffects,
        averagedAround,
        residualDf,
        randomEffects,
        fences,
        detail,
        field,
        limits,
        needsOffset,
        byPaper);
  }

  /** The share of the distinct rows that are stored rows. */
  public double coverage() {
    return representation.coverage();
  }

  /** Whether the model has only covariates, like a generalised linear or mixed model. */
  public boolean isClassical() {
    return covariance.components().isEmpty();
  }

  /** The stored rows, with the weights and counts of all the rows that they represent. */
  public Dataset represented() {
    return training
        .withWeights(Vectors.times(training.weights(), representation.rows()))
        .withCounts(Vectors.times(training.counts(), representation.rows()));
  }

  /**
   * The parameters of the dependence between the {@link #represented} rows. The variance of a
   * grouping's effects is multiplied by the share of its levels that is kept. Stored places cover
   * the whole area, so spatial noise keeps its variance.
   */
  public double[] representedDependence() {
    Dependence dependence = training.dependence();
    double[] kept =
        dependence.groupings().stream()
            .mapToDouble(
                grouping ->
                    coverage() < 1
                        ? grouping.levelsPresent() / (double) grouping.labels().size()
                        : 1)
            .toArray();
    return DependenceParameter.scaled(
        dependence,
        covariance.dependence(),
        Vectors.append(kept, dependence.spatial() ? 1 : coverage()));
  }

  /** How the stored rows were sampled, if they are a survey. */
  public SurveyDesign survey() {
    return training.dependence().survey();
  }

  public Family family() {
    return noise.family();
  }

  /** The root of the dispersion, for a row of average weight. */
  public double sigma() {
    return noise.sigma();
  }

  /** Whether the predictor is the mean itself, and no logarithm or logit. */
  public boolean hasIdentityLink() {
    // No other link leaves a predictor of 2 as it is.
    return family().means(Matrices.of(weights.length, k -> new double[] {2}))[0][0] == 2;
  }

  public List<Column> variables() {
    return training.columns().subList(0, variableCount);
  }

  public Design design() {
    return new Design(
        training.columns().subList(variableCount, requiredCount()), training.rowCount());
  }

  /** How many of the training columns, from the first, new rows must have. */
  public int requiredCount() {
    return training.columns().size() - background.size();
  }

  /** About how many multiplications f takes in one row. */
  public double cost() {
    return weights[0].length * (30.0 + variableCount + background.size())
        + detail.map(stored -> stored.detail().process().cost()).orElse(0.0);
  }

  /** Some rows' η, brought within the model's limits. */
  public double[][] limited(double[][] eta, double[] offset) {
    return limits.length == 0
        ? eta
        : Matrices.of(
            eta.length,
            k ->
                Vectors.of(
                    offset.length,
                    i -> Vectors.clamp(eta[k][i], offset[i] + limits[0], offset[i] + limits[1])));
  }

  /** 1 if a column's effect may only rise, −1 if it may only fall, and otherwise 0. */
  public int sign(int column) {
    return covariance.components().stream()
        .mapToInt(
            component ->
                component.term() instanceof RampTerm ramps && ramps.column() == column
                    ? ramps.sign()
                    : 0)
        .sum();
  }

  public boolean averages() {
    return averagedAround.length > 0;
  }

  /**
   * The critical value of a two-sided confidence interval that concerns no column in particular.
   */
  public double criticalValue(double level) {
    return criticalValue(level, degreesOfFreedom(List.of()));
  }

  /**
   * The critical value of a two-sided interval, from Student's t or for infinite df the normal
   * distribution.
   */
  public static double criticalValue(double level, double df) {
    double tail = (1 - level) / 2;
    return df < NORMAL_DF
        ? TDistribution.of(Math.max(df, 1)).inverseSurvivalProbability(tail)
        : NormalDistribution.of(0, 1).inverseSurvivalProbability(tail);
  }

  /**
   * The degrees of freedom for the effect of some columns. If a column describes a grouping's
   * levels, or its slope varies between them, the number of levels sets the degrees of freedom, as
   * in nlme. A survey has those of its design.
   *
   * @param columns positions among the training columns
   */
  public double degreesOfFreedom(List<Integer> columns) {
    if (survey().any()) {
      return survey().degreesOfFreedom();
    }
    double df = family().dispersionRule().degreesOfFreedom(residualDf);
    for (Grouping grouping : training.dependence().groupings()) {
      if (training.columns(columns.stream().mapToInt(j -> j).toArray()).stream()
          .anyMatch(column -> grouping.isDescribedBy(column) || grouping.hasSlope(column))) {
        long described =
            training.columns().subList(0, requiredCount()).stream()
                .filter(grouping::isDescribedBy)
                .map(Column::name)
                .distinct()
                .count();
        df = Math.min(df, Math.max(2, grouping.labels().size() - 1.0 - described));
      }
    }
    return df;
  }
}
