package ngk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.calls.ContrastCall;
import ngk.internal.frontend.calls.DrawsCall;
import ngk.internal.frontend.calls.EffectCall;
import ngk.internal.frontend.calls.FitPlotCall;
import ngk.internal.frontend.calls.LimitsCall;
import ngk.internal.frontend.calls.ModifierCalls;
import ngk.internal.frontend.calls.PredictCall;
import ngk.internal.frontend.calls.SummaryCalls;
import ngk.internal.frontend.calls.ValidateCall;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.plot.Figure;
import ngk.internal.frontend.report.FitReport;
import ngk.internal.frontend.report.HtmlReport;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.InteractionRecord;
import ngk.internal.frontend.result.PearsonResiduals;
import ngk.internal.frontend.result.SensitivityRecord;
import ngk.internal.numerics.linalg.Matrices;

/** A fitted nonnegative garrote on a kernel machine. */
public final class Fit extends FittedModel {
  private final FitRecord result;
  final LoadedFit loaded;

  Fit(FitRecord result) {
    this(Records.write(result), result);
  }

  Fit(Store fields, FitRecord result) {
    super(fields, result.basics());
    this.result = result;
    this.loaded = new LoadedFit(result);
  }

  /** Reads a file that {@link #save} wrote, in any of the three languages. */
  public static Fit load(Path file) {
    if (Ngk.load(file) instanceof Fit fit) {
      return fit;
    }
    throw Checks.bad("'%s' holds a COSSO or lasso model. Read it with Ngk.load.", file);
  }

  /** Returns the name of the response's family. */
  public String family() {
    return result.outcome().family();
  }

  /**
   * Returns whether there are inclusion probabilities. The paper's method and format 1 have none.
   */
  public boolean hasInclusion() {
    return result.posterior().probabilities().isPresent();
  }

  private FitRecord.Probabilities probabilities() {
    return result.requireProbabilities();
  }

  /** Returns, for each input column, the probability that it matters; 1 for a covariate. */
  public double[] inclusion() {
    return probabilities().inclusion().clone();
  }

  /** Returns the largest Monte Carlo standard error in {@link #inclusion}. */
  public double inclusionError() {
    return probabilities().inclusionError();
  }

  /** Returns the expected number of selected variables that do not matter. */
  public double expectedFalse() {
    return probabilities().expectedFalse();
  }

  /** Returns sets of columns of which at least one matters, each with its likeliest first. */
  public List<List<String>> credibleSets() {
    return List.copyOf(probabilities().credibleSets().members());
  }

  /**
   * Returns, for each of the {@link #credibleSets}, the probability that at least one of its
   * columns matters.
   */
  public double[] credibleSetProbabilities() {
    return probabilities().credibleSets().probabilities().clone();
  }

  /** Returns, for each of the options' groups, the probability that some column of it matters. */
  public Map<String, Double> groupInclusion() {
    FitRecord.GroupInclusion groups = probabilities().groupInclusion();
    return Lists.byName(groups.names(), groups.probabilities());
  }

  /** Returns the share of the explained variance that comes from columns that were not selected. */
  public double backgroundShare() {
    return result.posterior().backgroundShare().orElse(0.0);
  }

  /** Returns the unselected columns that predictions use if new rows have them. */
  public List<String> backgroundColumns() {
    return result.columns().optional();
  }

  /** Returns why each column that the option {@code unusable} left out could not be used. */
  public Map<String, String> dropped() {
    Map<String, String> reasons = new LinkedHashMap<>();
    result
        .columns()
        .dropped()
        .forEach(name -> reasons.put(name, result.columns().droppedReasons().get(reasons.size())));
    return Collections.unmodifiableMap(reasons);
  }

  /** Returns the columns that change the noise variance of a numeric response. */
  public List<String> noiseColumns() {
    return result.columns().noiseColumns();
  }

  /** Returns the standard deviation of the subjects' random intercepts. */
  public double subjectSd() {
    return result.dependent().subjectSd().orElseThrow(Fit::noSubjects);
  }

