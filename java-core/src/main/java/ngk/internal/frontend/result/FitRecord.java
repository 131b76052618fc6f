package ngk.internal.frontend.result;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.io.Flat;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.search.Shapes;

/**
 * All that an NGK fit found. A flat part's fields have no prefix at the bridge or in a file.
 *
 * @param model what {@link ModelFields} wrote
 */
public record FitRecord(
    @Flat Basics basics,
    @Flat Outcome outcome,
    @Flat Columns columns,
    @Flat Garrote garrote,
    @Flat Posterior posterior,
    @Flat Smoother smoother,
    Covariates covariates,
    @Flat Dependent dependent,
    Optional<RowWeights> weighting,
    List<String> notes,
    Store model) {
  /** The first model format that holds every row's weight, and counts events as observations. */
  static final int FORMAT_WITH_WEIGHTS = 4;

  /**
   * The number of events, each counted by its row's frequency; none unless the response is a time.
   */
  public Optional<Double> events() {
    return outcome
        .eventCount()
        .map(rows -> weighting.flatMap(RowWeights::observations).orElse((double) rows));
  }

  /**
   * The observations less the model's degrees of freedom. For times, only events are observations.
   */
  public double residualDf() {
    return events()
        .filter(events -> basics.version() >= FORMAT_WITH_WEIGHTS)
        .map(events -> Math.max(1, events - basics.logLikDf()))
        .orElseGet(() -> model.number("residual_df"));
  }

  /**
   * The response and its family.
   *
   * @param description the family in words
   * @param power the power of the mean in the variance function of the Tweedie family
   * @param eventCount for times, how many of the fitted rows ended in an event
   * @param matched whether the rows are matched sets of cases and controls
   */
  public record Outcome(
      String family,
      Optional<String> description,
      List<String> classes,
      Optional<Double> dispersion,
      Optional<Double> power,
      Optional<Double> quantile,
      Optional<Integer> eventCount,
      boolean matched,
      Optional<String> responseName) {}

  /**
   * What became of the columns, beyond being selected.
   *
   * @param candidates how many columns were left after screening
   * @param optional the columns that prediction reads if they are given, and otherwise takes as
   *     unknown
   * @param noiseColumns the columns that change the noise variance
   * @param dropped the columns that could not be used, each with its entry in {@code
   *     droppedReasons}
   */
  public record Columns(
      int candidates,
      int[] missingCounts,
      List<String> optional,
      List<String> noiseColumns,
      List<String> dropped,
      List<String> droppedReasons) {}

  /**
   * The selection in the paper's terms, which both methods report.
   *
   * @param scales one for each column
   * @param importance for each selected variable, how much the score worsens without it
   */
  public record Garrote(
      String method,
      String criterion,
      double[] scales,
      double rho,
      double lambda0,
      double[] importance,
      Rejected rejected,
      Groups groups,
      Path path) {}

  /**
   * What only the default method reports.
   *
   * @param effects the default contrasts of the most important variables, which the summary shows
   */
  public record Posterior(
      @Flat Optional<Probabilities> probabilities,
      Optional<ContrastRecord> effects,
      Optional<Shapes> shapes,
      Optional<Double> backgroundShare) {
    public static final Posterior NONE =
        new Posterior(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
  }

  /**
   * The final kernel machine.
   *
   * @param loo like {@code fitted}, but each row from a fit without it; none for an approximate fit
   */
  public record Smoother(
      String kernel, boolean approximate, double df, double looR2, double[] loo) {}

  public Probabilities requireProbabilities() {
    return posterior.probabilities.orElseThrow(
        () ->
            Checks.bad(
                "This fit has no inclusion probabilities. Fit it again with the default method, or look at its importance."));
  }

  /**
   * The posterior probabilities of the default method.
   *
   * @param inclusion for each column, the probability that it matters; 1 for a covariate
   * @param inclusionError the largest Monte Carlo standard error of an inclusion probability
   */
  public record Probabilities(
      double[] inclusion,
      double inclusionError,
      double expectedFalse,
      CredibleSets credibleSets,
      GroupInclusion groupInclusion) {}

  /** Sets of columns of which at least one matters, end to end and each with its best first. */
  public record CredibleSets(int[] sizes, List<String> columns, double[] probabilities) {
    public List<List<String>> members() {
      return Lists.split(columns, sizes);
    }
  }

  /** For each of the user's groups, the probability that some column of it matters. */
  public record GroupInclusion(List<String> names, double[] probabilities) {}

  /**
   * The correlation of the serial noise of two rows that are the usual gap in time apart.
   *
   * @param within the grouping within whose levels time runs, if there were several to choose from
   */
  public record SerialGap(double length, double correlation, Optional<String> within) {}

  /**
   * How the rows depend on one another.
   *
   * @param subjectSd the standard deviation of the first grouping's intercepts, which are the
   *     {@code subjectEffects}
   * @param serialCorrelation the correlation of the noise of two rows one unit of time apart
   * @param spatialRange the distance at which the correlation of spatial noise falls to 1/e
   * @param spatialSd the standard deviation of spatial noise
   */
  public record Dependent(
      Optional<Double> subjectSd,
      Optional<SubjectEffects> subjectEffects,
      Optional<Spreads> randomEffects,
      Optional<Double> serialCorrelation,
      Optional<SerialGap> serialGap,
      Optional<Double> spatialRange,
      Optional<Double> spatialSd) {
    /** The random effects, which in format 2 are the subjects' intercepts alone. */
    public Spreads spreads() {
      int count = subjectSd.isPresent() ? 1 : 0;
      return randomEffects.orElseGet(
          () ->
              new Spreads(
                  Collections.nCopies(count, "subject"),
                  Collections.nCopies(count, "(Intercept)"),
                  Vectors.filled(count, subjectSd.orElse(0.0)),
                  Vectors.filled(count, 1)));
    }
  }

  /**
   * The standard deviation of each random effect, and its correlation with its group's intercept.
   */
  public record Spreads(
      List<String> groups, List<String> terms, double[] sds, double[] correlations) {}

  /** The random intercepts; {@code values} is subjects by predictors. */
  public record SubjectEffects(List<String> labels, double[] values) {}

  /**
   * How the weights were read.
   *
   * @param mean the mean of the positive weights, which is the weight of the model's average row
   * @param observations for frequencies, their sum; for times, that of the rows with an event
   * @param byRow each row's weight times its trials or exposure, unless all of those are 1
   */
  public record RowWeights(
      String type, double mean, Optional<Double> observations, Optional<double[]> byRow) {}

  /** The nearest rejected variables, and how much the score worsens with each. */
  public record Rejected(List<String> names, double[] loss) {}

  /** The terms that enter linearly. */
  public record Covariates(List<String> names, double[] estimates, double[] standardErrors) {}

  /** The selected groups, with their selected columns end to end. */
  public record Groups(List<String> names, double[] weights, int[] sizes, List<String> columns) {
    public List<List<String>> members() {
      return Lists.split(columns, sizes);
    }
  }

  /** The garrote's path; {@code scales} is points by columns. */
  public record Path(
      double[] lambdas,
      double[] scales,
      double[] bic,
      double[] df,
      double[] rss,
      double[] criterion,
      boolean[] converged,
      int[] iterations,
      double[] gap,
      int chosen,
      double lambda0) {}
}
