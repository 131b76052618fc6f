package ngk.internal.selection.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.model.inference.Chunks;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The candidate terms, and all that their marginal likelihood needs: the cross-products of their
 * features and the response in each regression, after the unpenalised design is projected out.
 *
 * <p>The candidates come in <em>sets of alternatives</em>, and at most one term of a set is in the
 * model at a time. Candidates are numbered set by set. A <em>grid point</em> is one of the noise
 * covariances over which a regression is integrated.
 */
public final class TermPool {
  private static final int CHUNK = 2048;

  /** The noise variance is at least this share of the response's, or rounding would decide. */
  private static final double NOISE_FLOOR = 1e-6;

  /**
   * A term's prior variance grows as the design explains more of the term. A term with less than
   * this share of its sum of squares left is the design's own, such as a forced column's line, and
   * keeps its plain variance.
   */
  private static final double LEAST_SHARE = 1e-6;

  /** A term with more features than this is wide. */
  private static final int WIDE = 24;

  private final List<CandidateTerm> candidates;
  private final Map<CandidateTerm, Integer> numbers = new HashMap<>();
  private final int[] firstCandidates;
  private final int[] setOf;
  private final BitSet freeVariance = new BitSet();
  private final int[][] variables;

  /** The candidates whose features are computed. Several shapes of one variable share theirs. */
  private final List<CandidateTerm> sources;

  private final int featureCount;
  private final int[][] features;
  private final double[][] shares;

  /**
   * Each candidate's prior variance at a variance ratio of 1: the sampling variance of its effect,
   * times {@link #growth}.
   */
  private final double[] units;

  /** The number of observations divided by {@link VarianceLevels#STEADY_FROM}, and at least 1. */
  private final double growth;

  /**
   * The cross-products at each grid point. The grid points of all regressions are numbered
   * consecutively.
   */
  private final double[][][] products;

  private final List<int[]> gridPoints = new ArrayList<>();
  private final double[] logConstants;
  private final double[] dispersions;

  /** What is added to each grid point's sum of squares, so that no fit counts as exact. */
  private final double[] floors;

  /** Each grid point's residual degrees of freedom: its observations, less the design's terms. */
  private final double[] degreesOfFreedom;

  public TermPool(
      List<List<CandidateTerm>> alternativeSets,
      Inputs inputs,
      double[][] design,
      List<WorkingRegression> regressions,
      Workers workers) {
    this.candidates = alternativeSets.stream().flatMap(List::stream).toList();
    this.firstCandidates = starts(alternativeSets.stream().mapToInt(List::size).toArray());
    this.setOf =
        IntStream.range(0, alternativeSets.size())
            .flatMap(s -> alternativeSets.get(s).stream().mapToInt(candidate -> s))
            .toArray();
    this.variables = candidates.stream().map(CandidateTerm::variables).toArray(int[][]::new);
    candidates.forEach(candidate -> numbers.put(candidate, numbers.size()));
    IntStream.range(0, candidates.size())
        .forEach(f -> freeVariance.set(f, candidates.get(f).hasFreeVariance()));
    Inputs probe = inputs.range(0, 1);
    this.sources = candidates.stream().map(CandidateTerm::source).distinct().toList();
    int[] firsts =
        starts(
            workers.map(sources.size(), s -> sources.get(s).features(probe).length).stream()
                .mapToInt(Integer::intValue)
                .toArray());
    this.featureCount = firsts[sources.size()];
    Map<CandidateTerm, Integer> places = new HashMap<>();
    sources.forEach(source -> places.put(source, places.size()));
    this.features = new int[candidates.size()][];
    this.shares = new double[candidates.size()][];
    for (int f = 0; f < features.length; f++) {
      int source = places.get(candidates.get(f).source());
      double[] all =
          candidates.get(f).relativeVariances(firsts[source + 1] - firsts[source], inputs);
      int[] used = Indices.where(all.length, k -> all[k] > 0);
      features[f] = Indices.take(Indices.range(firsts[source], firsts[source + 1]), used);
      shares[f] = Vectors.take(all, used);
    }
    List<WorkingRegression> owners = new ArrayList<>();
    for (WorkingRegression regression : regressions) {
      gridPoints.add(Indices.range(owners.size(), owners.size() + regression.gridPoints().size()));
      owners.addAll(Collections.nCopies(regression.gridPoints().size(), regression));
    }
    this.products = crossProducts(inputs, design, regressions, workers);
    double[] before = traces();
    List<Double> ofDesign =
        workers.map(products.length, v -> projectOut(products[v], response() + 1));
    this.logConstants = new double[products.length];
    for (int c = 0; c < regressions.size(); c++) {
      int[] points = gridPoints.get(c);
      for (int v = 0; v < points.length && points.length > 1; v++) {
        logConstants[points[v]] =
            regressions.get(c).logPriors()[v]
                - (regressions.get(c).gridPoints().get(v).logDeterminant()
                        + ofDesign.get(points[v]))
                    / 2;
      }
    }
    double[] after = traces();
    this.growth = Math.max(1, regressions.get(0).observations() / VarianceLevels.STEADY_FROM);
    // A term seldom matters in every regression, so they share its prior variance.
    this.units =
        Vectors.of(
            candidates.size(),
            f ->
                candidates.get(f).hasFreeVariance() && before[f] > 1e-200
                    ? growth
                        / regressions.size()
                        / (after[f] > LEAST_SHARE * before[f] ? after[f] : before[f])
                    : 1);
    this.floors =
        Vectors.of(
            products.length,
            v ->
                NOISE_FLOOR * Math.abs(products[v][response()][response()])
                    + owners.get(v).roundingSquares()
                    + Double.MIN_NORMAL);
    this.dispersions = owners.stream().mapToDouble(WorkingRegression::dispersion).toArray();
    this.degreesOfFreedom =
        owners.stream()
            .mapToDouble(
                regression ->
                    regression.observations()
                        * (1 - design.length / (double) regression.roots().length))
            .toArray();
  }