  /**
   * Returns each subject's intercept: one number, or for the multinomial family one for each class.
   */
  public Map<String, double[]> subjectEffects() {
    FitRecord.SubjectEffects effects =
        result.dependent().subjectEffects().orElseThrow(Fit::noSubjects);
    double[][] values = Matrices.split(effects.values(), effects.labels().size());
    Map<String, double[]> bySubject = new LinkedHashMap<>();
    effects.labels().forEach(label -> bySubject.put(label, values[bySubject.size()]));
    return bySubject;
  }

  /** Returns the standard deviation of each random intercept and slope; none without groupings. */
  public List<RandomEffect> randomEffects() {
    FitRecord.Spreads all = result.dependent().spreads();
    return IntStream.range(0, all.sds().length)
        .mapToObj(e -> new RandomEffect(all.groups().get(e), all.terms().get(e), all.sds()[e]))
        .toList();
  }

  /** Returns the correlation of the noise of two rows that are one unit of time apart. */
  public double serialCorrelation() {
    return result
        .dependent()
        .serialCorrelation()
        .orElseThrow(
            () ->
                Checks.bad(
                    "This fit has no serial noise. Give the times with Data.Builder.serial."));
  }

  /**
   * Returns the distance at which the correlation of spatial noise falls to 1/e. For degrees it is
   * in kilometres.
   */
  public double spatialRange() {
    return result
        .dependent()
        .spatialRange()
        .orElseThrow(
            () ->
                Checks.bad(
                    "This fit has no spatial noise. Give the places with Data.Builder.coordinates."));
  }

  private static IllegalArgumentException noSubjects() {
    return Checks.bad("This fit has no subjects. Give them with Data.Builder.subject.");
  }

  /**
   * Returns the factor by which the variance of counts, amounts or trials exceeds their variance
   * function, or the negative binomial's θ.
   */
  public double dispersion() {
    return result
        .outcome()
        .dispersion()
        .orElseThrow(
            () -> Checks.bad("A %s fit has no dispersion; only counts have. Use sigma.", family()));
  }

  /** Returns the number of missing cells in each input column. */
  public int[] missingCounts() {
    return Arrays.copyOf(result.columns().missingCounts(), names().size());
  }

  /**
   * Returns {@link #fitted} with each row predicted without itself; none for an {@link
   * #approximate} fit or a model of format 1.
   */
  public double[] loo() {
    return result.smoother().loo().clone();
  }

  /** Returns the scale ξ of each input column, for columns with sum of squares 1. */
  public double[] scales() {
    return result.garrote().scales().clone();
  }

  /** Returns ρ, the common scale from which the path starts. */
  public double rho() {
    return result.garrote().rho();
  }

  /** Returns λ0, the ridge of the final model. */
  public double lambda0() {
    return result.garrote().lambda0();
  }

  /** Returns the garrote's solutions along λ. */
  public ScalePath path() {
    return new ScalePath(result.garrote().path());
  }

  /** Returns the effective degrees of freedom. */
  public double df() {
    return result.smoother().df();
  }

  /**
   * Returns the leave-one-out R², or for other families than the Gaussian the share of deviance
   * explained.
   */
  public double looR2() {
    return result.smoother().looR2();
  }

  /** Returns whether the fit used the approximation for many rows. */
  public boolean approximate() {
    return result.smoother().approximate();
  }

  /** Returns the class labels, or none for a numeric response. */
  public List<String> classes() {
    return result.outcome().classes();
  }

  /** Returns, for each selected variable, how much the score worsens without it. */
  public Map<String, Double> importance() {
    return Lists.byName(selected(), result.garrote().importance());
  }

  /** Returns the nearest rejected variables, and how much the score worsens with each. */
  public Map<String, Double> rejected() {
    return Lists.byName(result.garrote().rejected().names(), result.garrote().rejected().loss());
  }

  /** Returns the coefficient of each covariate term, in the user's units. */
  public Map<String, Double> coefficients() {
    return Lists.byName(result.covariates().names(), result.covariates().estimates());
  }

  /** Returns the standard error of each of {@link #coefficients}. */
  public Map<String, Double> coefficientErrors() {
    return Lists.byName(result.covariates().names(), result.covariates().standardErrors());
  }

  /** Returns the lower and upper limit of each of {@link #coefficients}, at the options' level. */
  public Map<String, List<Double>> coefficientLimits(Options options) {
    return LimitsCall.run(loaded, options.request(Operation.EFFECT));
  }

