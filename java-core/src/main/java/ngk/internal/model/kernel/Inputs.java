package ngk.internal.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.RankScale;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** Some rows of every variable, and one term's features of them, computed when first needed. */
public final class Inputs {
  /** The training columns, and what each term has learned from them. */
  private record Training(
      List<Column> columns,
      int variableCount,
      Background background,
      Map<Term, Map<Integer, Encoder>> encoders,
      Map<Integer, Boolean> missing,
      Map<Integer, RankScale> ranks,
      Map<Term, Map<Integer, double[][]>> learned) {}

  /** One set of rows, which all terms' views share. */
  private record Rows(
      IntFunction<Column> source,
      int count,
      Dependence dependence,
      Map<Integer, Column> columns,
      Map<Term, Map<Integer, double[][]>> features,
      Optional<Map<Term, double[][]>> tables) {
    Rows(IntFunction<Column> source, int count, Dependence dependence) {
      this(
          source,
          count,
          dependence,
          new ConcurrentHashMap<>(),
          new ConcurrentHashMap<>(),
          Optional.empty());
    }
  }

  /**
   * For a background of more features than this, a table over all pairs of rows is quicker than the
   * features.
   */
  private static final int WIDE = 16;

  private final Term term;
  private final Training training;
  private final Rows rows;

  private Inputs(Term term, Training training, Rows rows) {
    this.term = term;
    this.training = training;
    this.rows = rows;
  }

  public static Inputs of(Term term, List<Column> training, int rowCount) {
    return of(term, training, training.size(), Background.NONE, rowCount);
  }

  /**
   * Returns the inputs of training columns. The first columns are the variables, and covariates and
   * a background may follow.
   */
  public static Inputs of(
      Term term, List<Column> training, int variableCount, Background background, int rowCount) {
    return new Inputs(
        term,
        new Training(
            training,
            variableCount,
            background,
            new ConcurrentHashMap<>(),
            new ConcurrentHashMap<>(),
            new ConcurrentHashMap<>(),
            new ConcurrentHashMap<>()),
        new Rows(training::get, rowCount, Dependence.NONE));
  }

  /** Returns these rows with the features of another term. */
  public Inputs as(Term other) {
    return new Inputs(other, training, rows);
  }

  public Inputs withDependence(Dependence dependence) {
    return new Inputs(
        term,
        training,
        new Rows(rows.source, rows.count, dependence, rows.columns, rows.features, rows.tables));
  }

  /**
   * Returns these rows with a cache for the background's table, for a search that forms many kernel
   * matrices of them.
   */
  public Inputs tabulating() {
    return new Inputs(
        term,
        training,
        new Rows(
            rows.source,
            rows.count,
            rows.dependence,
            rows.columns,
            rows.features,
            Optional.of(new ConcurrentHashMap<>())));
  }

  /** Whether a component takes its background, which is its last variable, from a table. */
  boolean tabulates(Component component) {
    return rows.tables.isPresent()
        && component.hasBackground()
        && features(Background.VARIABLE).length > WIDE;
  }

  /**
   * Returns, for each pair of rows, the inner product of their background features, or their
   * squared distance under a distance term.
   */
  double[][] backgroundTable(Workers workers) {
    Map<Term, double[][]> tables = rows.tables.orElseThrow();
    double[][] table = tables.get(term);
    if (table == null) {
      double[][] features = features(Background.VARIABLE);
      double[][] products =
          Products.gram(Matrices.transpose(features, features.length, rowCount()), workers);
      double[] squares = Vectors.of(rowCount(), i -> products[i][i]);
      table =
          term instanceof DistanceTerm
              ? Matrices.of(
                  rowCount(),
                  i ->
                      Vectors.of(
                          rowCount(),
                          l -> Math.max(0, squares[i] + squares[l] - 2 * products[i][l])))
              : products;
      tables.put(term, table);
    }
    return table;
  }

  /**
   * Returns new rows of the same variables, in the training scaling. The new rows belong to no
   * known subject.
   */
  public Inputs at(List<Column> others, int count) {
    return new Inputs(term, training, new Rows(others::get, count, Dependence.NONE));
  }

  /** Some of these rows, in the training scaling. */
  public Inputs rows(int[] some) {
    return new Inputs(
        term, training, new Rows(j -> column(j).rows(some), some.length, dependence().rows(some)));
  }

  /** The rows from {@code from} up to {@code to}. */
  public Inputs range(int from, int to) {
    return to - from == rowCount() ? this : rows(Indices.range(from, to));
  }