  private static int[] starts(int[] lengths) {
    int[] starts = new int[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      starts[i + 1] = starts[i] + lengths[i];
    }
    return starts;
  }

  /** The cross-products of the features, then the response, then the design. */
  private double[][][] crossProducts(
      Inputs inputs, double[][] design, List<WorkingRegression> regressions, Workers workers) {
    Chunks chunks = Chunks.of(inputs, inputs.rowCount() <= 2 * CHUNK ? 2 * CHUNK : CHUNK);
    int size = response() + 1 + design.length;
    double[][] stacked =
        chunks.sum(
            chunk -> {
              Inputs rows = chunks.slice(inputs, chunk);
              double[][] values =
                  workers.map(sources.size(), s -> sources.get(s).features(rows)).stream()
                      .flatMap(Arrays::stream)
                      .toArray(double[][]::new);
              return regressions.stream()
                  .flatMap(
                      regression -> {
                        double[] roots = chunks.slice(regression.roots(), chunk);
                        double[][] all =
                            Matrices.stack(
                                Matrices.stack(
                                    Matrices.weighted(values, roots),
                                    chunks.slice(regression.response(), chunk)),
                                Matrices.weighted(chunks.slice(design, chunk), roots));

                        int[] used = Indices.where(roots.length, i -> roots[i] > 0);
                        return regression.gridPoints().stream()
                            .map(noise -> noise.whiten(all, chunks.from(chunk)))
                            .map(
                                white ->
                                    used.length == roots.length || used.length == 0
                                        ? white
                                        : Matrices.columns(white, used))
                            .flatMap(white -> Arrays.stream(Products.gram(white, workers)));
                      })
                  .toArray(double[][]::new);
            },
            workers);
    return IntStream.range(0, stacked.length / size)
        .mapToObj(c -> Arrays.copyOfRange(stacked, c * size, (c + 1) * size))
        .toArray(double[][][]::new);
  }

  /**
   * Replaces cross-products by those of residuals on the vectors from {@code first} on, and returns
   * the log determinant of those vectors' cross-products.
   */
  private static double projectOut(double[][] matrix, int first) {
    double[] original = Vectors.of(matrix.length, i -> matrix[i][i]);
    double logDeterminant = 0;
    for (int t = matrix.length - 1; t >= first; t--) {
      if (matrix[t][t] > 1e-10 * original[t]) {
        logDeterminant += Math.log(matrix[t][t]);
        for (int i = 0; i < t; i++) {
          Vectors.addScaled(matrix[i], -matrix[t][i] / matrix[t][t], matrix[t], t);
        }
      }
    }
    return logDeterminant;
  }