  /**
   * {@inheritDoc} For times they are counted from the events, except in a model of an earlier
   * format, which keeps the value that it had.
   */
  @Override
  public double residualDf() {
    return result.residualDf();
  }

  /**
   * Returns the {@link #residuals} over the standard deviation that each row's fitted mean and
   * weight imply, at a dispersion of 1. Times and quantiles have none.
   */
  public double[] pearsonResiduals() {
    return PearsonResiduals.of(result, loaded.model().family());
  }

  /** Returns the selected groups, each with its selected columns. */
  public Map<String, List<String>> selectedGroups() {
    List<List<String>> members = result.garrote().groups().members();
    Map<String, List<String>> groups = new LinkedHashMap<>();
    result.garrote().groups().names().forEach(name -> groups.put(name, members.get(groups.size())));
    return Collections.unmodifiableMap(groups);
  }

  /**
   * Returns predictions, with standard errors and intervals if the options set {@code interval}.
   * They also take {@code level}, and for the family {@code cox}, {@code times}.
   */
  @Override
  public Prediction predict(Data data, Options options) {
    return new Prediction(PredictCall.run(loaded, data.frame, options.request(Operation.PREDICT)));
  }

  /** Returns the probability of each of the {@link #classes}, rows by classes. */
  public double[][] predictProbabilities(Data data) {
    Checks.require(
        loaded.model().training().response().isLabels(),
        "A %s fit has no classes. Use predict.",
        family());
    Prediction prediction = predict(data, Options.defaults());
    double[] means = prediction.mean();
    return prediction.width() > 1
        ? Matrices.split(means, data.rowCount())
        : Matrices.of(means.length, i -> new double[] {1 - means[i], means[i]});
  }

  /** Returns the probability of no event yet, rows by times. */
  public double[][] predictSurvival(Data data, double... times) {
    return predict(data, Options.defaults().times(times)).survival();
  }

  /** Returns the probability of having ended in each cause, rows by times by {@link #classes}. */
  public double[][][] predictIncidence(Data data, double... times) {
    return predict(data, Options.defaults().times(times)).incidence();
  }

  /** Returns the partial dependence on a column, with a 95% band. */
  public Effect effect(String variable) {
    return effect(List.of(variable), Options.defaults());
  }

  /**
   * Returns the partial dependence on one column, selected or not, with a band, or the surface over
   * two. The options take {@code level}, {@code points}, and for the family {@code cox}, {@code
   * times} or {@code survival}.
   */
  public Effect effect(List<String> variables, Options options) {
    return new Effect(EffectCall.run(loaded, variables, options.request(Operation.EFFECT)));
  }

  /** Returns the pairs of selected variables, those that interact most first. */
  public List<Interaction> interactions() {
    return interactions(Options.defaults());
  }

  /** Returns {@link #interactions()}, with the {@code level} of the options. */
  public List<Interaction> interactions(Options options) {
    InteractionRecord pairs =
        SummaryCalls.interactions(loaded, options.request(Operation.INTERACTIONS));
    return IntStream.range(0, pairs.first().size())
        .mapToObj(
            p ->
                new Interaction(
                    pairs.first().get(p),
                    pairs.second().get(p),
                    pairs.strength()[p],
                    pairs.probability().map(all -> all[p]).orElse(Double.NaN),
                    pairs.lower()[p],
                    pairs.upper()[p]))
        .toList();
  }

  /**
   * Returns the effect of each named column, selected or not: its upper against its lower quartile,
   * or each level against the first. Without names it returns the effect of each selected variable
   * and covariate.
   */
  public Contrasts contrast(String... variables) {
    return contrast(List.of(variables), Options.defaults());
  }

  /**
   * Returns {@link #contrast(String...)} with the options {@code at}, {@code reference}, {@code
   * by}, {@code scale}, {@code times}, {@code quantiles}, {@code population} and {@code level}. The
   * columns of each of the options' {@code groups} move together, and so do the columns that have
   * values if nothing is named.
   */
  public Contrasts contrast(List<String> variables, Options options) {
    return new Contrasts(ContrastCall.run(loaded, variables, options.request(Operation.CONTRAST)));
  }

