package ngk.internal.frontend.options;

import static ngk.internal.frontend.options.Operation.CONTRAST;
import static ngk.internal.frontend.options.Operation.COSSO;
import static ngk.internal.frontend.options.Operation.DRAW;
import static ngk.internal.frontend.options.Operation.EFFECT;
import static ngk.internal.frontend.options.Operation.FIT;
import static ngk.internal.frontend.options.Operation.INCOHERENCE;
import static ngk.internal.frontend.options.Operation.LASSO;
import static ngk.internal.frontend.options.Operation.PLOT;
import static ngk.internal.frontend.options.Operation.PREDICT;
import static ngk.internal.frontend.options.Operation.RESAMPLE;
import static ngk.internal.frontend.options.Operation.SIMULATE;
import static ngk.internal.frontend.options.OptionType.FLAG;
import static ngk.internal.frontend.options.OptionType.GRID;
import static ngk.internal.frontend.options.OptionType.POSITIVE;
import static ngk.internal.frontend.options.OptionType.choice;
import static ngk.internal.frontend.options.OptionType.count;
import static ngk.internal.frontend.options.OptionType.either;
import static ngk.internal.frontend.options.OptionType.number;
import static ngk.internal.frontend.options.OptionType.some;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ngk.internal.data.table.WeightType;
import ngk.internal.frontend.io.Store;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.selection.garrote.Criterion;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.screen.Screen;
import ngk.internal.studies.resample.Scheme;

/**
 * Every option: its name, values, default, calls and meaning. The checks and the manual's reference
 * table follow from these rows. A name that means different things in different calls has a row for
 * each.
 */
public final class OptionTable {
  private static final List<Option<?>> ROWS = new ArrayList<>();
  private static final Set<Operation> FITS = Set.of(FIT, RESAMPLE);
  private static final Set<Operation> EVERY = Set.of(Operation.values());
  private static final OptionType<Screen> SCREENS =
      choice(List.of(Screen.NIS, Screen.SIS), Screen::label);

  /** The methods that a simulation can compare. */
  public static final List<String> COMPARED =
      List.of(
          "refined",
          "paper-gaussian",
          "paper-linear",
          "cosso",
          "lasso",
          "refined-linear",
          "refined-additive",
          "paper-additive");

  // Fits

