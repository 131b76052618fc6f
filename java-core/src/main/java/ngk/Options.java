package ngk;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.parallel.Watcher;

/**
 * Immutable options for any call of {@link Ngk}. A call refuses an option that it does not take.
 * Messages name an option as R and Python do, so {@code maxSelected} appears as max_selected.
 *
 * <pre>{@code
 * Options options = Options.defaults().kernel("additive").covariates("age").seed(1);
 * }</pre>
 */
public final class Options {
  private final Fields fields;
  private final Progress progress;

  private Options(Fields fields, Progress progress) {
    this.fields = fields;
    this.progress = progress;
  }

  /** Returns options with nothing set. */
  public static Options defaults() {
    return from(Fields.EMPTY);
  }

  /** Returns options that are given by their R and Python names. */
  public static Options from(Fields fields) {
    return new Options(fields, (done, total) -> {});
  }

  /** Returns the options that are set, by their R and Python names. */
  public Fields toFields() {
    return fields;
  }

  private Options with(Fields.Builder changed) {
    return new Options(changed.build(), progress);
  }

  private Options with(String name, double... numbers) {
    return with(fields.toBuilder().put(name, numbers.clone()));
  }

  private Options with(String name, String... strings) {
    return with(fields.toBuilder().put(name, List.of(strings)));
  }

  /**
   * Sets the kernel: {@code auto} (default), {@code gaussian}, {@code linear} or {@code additive}.
   */
  public Options kernel(String kernel) {
    return with("kernel", kernel);
  }

  /**
   * Sets the method: {@code refined} (default) or {@code paper}. For {@link Ngk#screen} it is
   * {@code nis} (default) or {@code sis}.
   */
  public Options method(String method) {
    return with("method", method);
  }

  /**
   * Sets the family: {@code gaussian} (default), {@code binomial}, {@code multinomial}, {@code
   * ordinal}, {@code poisson}, {@code negative_binomial}, {@code gamma}, {@code tweedie}, {@code
   * quantile} or {@code cox}.
   */
  public Options family(String family) {
    return with("family", family);
  }

  /** Sets the level, between 0 and 1, that the family {@code quantile} fits. */
  public Options quantile(double quantile) {
    return with("quantile", quantile);
  }

  /**
   * Sets what the rows' weights mean: {@code precision}, {@code frequency} or {@code sampling}. By
   * default they are precisions for a measurement. For classes, counts and survival, whole weights
   * are frequencies and others are sampling weights.
   */
  public Options weightType(String weightType) {
    return with("weight_type", weightType);
  }

  /**
   * Sets what the rows' coordinates are: {@code plane}, or {@code degrees} of longitude and
   * latitude.
   */
  public Options coordinateType(String coordinateType) {
    return with("coordinate_type", coordinateType);
  }

  /** Selects as many variables as keep the expected share of false ones within this rate. */
  public Options fdr(double fdr) {
    return with("fdr", fdr);
  }

  /**
   * Sets how the paper's method picks a point: {@code bic} (default), {@code cp}, {@code gcv} or
   * {@code cv}. COSSO and the lasso take {@code cv} or {@code bic}.
   */
  public Options criterion(String criterion) {
    return with("criterion", criterion);
  }

  /** Sets the penalties λ of the path, in place of the default grid. */
  public Options lambdas(double... lambdas) {
    return with("lambdas", lambdas);
  }

  /** Sets the length of the default grid of λ. */
  public Options nLambdas(int nLambdas) {
    return with("n_lambdas", nLambdas);
  }

  /** Fixes ρ, the common scale from which the path starts. */
  public Options rho(double rho) {
    return with("rho", rho);
  }

  /** Fixes the ridge λ0. */
  public Options lambda0(double lambda0) {
    return with("lambda0", lambda0);
  }

  /** Sets the most variables to select. The default is half the rows. */
  public Options maxSelected(int maxSelected) {
    return with("max_selected", maxSelected);
  }

  /** Names the columns that enter linearly and are never penalised. */
  public Options covariates(String... covariates) {
    return with("covariates", covariates);
  }

  /** Names the column that multiplies the mean of counts or amounts, such as years at risk. */
  public Options exposure(String column) {
    return with("exposure", new String[] {column});
  }

  /** Names the columns that are always selected, and may have nonlinear effects and interact. */
  public Options forced(String... forced) {
    return with("forced", forced);
  }