  /**
   * Returns a variable's effect in each training row that the model holds. The options take {@code
   * at}, {@code reference}, {@code scale}, {@code times} and {@code level}, as for a contrast.
   */
  public RowEffects rowEffects(String variable, Options options) {
    return new RowEffects(
        ModifierCalls.rowEffects(
            loaded, variable, Optional.empty(), options.request(Operation.ROW_EFFECTS)));
  }

  /** Returns {@link #rowEffects(String, Options)} in some other rows. */
  public RowEffects rowEffects(String variable, Data data, Options options) {
    return new RowEffects(
        ModifierCalls.rowEffects(
            loaded, variable, Optional.of(data.frame), options.request(Operation.ROW_EFFECTS)));
  }

  /**
   * Returns each other column's probability of modifying a variable's effect on the scale of the
   * link.
   */
  public Modifiers modifiers(String variable) {
    return modifiers(variable, Options.defaults());
  }

  /** Returns {@link #modifiers(String)}, with the threads and progress of the options. */
  public Modifiers modifiers(String variable, Options options) {
    return new Modifiers(
        ModifierCalls.modifiers(loaded, variable, options.request(Operation.MODIFIERS)));
  }

  /** Returns each variable's Shapley contribution to each row's prediction. */
  public Explanation explain(Data data) {
    return explain(data, Options.defaults());
  }

  /** Returns {@link #explain(Data)}, with the option {@code pooled}. */
  public Explanation explain(Data data, Options options) {
    return new Explanation(
        SummaryCalls.explain(loaded, data.frame, options.request(Operation.EXPLAIN)));
  }

  /**
   * Judges this fit on new rows with their response. With the option {@code cv}, it repeats the
   * whole fit on those rows in that many folds instead. The options also take {@code level}, {@code
   * seed}, and one of {@code times}.
   */
  public Validation validate(Data data, Options options) {
    return new Validation(
        ValidateCall.run(loaded, data.frame, options.request(Operation.VALIDATE)));
  }

  /** Returns the Sobol indices with 95% intervals, the largest total first. */
  public List<Sensitivity> sensitivity() {
    return sensitivity(Options.defaults());
  }

  /** Returns {@link #sensitivity()}, with the {@code level} of the options. */
  public List<Sensitivity> sensitivity(Options options) {
    SensitivityRecord shares =
        SummaryCalls.sensitivity(loaded, options.request(Operation.SENSITIVITY));
    return IntStream.range(0, shares.variables().size())
        .mapToObj(
            j ->
                new Sensitivity(
                    shares.variables().get(j),
                    shares.firstOrder()[j],
                    shares.firstOrderLower()[j],
                    shares.firstOrderUpper()[j],
                    shares.total()[j],
                    shares.totalLower()[j],
                    shares.totalUpper()[j]))
        .toList();
  }

  /**
   * Returns {@link #sensitivity(Options)} as named arrays. They also hold the {@code scale} of the
   * function, and the variables that were taken to be {@code uniform}.
   */
  public Fields sensitivityFields(Options options) {
    return Fields.of(SummaryCalls.sensitivity(loaded, options.request(Operation.SENSITIVITY)));
  }

  /**
   * Returns joint posterior draws at some rows. The options take {@code n}, {@code seed} and {@code
   * scale}. With {@code times} they are draws of survival, or with competing causes of each one's
   * incidence.
   */
  public PosteriorDraws draws(Data data, Options options) {
    return new PosteriorDraws(DrawsCall.run(loaded, data.frame, options.request(Operation.DRAWS)));
  }

  /**
   * Returns the waterfall of one row, as {@link #plot(String, List, Options)} returns other plots.
   *
   * @param kind {@code explanation}, or empty
   */
  public Fields plot(String kind, Data row, Options options) {
    return new Fields(
        FitPlotCall.explanation(loaded, kind, row.frame, options.request(Operation.PLOT))
            .toStore());
  }

  @Override
  Figure figure(String kind, List<String> variables, Request request) {
    return FitPlotCall.run(loaded, kind, variables, request);
  }

  @Override
  public String html() {
    return HtmlReport.of(brief(), result);
  }

  @Override
  public String summary() {
    return FitReport.of(result);
  }
}