  public static final Option<Kernel> KERNEL =
      row(
          "kernel",
          choice(Kernel.ALL, Kernel::name),
          "auto",
          FITS,
          "The kind of function that is fitted.");
  public static final Option<String> METHOD =
      row(
          "method",
          choice("refined", "paper"),
          "refined",
          FITS,
          "[The method](method.md) describes both.");
  public static final Option<Family> FAMILY =
      row(
          "family",
          choice(Families.ALL, Family::name),
          "gaussian",
          FITS,
          "The distribution of the response. Labels and times choose their own.");
  public static final Option<OptionType.OfColumns<int[]>> COVARIATES =
      row(
          "covariates",
          OptionType.COLUMNS,
          "(None)",
          FITS,
          "Columns that enter linearly and are never penalised.");
  public static final Option<OptionType.OfColumns<int[]>> EXPOSURE =
      row(
          "exposure",
          OptionType.COLUMNS,
          "(None)",
          FITS,
          "One column that multiplies the mean of counts or amounts: its log is the offset.");
  public static final Option<OptionType.OfColumns<int[]>> FORCED =
      row(
          "forced",
          OptionType.COLUMNS,
          "(None)",
          FITS,
          "Columns that are always selected, and whose effects may be curved and may interact.");
  public static final Option<OptionType.OfColumns<Map<String, int[]>>> GROUPS =
      row("groups", OptionType.GROUPS, "(None)", FITS, "Known sets of columns, which may overlap.");
  public static final Option<Integer> MAX_SELECTED =
      row(
          "max_selected",
          count(1),
          "(n/2)",
          Set.of(FIT, RESAMPLE, SIMULATE),
          "The most variables to select; the default path ends once it has more.");
  public static final Option<Double> FDR =
      row(
          "fdr",
          number("between 0 and 1, such as 0.1", v -> v > 0 && v < 1),
          "(Above one half)",
          Set.of(FIT, RESAMPLE),
          "Select at this false discovery rate.");
  public static final Option<WeightType> WEIGHT_TYPE =
      row(
          "weight_type",
          choice(List.of(WeightType.values()), WeightType::label),
          "(By the family)",
          FITS,
          "What the rows' [weights](rows.md#weights) mean.");
  public static final Option<Double> QUANTILE =
      row(
          "quantile",
          number("between 0 and 1, such as 0.9", v -> v > 0 && v < 1),
          "(0.5)",
          Set.of(FIT, RESAMPLE, Operation.SCREEN),
          "The quantile that family `quantile` fits.");
  public static final Option<String> CRITERION =
      row(
          "criterion",
          choice(Criterion.all(2, 0).stream().map(Criterion::name).toArray(String[]::new)),
          "bic",
          FITS,
          "How the paper's method picks a point of its path.");
  public static final Option<Integer> N_FOLDS =
      row("n_folds", count(2), "5", Set.of(FIT, RESAMPLE, COSSO), "The folds of cross-validation.");
  public static final Option<Integer> N_LAMBDAS =
      row(
          "n_lambdas",
          count(1, 10_000),
          "(50; 20 if refined)",
          Set.of(FIT, RESAMPLE, INCOHERENCE),
          "The length of a grid down to 0.001 of the largest useful λ.");
  public static final Option<double[]> LAMBDAS =
      row(
          "lambdas",
          GRID,
          "(A grid)",
          Set.of(FIT, RESAMPLE, INCOHERENCE, LASSO),
          "Your own penalties λ.");
  public static final Option<Double> RHO =
      row(
          "rho",
          POSITIVE,
          "(By REML)",
          Set.of(FIT, RESAMPLE, INCOHERENCE),
          "The common scale from which the path starts.");
  public static final Option<Double> LAMBDA0 =
      row(
          "lambda0",
          POSITIVE,
          "(Estimated)",
          Set.of(FIT, RESAMPLE, INCOHERENCE, COSSO),
          "The ridge, which the scales make up for in the refined method with the linear or additive kernel.");
  public static final Option<Object> SCREEN =
      row(
          "screen",
          either(count(1), choice(List.of(Screen.values()), Screen::label)),
          "(None)",
          FITS,
          "Keep this many columns by [marginal fit](resampling.md#screening) first, or n/log n by the named method.");
  public static final Option<Screen> SCREEN_METHOD =
      row(
          "screen_method",
          SCREENS,
          "nis",
          FITS,
          "How a number given as `screen` ranks the columns.");
  public static final Option<Optional<Boolean>> APPROXIMATE =
      row("approximate", FLAG, "auto", FITS, "Force or forbid the approximation for many rows.");
  public static final Option<Optional<Boolean>> BACKGROUND =
      row(
          "background",
          FLAG,
          "auto",
          FITS,
          "Whether the columns that are not selected keep a small say in predictions, as they do by default.");
  public static final Option<OptionType.OfColumns<int[]>> RANDOM_SLOPES =
      row(
          "random_slopes",
          OptionType.COLUMNS,
          "(None)",
          FITS,
          "Columns whose slopes vary from one subject to the next.");
  public static final Option<String> COORDINATE_TYPE =
      row(
          "coordinate_type",
          choice(List.of("plane", "degrees"), name -> name),
          "plane",
          FITS,
          "Whether the rows' [coordinates](space.md) are on a plane, or are longitude and latitude.");
  public static final Option<Store> MONOTONE =
      row(
          "monotone",
          new OptionType<>("1 or −1 by column", (name, given) -> given.nested(name)),
          "(None)",
          FITS,
          "Columns whose effects may [only rise or only fall](validation.md#monotone-effects).");
  public static final Option<String> UNUSABLE =
      row(
          "unusable",
          choice("error", "drop"),
          "error",
          FITS,
          "What becomes of [columns that cannot be used](data.md#a-raw-table), such as identifiers.");
  public static final Option<Double> TOLERANCE =
      row(
          "tolerance",
          POSITIVE,
          "(1e-5; 1e-3 if refined)",
          FITS,
          "How closely, relative to λ, a path point meets its optimality conditions.");
  public static final Option<Integer> MAX_ITERATIONS =
      row("max_iterations", count(1), "200", FITS, "The most steps for one path point.");

  // Predictions and effects

