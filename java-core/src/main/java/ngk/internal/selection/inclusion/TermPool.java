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
 * The terms on offer, and all that their evidence needs: the cross-products of their features and
 * the response in each regression, after the unpenalised design is taken out.
 *
 * <p>A <em>site</em> holds at most one of its candidates at a time. Candidates are numbered site by
 * site.
 */
public final class TermPool {
  private static final int CHUNK = 2048;

  /** The noise variance is at least this share of the response's, or rounding would decide. */
  private static final double NOISE_FLOOR = 1e-6;

  /** A term that the design leaves less than this share of is not magnified any further. */
  private static final double LEAST_SHARE = 1e-6;

  private final List<CandidateTerm> candidates;
  private final Map<CandidateTerm, Integer> numbers = new HashMap<>();
  private final int[] firstCandidates;
  private final int[] siteOf;
  private final BitSet sized = new BitSet();
  private final int[][] variables;

  /** The candidates whose features are computed. Several shapes of one variable share theirs. */
  private final List<CandidateTerm> sources;

  private final int featureCount;
  private final int[][] features;
  private final double[][] shares;

  /**
   * Each candidate's prior variance at effect size 1: the sampling variance of its effect, times
   * the growth.
   */
  private final double[] units;

  /** The rows over {@link VarianceLevels#STEADY_FROM}, and at least 1. */
  private final double growth;

  /**
   * The cross-products under each variant of each regression's noise. Variants are numbered end to
   * end.
   */
  private final double[][][] products;

  private final List<int[]> variants = new ArrayList<>();
  private final double[] logConstants;
  private final double[] dispersions;

  /** Each variant's observations, less the design's terms. */
  private final double[] freedom;

  public TermPool(
      List<List<CandidateTerm>> sites,
      Inputs inputs,
      double[][] design,
      List<WorkingRegression> regressions,
      Workers workers) {
    this.candidates = sites.stream().flatMap(List::stream).toList();
    this.firstCandidates = starts(sites.stream().mapToInt(List::size).toArray());
    this.siteOf =
        IntStream.range(0, sites.size())
            .flatMap(s -> sites.get(s).stream().mapToInt(candidate -> s))
            .toArray();
    this.variables = candidates.stream().map(CandidateTerm::variables).toArray(int[][]::new);
    candidates.forEach(candidate -> numbers.put(candidate, numbers.size()));
    IntStream.range(0, candidates.size())
        .forEach(f -> sized.set(f, candidates.get(f).hasFreeVariance()));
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
      variants.add(Indices.range(owners.size(), owners.size() + regression.gridPoints().size()));
      owners.addAll(Collections.nCopies(regression.gridPoints().size(), regression));
    }
    this.products = crossProducts(inputs, design, regressions, workers);
    double[] before = traces();
    List<Double> ofDesign = workers.map(products.length, v -> takeOut(products[v], response() + 1));
    this.logConstants = new double[products.length];
    for (int c = 0; c < regressions.size(); c++) {
      int[] own = variants.get(c);
      for (int v = 0; v < own.length && own.length > 1; v++) {
        logConstants[own[v]] =
            regressions.get(c).logPriors()[v]
                - (regressions.get(c).gridPoints().get(v).logDeterminant() + ofDesign.get(own[v]))
                    / 2;
      }
    }
    double[] after = traces();
    this.growth = Math.max(1, regressions.get(0).observations() / VarianceLevels.STEADY_FROM);
    // A term seldom matters in every regression, so they share its size.
    this.units =
        Vectors.of(
            candidates.size(),
            f ->
                candidates.get(f).hasFreeVariance() && before[f] > 1e-200
                    ? growth / regressions.size() / Math.max(after[f], LEAST_SHARE * before[f])
                    : 1);
    this.dispersions = owners.stream().mapToDouble(WorkingRegression::dispersion).toArray();
    this.freedom =
        owners.stream()
            .mapToDouble(
                own -> own.observations() * (1 - design.length / (double) own.roots().length))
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
   * the log determinant of theirs.
   */
  private static double takeOut(double[][] matrix, int first) {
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
    for (int[] own : variants) {
      double[][] matrix = products[own[0]];
      for (int f = 0; f < traces.length; f++) {
        for (int k = 0; k < features[f].length; k++) {
          traces[f] += shares[f][k] * matrix[features[f][k]][features[f][k]] / variants.size();
        }
      }
    }
    return traces;
  }

  public List<CandidateTerm> candidates() {
    return candidates;
  }

  /** A candidate's number, or −1 if it is not on offer. */
  int number(CandidateTerm candidate) {
    return numbers.getOrDefault(candidate, -1);
  }

  /** The number of a candidate with one variable swapped, or −1 if the pool has no such term. */
  int swapped(int candidate, int out, int in) {
    Optional<CandidateTerm> swapped = candidates.get(candidate).swapped(out, in);
    return swapped.isPresent() ? number(swapped.get()) : -1;
  }

  int siteCount() {
    return firstCandidates.length - 1;
  }

  int firstCandidate(int site) {
    return firstCandidates[site];
  }

  /** How often a site was filled, given how often each candidate was in. */
  public double filled(int site, double[] shares) {
    return Vectors.sum(
        Arrays.copyOfRange(shares, firstCandidates[site], firstCandidates[site + 1]));
  }

  int site(int candidate) {
    return siteOf[candidate];
  }

  int[] variables(int candidate) {
    return variables[candidate];
  }

  int[] features(int candidate) {
    return features[candidate];
  }

  /** What each of those features multiplies the candidate's {@link #variance} by. */
  double[] relativeVariances(int candidate) {
    return shares[candidate];
  }

  int width(int candidate) {
    return features[candidate].length;
  }

  /** The position of the response among the features. */
  int response() {
    return featureCount;
  }

  /** On very many rows the least misfit looks significant, so each term must show more. */
  double logRate(int candidate) {
    return candidates.get(candidate).logRate() - Math.log(growth) / 2;
  }

  int sizeCount(int candidate) {
    return sized.get(candidate) ? VarianceLevels.RATIOS.size() : 1;
  }

  /**
   * The prior variance of a candidate's coefficients at one of its sizes, over the noise variance.
   */
  double variance(int candidate, int size) {
    return sized.get(candidate) ? units[candidate] * VarianceLevels.RATIOS.get(size) : 1;
  }

  public State.Chosen chosen(int candidate, int size) {
    return new State.Chosen(candidates.get(candidate), size, variance(candidate, size));
  }

  /** For each regression, the numbers of its variants. */
  List<int[]> variants() {
    return variants;
  }

  int variantCount() {
    return products.length;
  }

  /** The part of a variant's log evidence that no term changes, with its log prior. */
  double logConstant(int variant) {
    return logConstants[variant];
  }

  double[][] products(int variant) {
    return products[variant];
  }

  /** The part of a variant's log evidence that depends on its penalised sum of squares. */
  double logFit(int variant, double squares) {
    if (!Double.isNaN(dispersions[variant])) {
      return -squares / (2 * dispersions[variant]);
    }
    double floor =
        NOISE_FLOOR * Math.abs(products[variant][response()][response()]) + Double.MIN_NORMAL;
    return -freedom[variant] / 2 * Math.log(Math.max(squares, 0) + floor);
  }
}