  /** Rows whose features are given, end to end in the order of the variables. */
  public Inputs replaced(int[] variables, double[][] replacements, int count) {
    Inputs result = new Inputs(term, training, new Rows(rows.source, count, Dependence.NONE));
    int at = 0;
    for (int j : variables) {
      int width = features(j).length;
      result
          .ofThisTerm(result.rows.features)
          .put(j, Arrays.copyOfRange(replacements, at, at + width));
      at += width;
    }
    return result;
  }

  public Term term() {
    return term;
  }

  public int rowCount() {
    return rows.count;
  }

  public Dependence dependence() {
    return rows.dependence;
  }

  public int variableCount() {
    return training.variableCount;
  }

  public int columnCount() {
    return training.columns.size();
  }

  /**
   * Returns the number of rows over which a variable has sum of squares 1. ξ over this number is a
   * scale per unit of variance.
   */
  public int scalingRows() {
    return training.columns.isEmpty() ? rowCount() : training.columns.get(0).values().length;
  }

  public boolean isFactor(int variable) {
    return training.columns.get(variable).isFactor();
  }

  /** Whether a variable has missing cells in the training rows. */
  public boolean hasMissing(int variable) {
    return cached(training.missing, variable, j -> training.columns.get(j).missingCount() > 0);
  }

  /** Each value's place among the training values, from 0 to 1; one half if it is missing. */
  public double[] rankFractions(int variable) {
    return cached(
            training.ranks,
            variable,
            j -> new RankScale(training.columns.get(j).observed().values()))
        .of(column(variable).values());
  }

  /** Numbers that a term learns from one training column, which are computed once. */
  double[][] learned(Term owner, int column, Function<Column, double[][]> learner) {
    return cached(
        training.learned.computeIfAbsent(owner, unused -> new ConcurrentHashMap<>()),
        column,
        j -> learner.apply(training.columns.get(j)));
  }

  public Column column(int variable) {
    return cached(rows.columns, variable, rows.source);
  }

  public double[][] features(int variable) {
    return cached(
        ofThisTerm(rows.features),
        variable,
        j -> j == Background.VARIABLE ? training.background.features(this) : encoded(j));
  }

  /** A column's features, computed anew. */
  double[][] encoded(int column) {
    return encoder(column).features(column(column));
  }

  private Encoder encoder(int variable) {
    return cached(
        ofThisTerm(training.encoders), variable, j -> term.encoder(training.columns.get(j)));
  }

  private <T> Map<Integer, T> ofThisTerm(Map<Term, Map<Integer, T>> byTerm) {
    return byTerm.computeIfAbsent(term, unused -> new ConcurrentHashMap<>());
  }

  /**
   * Returns a cached value, and computes it if it is absent. Two threads may both compute it, which
   * costs less than making one wait.
   */
  private static <T> T cached(Map<Integer, T> stored, int variable, IntFunction<T> compute) {
    T value = stored.get(variable);
    if (value == null) {
      value = compute.apply(variable);
      stored.put(variable, value);
    }
    return value;
  }

  /** The features of several variables, end to end. */
  public double[][] features(int[] variables) {
    List<double[]> all = new ArrayList<>();
    for (int j : variables) {
      Collections.addAll(all, features(j));
    }
    return all.toArray(new double[0][]);
  }

  /** How many features the variables have, without computing them. */
  public int width(int... variables) {
    int width = 0;
    for (int j : variables) {
      double[][] stored = j == Background.VARIABLE ? features(j) : ofThisTerm(rows.features).get(j);
      width +=
          (stored != null ? stored : encoder(j).features(training.columns.get(j).rows(new int[0])))
              .length;
    }
    return width;
  }

  /** Each variable's features times the root of its scale, end to end. Zero scales are left out. */
  public double[][] scaledFeatures(int[] variables, double[] scales) {
    List<double[]> all = new ArrayList<>();
    for (int i = 0; i < variables.length; i++) {
      if (scales[i] > 0) {
        for (double[] feature : features(variables[i])) {
          all.add(Vectors.scaled(feature, Math.sqrt(scales[i])));
        }
      }
    }
    return all.toArray(new double[0][]);
  }

  /** Sums values that are given for each feature of the variables, variable by variable. */
  public double[] sumByVariable(int[] variables, double[] byFeature) {
    double[] sums = new double[variables.length];
    int at = 0;
    for (int i = 0; i < variables.length; i++) {
      for (int f = width(variables[i]); f > 0; f--) {
        sums[i] += byFeature[at++];
      }
    }
    return sums;
  }
}