  public static final Option<String> INTERVAL =
      row(
          "interval",
          choice("none", "confidence", "prediction"),
          "none",
          Set.of(PREDICT),
          "An interval for the mean, or for a new observation.");
  public static final Option<double[]> TIMES =
      row(
          "times",
          OptionType.TIMES,
          "(None)",
          Set.of(
              PREDICT,
              EFFECT,
              CONTRAST,
              Operation.ROW_EFFECTS,
              Operation.DRAWS,
              Operation.VALIDATE,
              PLOT),
          "The times at which a `cox` fit gives the probability of no event yet.");
  public static final Option<Optional<Boolean>> SURVIVAL =
      row(
          "survival",
          FLAG,
          "auto",
          Set.of(EFFECT, PLOT),
          "Give survival curves even without `times`, over the range of the data.");
  public static final Option<Family> SCREEN_FAMILY =
      row(
          "family",
          FAMILY.type(),
          "(By the type of y)",
          Set.of(Operation.SCREEN),
          "The distribution of the response.");
  public static final Option<Double> LEVEL =
      row(
          "level",
          number("between 0 and 1, such as 0.95", v -> v > 0 && v < 1),
          "0.95",
          Set.of(
              PREDICT,
              EFFECT,
              CONTRAST,
              Operation.ROW_EFFECTS,
              Operation.INTERACTIONS,
              Operation.SENSITIVITY,
              Operation.VALIDATE,
              PLOT),
          "The coverage of intervals and bands.");
  public static final Option<Integer> POINTS =
      row(
          "points",
          count(2, 1000),
          "(50; 25 for a surface)",
          Set.of(EFFECT, PLOT),
          "The grid points along each axis.");
  public static final Option<ColumnValues> AT =
      row(
          "at",
          ColumnValues.TYPE,
          "(Upper quartile; each level)",
          Set.of(CONTRAST, Operation.ROW_EFFECTS, PLOT),
          "The values that a contrast compares with `reference`.");
  public static final Option<ColumnValues> REFERENCE =
      row(
          "reference",
          ColumnValues.TYPE,
          "(Lower quartile; first level)",
          Set.of(CONTRAST, Operation.ROW_EFFECTS, PLOT),
          "The value from which a contrast starts.");
  public static final Option<OptionType.OfColumns<Map<String, int[]>>> TOGETHER =
      row(
          "groups",
          OptionType.GROUPS,
          "(None)",
          Set.of(CONTRAST, PLOT),
          "Sets of columns that a contrast moves together.");
  public static final Option<OptionType.OfColumns<int[]>> BY =
      row(
          "by",
          OptionType.COLUMNS,
          "(None)",
          Set.of(CONTRAST, PLOT),
          "Columns in whose subgroups a contrast is repeated, one column at a time.");
  public static final Option<String> SCALE =
      row(
          "scale",
          choice("link", "response", "ratio", "restricted_mean"),
          "(link; response with times)",
          Set.of(CONTRAST, Operation.ROW_EFFECTS, PLOT),
          "A difference of predictors, or of means or survival; a ratio of odds, rates or hazards; or a difference in restricted mean survival time.");
  public static final Option<Optional<Boolean>> QUANTILES =
      row(
          "quantiles",
          FLAG,
          "(False)",
          Set.of(CONTRAST, PLOT),
          "Read `at` and `reference` as quantile levels, from 0 to 1.");
  public static final Option<Optional<Boolean>> POPULATION =
      row(
          "population",
          FLAG,
          "(False)",
          Set.of(CONTRAST, PLOT),
          "Give intervals for the population that the rows were drawn from, and not for these rows.");
  public static final Option<Store> FORMULA =
      row(
          "formula",
          new OptionType<>("[Fields](bridge.md#formulas)", (name, given) -> given.nested(name)),
          "(None)",
          Set.of(
              FIT,
              CONTRAST,
              EFFECT,
              Operation.ROW_EFFECTS,
              Operation.MODIFIERS,
              Operation.EXPLAIN,
              Operation.SENSITIVITY,
              PLOT),
          "How the columns derive from variables. The R package sets it from a formula.");
  public static final Option<String> DRAWS_SCALE =
      row("scale", choice("link", "response"), "link", Set.of(Operation.DRAWS), "What is drawn.");
  public static final Option<Integer> DRAWS_N =
      row("n", count(1), "1000", Set.of(Operation.DRAWS), "The number of posterior draws.");

  public static final Option<Optional<Boolean>> POOLED =
      row(
          "pooled",
          FLAG,
          "(True)",
          Set.of(Operation.EXPLAIN),
          "Whether the background is one part of an explanation, or is divided between its columns.");
  public static final Option<Integer> CV =
      row(
          "cv",
          count(2),
          "(None)",
          Set.of(Operation.VALIDATE),
          "The number of folds in which the whole fit is repeated.");

  // Comparators

  public static final Option<Optional<Boolean>> INTERACTIONS =
      row("interactions", FLAG, "(False)", Set.of(COSSO), "Give each pair of columns a component.");
  public static final Option<String> COSSO_CRITERION =
      row("criterion", choice("bic", "cv"), "bic", Set.of(COSSO), "How the budget is chosen.");
  public static final Option<double[]> BUDGETS =
      row("budgets", GRID, "(A grid)", Set.of(COSSO), "Your own bounds on the sum of the weights.");
  public static final Option<Integer> BASIS_SIZE =
      row("basis_size", count(1), "(By size)", Set.of(COSSO), "The most rows that span the fit.");
  public static final Option<String> LASSO_CRITERION =
      row("criterion", choice("cv", "bic"), "cv", Set.of(LASSO), "How λ is chosen.");
  public static final Option<Integer> LASSO_FOLDS =
      row("n_folds", count(2), "10", Set.of(LASSO), "The folds of cross-validation.");
  public static final Option<Integer> LASSO_N_LAMBDAS =
      row("n_lambdas", count(1), "100", Set.of(LASSO), "The length of the grid of λ.");