  /** Sets the values of a numeric column that a contrast compares with its reference. */
  public Options at(String column, double... values) {
    return with("at." + column, values);
  }

  /**
   * Sets the values that a contrast compares with its reference, in every column that has none of
   * its own.
   */
  public Options at(double... values) {
    return with("at", values);
  }

  /** Sets the value from which a contrast starts, in every column that has none of its own. */
  public Options reference(double value) {
    return with("reference", value);
  }

  /** Sets the levels of a factor that a contrast compares with its reference. */
  public Options at(String column, String... levels) {
    return with("at." + column, levels);
  }

  /** Sets the value of a numeric column from which a contrast starts. */
  public Options reference(String column, double value) {
    return with("reference." + column, value);
  }

  /** Sets the level of a factor from which a contrast starts. */
  public Options reference(String column, String level) {
    return with("reference." + column, level);
  }

  /** Names the column in whose subgroups a contrast is repeated. */
  public Options by(String column) {
    return with("by", column);
  }

  /** Names several columns, in the subgroups of each of which a contrast is repeated. */
  public Options by(String... columns) {
    return with("by", columns);
  }

  /** Reads {@code at} and {@code reference} as quantile levels, from 0 to 1. */
  public Options quantiles(boolean quantiles) {
    return with("quantiles", quantiles ? 1 : 0);
  }

  /**
   * Sets the scale of contrasts and draws: {@code link} (default), {@code response}, or for a
   * contrast {@code ratio}, and with {@link #times} {@code restricted_mean}.
   */
  public Options scale(String scale) {
    return with("scale", scale);
  }

  /**
   * Asks for a contrast's interval for the population that the rows were drawn from, and not for
   * these rows.
   */
  public Options population(boolean population) {
    return with("population", population ? 1 : 0);
  }

  /**
   * Says how the columns derive from variables, so that an effect moves a variable in all of them.
   * The fields are those that the R package sends for a formula, as the bridge's manual lists them.
   */
  public Options formula(Fields formula) {
    return with(fields.toBuilder().put("formula", formula));
  }

  /** Lets a column's effect only rise, for a sign of 1, or only fall, for −1. */
  public Options monotone(String column, int sign) {
    return with("monotone." + column, sign);
  }

  /** Says what becomes of columns that cannot be used: {@code error} (default), or {@code drop}. */
  public Options unusable(String unusable) {
    return with("unusable", unusable);
  }

  /**
   * Whether the background is one part of an explanation (default), or is divided between its
   * columns.
   */
  public Options pooled(boolean pooled) {
    return with("pooled", pooled ? 1 : 0);
  }

  /** Asks a validation to repeat the whole fit in this many folds. */
  public Options cv(int folds) {
    return with("cv", folds);
  }

  /** Keeps only this many columns, by their marginal fit, before selecting. */
  public Options screen(int screen) {
    return with("screen", screen);
  }

  /** Sets how a fit screens: {@code nis} (default) or {@code sis}. */
  public Options screenMethod(String screenMethod) {
    return with("screen_method", screenMethod);
  }

  /**
   * Forces the approximation for many rows, or the exact fit. By default the number of rows
   * decides.
   */
  public Options approximate(boolean approximate) {
    return with("approximate", approximate ? 1 : 0);
  }

  /**
   * Sets whether the columns that are not selected still contribute to predictions. By default they
   * do.
   */
  public Options background(boolean background) {
    return with("background", background ? 1 : 0);
  }

  /** Names the columns whose slopes vary between the levels of the first grouping. */
  public Options randomSlopes(String... names) {
    return with("random_slopes", names);
  }

  /** Sets the folds of cross-validation. */
  public Options nFolds(int nFolds) {
    return with("n_folds", nFolds);
  }

  /** Sets how closely, relative to λ, a path point must meet its optimality conditions. */
  public Options tolerance(double tolerance) {
    return with("tolerance", tolerance);
  }

  /** Sets the most steps for one path point. The default is 200. */
  public Options maxIterations(int maxIterations) {
    return with("max_iterations", maxIterations);
  }

  /** Sets the threads. The default is all cores; results do not depend on it. */
  public Options threads(int threads) {
    return with("threads", threads);
  }

  /** Asks a prediction for a {@code confidence} or {@code prediction} interval. */
  public Options interval(String interval) {
    return with("interval", interval);
  }

  /** Sets the coverage of intervals and bands. The default is 0.95. */
  public Options level(double level) {
    return with("level", level);
  }