  /** Each candidate's sum of squares, averaged over the regressions. */
  private double[] traces() {
    double[] traces = new double[candidates.size()];
    for (int[] points : gridPoints) {
      double[][] matrix = products[points[0]];
      for (int f = 0; f < traces.length; f++) {
        for (int k = 0; k < features[f].length; k++) {
          traces[f] += shares[f][k] * matrix[features[f][k]][features[f][k]] / gridPoints.size();
        }
      }
    }
    return traces;
  }

  public List<CandidateTerm> candidates() {
    return candidates;
  }

  /** A candidate's number, or −1 if it is not in the pool. */
  int number(CandidateTerm candidate) {
    return numbers.getOrDefault(candidate, -1);
  }

  /** The number of a candidate with one variable swapped, or −1 if the pool has no such term. */
  int swapped(int candidate, int out, int in) {
    Optional<CandidateTerm> swapped = candidates.get(candidate).swapped(out, in);
    return swapped.isPresent() ? number(swapped.get()) : -1;
  }

  int setCount() {
    return firstCandidates.length - 1;
  }

  int firstCandidate(int set) {
    return firstCandidates[set];
  }

  /** Returns how often some term of a set was included, given how often each candidate was. */
  public double filled(int set, double[] shares) {
    return Vectors.sum(Arrays.copyOfRange(shares, firstCandidates[set], firstCandidates[set + 1]));
  }

  int setOf(int candidate) {
    return setOf[candidate];
  }

  int[] variables(int candidate) {
    return variables[candidate];
  }

  /** The variables that every term of a set holds. */
  int[] sharedVariables(int set) {
    return IntStream.range(firstCandidate(set), firstCandidate(set + 1))
        .mapToObj(this::variables)
        .reduce(Indices::common)
        .orElseThrow();
  }

  /** Whether no term of a set holds any but the given variables. */
  boolean isWithin(int set, int[] some) {
    return IntStream.range(firstCandidate(set), firstCandidate(set + 1))
        .allMatch(f -> Indices.minus(variables[f], some).length == 0);
  }

  int[] features(int candidate) {
    return features[candidate];
  }

  /** Returns what each of a candidate's features multiplies its {@link #variance} by. */
  double[] relativeVariances(int candidate) {
    return shares[candidate];
  }

  int width(int candidate) {
    return features[candidate].length;
  }

  /** Whether the first term of a set of alternatives has so many features that it is costly. */
  boolean isWide(int set) {
    return width(firstCandidate(set)) > WIDE;
  }

  /** The residual degrees of freedom of the first regression, before any term is included. */
  double degreesOfFreedom() {
    return degreesOfFreedom[0];
  }

  /** The position of the response among the features. */
  int response() {
    return featureCount;
  }

  /**
   * Returns a candidate's log prior rate. It is lowered on very many rows, where the slightest
   * misfit looks significant.
   */
  double logRate(int candidate) {
    return candidates.get(candidate).logRate() - Math.log(growth) / 2;
  }

  int levelCount(int candidate) {
    return freeVariance.get(candidate) ? VarianceLevels.RATIOS.size() : 1;
  }

  /**
   * The prior variance of a candidate's coefficients at one variance level, over the noise
   * variance.
   */
  double variance(int candidate, int level) {
    return freeVariance.get(candidate) ? units[candidate] * VarianceLevels.RATIOS.get(level) : 1;
  }

  public State.Chosen chosen(int candidate, int level) {
    return new State.Chosen(candidates.get(candidate), level, variance(candidate, level));
  }

  /** For each regression, the numbers of its grid points. */
  List<int[]> gridPoints() {
    return gridPoints;
  }

  int gridPointCount() {
    return products.length;
  }

  /**
   * The part of a grid point's log marginal likelihood that no term changes, plus its log prior.
   */
  double logConstant(int gridPoint) {
    return logConstants[gridPoint];
  }

  double[][] products(int gridPoint) {
    return products[gridPoint];
  }

  /**
   * The part of a grid point's log marginal likelihood that depends on its penalised sum of
   * squares.
   */
  double logFit(int gridPoint, double squares) {
    if (!Double.isNaN(dispersions[gridPoint])) {
      return -squares / (2 * dispersions[gridPoint]);
    }
    return -degreesOfFreedom[gridPoint] / 2 * Math.log(Math.max(squares, 0) + floors[gridPoint]);
  }
}