  // Screening and resampling

  public static final Option<Screen> RANKING =
      row(
          "method",
          SCREENS,
          "nis",
          Set.of(Operation.SCREEN),
          "Rank the columns by a marginal curve or by correlation.");
  public static final Option<Integer> KEEP =
      row("keep", count(1), "(n/log n)", Set.of(Operation.SCREEN), "How many columns to keep.");
  public static final Option<Scheme> SCHEME =
      row(
          "scheme",
          choice(List.of(Scheme.values()), Scheme::label),
          "bootstrap",
          Set.of(RESAMPLE),
          "How the data are perturbed.");
  public static final Option<Integer> REPLICATES =
      row(
          "replicates",
          count(1),
          "100",
          Set.of(RESAMPLE),
          "The number of fits, which stability selection rounds up to whole pairs.");
  public static final Option<Integer> SIZE =
      row(
          "size",
          count(Problem.FEWEST_ROWS),
          "(n)",
          Set.of(RESAMPLE),
          "The rows that the bootstrap draws.");
  public static final Option<Integer> WINDOW =
      row("window", count(1), "(n/2)", Set.of(RESAMPLE), "The paper's name for `max_selected`.");
  public static final Option<Double> CUTOFF =
      row(
          "cutoff",
          POSITIVE,
          "(0.75)",
          Set.of(RESAMPLE),
          "The frequency, above 0.5, at which stability selection selects.");
  public static final Option<Integer> Q =
      row(
          "q",
          count(1),
          "(From the other two)",
          Set.of(RESAMPLE),
          "The most variables that stability selection takes from a half-sample.");
  public static final Option<Double> EXPECTED_FALSE =
      row(
          "expected_false",
          POSITIVE,
          "(1)",
          Set.of(RESAMPLE),
          "Stability selection's bound on the mean number of false selections.");

  // Simulation and incoherence

  public static final Option<Integer> N =
      row("n", count(2), "(The design's)", Set.of(DRAW, SIMULATE), "The rows of a design.");
  public static final Option<Integer> P =
      row(
          "p",
          count(1),
          "(The design's)",
          Set.of(DRAW, SIMULATE),
          "The columns of a built-in design.");
  public static final Option<Double> NOISE =
      row(
          "noise",
          number("a standard deviation of 0 or more", v -> v >= 0 && Double.isFinite(v)),
          "(The design's)",
          Set.of(DRAW, SIMULATE),
          "The noise of a built-in design.");
  public static final Option<Integer> RUNS =
      row(
          "runs",
          count(1),
          "100",
          Set.of(SIMULATE),
          "How many data sets are drawn; a list of data sets is used whole.");
  public static final Option<List<String>> METHODS =
      row(
          "methods",
          some("method", COMPARED),
          "(The first five)",
          Set.of(SIMULATE),
          "The methods to compare.");
  public static final Option<Kernel> INCOHERENCE_KERNEL =
      row(
          "kernel",
          KERNEL.type(),
          "linear",
          Set.of(INCOHERENCE),
          "The kernel whose condition is checked.");

  // Running

  public static final Option<Long> SEED =
      row("seed", OptionType.SEED, "0", EVERY, "The seed of every random choice.");
  public static final Option<Integer> THREADS =
      row(
          "threads",
          count(1),
          "(All cores)",
          EVERY,
          "The number of threads, which never changes a result.");
  public static final Option<String> CHECKPOINT =
      row(
          "checkpoint",
          OptionType.FILE,
          "(None)",
          Set.of(RESAMPLE, SIMULATE),
          "The file in which work is saved, and from which it resumes.");

  private OptionTable() {}

  private static <T> Option<T> row(
      String name, OptionType<T> type, String fallback, Set<Operation> calls, String meaning) {
    Option<T> option = new Option<>(name, type, fallback, calls, meaning);
    ROWS.add(option);
    return option;
  }

  public static List<Option<?>> rows() {
    return List.copyOf(ROWS);
  }

  public static List<Option<?>> rows(Operation call) {
    return ROWS.stream().filter(row -> row.calls().contains(call)).toList();
  }
}
