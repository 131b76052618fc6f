package ngk.internal.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ngk.internal.inference.Chunks;
import ngk.internal.kernel.Inputs;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Products;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * The terms on offer, and all that their evidence needs: the cross-products of their features and
 * the response in each channel, after the unpenalised design is taken out.
 *
 * <p>A <em>site</em> holds at most one of its forms at a time. Forms are numbered site by site.
 */
public final class Space {
  private static final int CHUNK = 2048;

  /** The noise variance is at least this share of the response's, or rounding would decide. */
  private static final double NOISE_FLOOR = 1e-6;

  /** A term that the design leaves less than this share of is not magnified any further. */
  private static final double LEAST_SHARE = 1e-6;

  private final List<Form> forms;
  private final Map<Form, Integer> numbers = new HashMap<>();
  private final int[] firstForms;
  private final int[] siteOf;
  private final BitSet sized = new BitSet();
  private final int[][] variables;
  private final List<Form> sources;
  private final int featureCount;
  private final int[][] features;
  private final double[][] shares;
  private final double[] units;
  private final double growth;
  private final double[][][] products;
  private final List<int[]> channels = new ArrayList<>();
  private final double[] logConstants;
  private final double[] dispersions;
  private final double[] counts;

  public Space(
      List<List<Form>> sites,
      Inputs inputs,
      double[][] design,
      List<Channel> channels,
      Workers workers) {
    this.forms = sites.stream().flatMap(List::stream).toList();
    this.firstForms = starts(sites.stream().mapToInt(List::size).toArray());
    this.siteOf =
        IntStream.range(0, sites.size())
            .flatMap(s -> sites.get(s).stream().mapToInt(form -> s))
            .toArray();
    this.variables = forms.stream().map(Form::variables).toArray(int[][]::new);
    forms.forEach(form -> numbers.put(form, numbers.size()));
    IntStream.range(0, forms.size()).forEach(f -> sized.set(f, forms.get(f).sized()));
    Inputs probe = inputs.range(0, 1);
    this.sources = forms.stream().map(Form::source).distinct().toList();
    int[] firsts =
        starts(
            workers.map(sources.size(), s -> sources.get(s).features(probe).length).stream()
                .mapToInt(Integer::intValue)
                .toArray());
    this.featureCount = firsts[sources.size()];
    Map<Form, Integer> places = new HashMap<>();
    sources.forEach(source -> places.put(source, places.size()));
    this.features = new int[forms.size()][];
    this.shares = new double[forms.size()][];
    for (int f = 0; f < features.length; f++) {
      int source = places.get(forms.get(f).source());
      double[] all = forms.get(f).shares(firsts[source + 1] - firsts[source], inputs);
      int[] used = Indices.where(all.length, k -> all[k] > 0);
      features[f] = Indices.take(Indices.range(firsts[source], firsts[source + 1]), used);
      shares[f] = Vectors.take(all, used);
    }
    List<Channel> owners = new ArrayList<>();
    for (Channel channel : channels) {
      this.channels.add(Indices.range(owners.size(), owners.size() + channel.variants().size()));
      owners.addAll(Collections.nCopies(channel.variants().size(), channel));
    }
    this.products = crossProducts(inputs, design, channels, workers);
    double[] before = traces();
    List<Double> ofDesign = workers.map(products.length, v -> takeOut(products[v], response() + 1));
    this.logConstants = new double[products.length];
    for (int c = 0; c < channels.size(); c++) {
      int[] own = this.channels.get(c);
      for (int v = 0; v < own.length && own.length > 1; v++) {
        logConstants[own[v]] =
            channels.get(c).logPriors()[v]
                - (channels.get(c).variants().get(v).logDeterminant() + ofDesign.get(own[v])) / 2;
      }
    }
    double[] after = traces();
    this.growth = Math.max(1, channels.get(0).observations() / Tuning.SIZE_ROWS);
    // A term seldom matters in every channel, so they share its size.
    this.units =
        Vectors.of(
            forms.size(),
            f ->
                forms.get(f).sized() && before[f] > 1e-200
                    ? growth / channels.size() / Math.max(after[f], LEAST_SHARE * before[f])
                    : 1);
    this.dispersions = owners.stream().mapToDouble(Channel::dispersion).toArray();
    this.counts =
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

  /** Those of the features, then the response, then the design. */
  private double[][][] crossProducts(
      Inputs inputs, double[][] design, List<Channel> channels, Workers workers) {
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
              return channels.stream()
                  .flatMap(
                      channel -> {
                        double[] roots = chunks.slice(channel.roots(), chunk);
                        double[][] all =
                            Matrices.stack(
                                Matrices.stack(
                                    Matrices.weighted(values, roots),
                                    chunks.slice(channel.response(), chunk)),
                                Matrices.weighted(chunks.slice(design, chunk), roots));

                        int[] used = Indices.where(roots.length, i -> roots[i] > 0);
                        return channel.variants().stream()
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

  /** Each form's sum of squares, averaged over the channels. */
  private double[] traces() {
    double[] traces = new double[forms.size()];
    for (int[] variants : channels) {
      double[][] matrix = products[variants[0]];
      for (int f = 0; f < traces.length; f++) {
        for (int k = 0; k < features[f].length; k++) {
          traces[f] += shares[f][k] * matrix[features[f][k]][features[f][k]] / channels.size();
        }
      }
    }
    return traces;
  }

  public List<Form> forms() {
    return forms;
  }

  /** A form's number, or −1 if it is not on offer. */
  int number(Form form) {
    return numbers.getOrDefault(form, -1);
  }

  int siteCount() {
    return firstForms.length - 1;
  }

  int firstForm(int site) {
    return firstForms[site];
  }

  int site(int form) {
    return siteOf[form];
  }

  int[] variables(int form) {
    return variables[form];
  }

  int[] features(int form) {
    return features[form];
  }

  /** What each of those features multiplies the form's {@link #variance} by. */
  double[] shares(int form) {
    return shares[form];
  }

  int width(int form) {
    return features[form].length;
  }

  /** The position of the response among the features. */
  int response() {
    return featureCount;
  }

  /** On very many rows the least misfit looks significant, so each term must show more. */
  double logRate(int form) {
    return forms.get(form).logRate() - Math.log(growth) / 2;
  }

  int sizeCount(int form) {
    return sized.get(form) ? Tuning.SIZES.size() : 1;
  }

  /** The prior variance of a form's coefficients at one of its sizes, over the noise variance. */
  double variance(int form, int size) {
    return sized.get(form) ? units[form] * Tuning.SIZES.get(size) : 1;
  }

  public State.Chosen chosen(int form, int size) {
    return new State.Chosen(forms.get(form), size, variance(form, size));
  }

  /** For each channel, the numbers of its variants. */
  List<int[]> channels() {
    return channels;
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
    return -counts[variant] / 2 * Math.log(Math.max(squares, 0) + floor);
  }
}