  /**
   * Asks a prediction, effect, contrast or draw of a Cox fit for the probability of no event by
   * these times.
   */
  public Options times(double... times) {
    return with("times", times);
  }

  /** Asks an effect of a Cox fit for survival curves, at a default grid of {@link #times}. */
  public Options survival(boolean survival) {
    return with("survival", survival ? 1 : 0);
  }

  /** Sets the grid points along each axis of an effect. */
  public Options points(int points) {
    return with("points", points);
  }

  /** Sets the resampling: {@code bootstrap} (default), {@code permutation} or {@code stability}. */
  public Options scheme(String scheme) {
    return with("scheme", scheme);
  }

  /** Sets the replicates, 100 by default. Stability selection rounds up to whole pairs. */
  public Options replicates(int replicates) {
    return with("replicates", replicates);
  }

  /**
   * Sets the number of rows that the bootstrap draws. The default is the number of rows in the
   * data.
   */
  public Options size(int size) {
    return with("size", size);
  }

  /** Sets the most variables that a replicate selects, which is the paper's selection window. */
  public Options window(int window) {
    return with("window", window);
  }

  /** Sets the frequency, above 0.5, at which stability selection selects. */
  public Options cutoff(double cutoff) {
    return with("cutoff", cutoff);
  }

  /** Sets the most variables that stability selection takes from a half-sample. */
  public Options q(int q) {
    return with("q", q);
  }

  /** Sets stability selection's bound on the mean number of false selections. */
  public Options expectedFalse(double expectedFalse) {
    return with("expected_false", expectedFalse);
  }

  /** Sets how many columns {@link Ngk#screen} keeps. The default is n / log n. */
  public Options keep(int keep) {
    return with("keep", keep);
  }

  /** Gives COSSO a component for each pair of columns. */
  public Options interactions(boolean interactions) {
    return with("interactions", interactions ? 1 : 0);
  }

  /** Sets COSSO's budgets M, in place of the default grid. */
  public Options budgets(double... budgets) {
    return with("budgets", budgets);
  }

  /** Sets the rows in COSSO's basis. */
  public Options basisSize(int basisSize) {
    return with("basis_size", basisSize);
  }

  /** Sets a design's rows. */
  public Options n(int n) {
    return with("n", n);
  }

  /** Sets a built-in design's columns. */
  public Options p(int p) {
    return with("p", p);
  }

  /** Sets the standard deviation of a built-in design's noise. */
  public Options noise(double noise) {
    return with("noise", noise);
  }

  /** Sets a simulation's runs. The default is 100. */
  public Options runs(int runs) {
    return with("runs", runs);
  }

  /**
   * Sets a simulation's methods. The default is {@code refined}, {@code paper-gaussian}, {@code
   * paper-linear}, {@code cosso} and {@code lasso}; there are also {@code refined-linear}, {@code
   * refined-additive} and {@code paper-additive}.
   */
  public Options methods(String... methods) {
    return with("methods", methods);
  }

  /**
   * Sets the groups of columns by name. They may overlap; a column in none is its own group. Groups
   * are taken in the order of their names, unless the map is a {@link LinkedHashMap}.
   */
  public Options groups(Map<String, List<String>> named) {
    Map<String, List<String>> groups =
        named instanceof LinkedHashMap ? named : new TreeMap<>(named);
    return with(
        fields.toBuilder()
            .put("groups.names", groups.keySet())
            .put("groups.sizes", groups.values().stream().mapToInt(List::size).toArray())
            .put("groups.columns", groups.values().stream().flatMap(List::stream).toList()));
  }

  /** Sets the seed of every random choice. The default is 0. */
  public Options seed(long seed) {
    return with("seed", Long.toString(seed));
  }

  /**
   * Sets the file in which a resampling or simulation saves its work, and from which it resumes.
   */
  public Options checkpoint(Path file) {
    return with("checkpoint", file.toString());
  }

  /** Sets a listener that hears of progress and can cancel. */
  public Options progress(Progress listener) {
    return new Options(fields, Objects.requireNonNull(listener, "listener"));
  }

  /** These options, checked for a call. */
  Request request(Operation call) {
    return new Request(
        call,
        fields.store,
        new Watcher() {
          @Override
          public void advanced(int done, int total) {
            progress.advanced(done, total);
          }

          @Override
          public boolean cancelled() {
            return progress.cancelled();
          }
        });
  }
}
