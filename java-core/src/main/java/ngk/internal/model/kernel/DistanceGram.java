package ngk.internal.model.kernel;

import static ngk.internal.model.kernel.KernelSum.BAND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.numerics.linalg.Distances;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The matrix of a {@link DistanceTerm}. Let R be minus the kernel's derivative in the distance. The
 * derivatives D_j∘R are never formed: for a feature x of variable j, K'_j v = −(x²∘Rv − 2x∘R(x∘v) +
 * R(x²∘v)), so all of them come from one matrix product.
 */
final class DistanceGram implements Gram.Dense {

  /**
   * The number of features that are multiplied at a time, which bounds the memory when p is large.
   */
  private static final int BATCH = 256;

  private final Inputs inputs;
  private final Component component;
  private final Workers workers;
  private final double[][] scaled;

  /**
   * The variables whose features are in {@code scaled}: all of them, except a background whose
   * distances are tabulated.
   */
  private final int[] featureVariables;

  /**
   * The tabulated background's squared distances between rows. The array is empty if there is no
   * such background.
   */
  private final double[][] backgroundDistances;

  /** The factors whose distances come from tables of their levels. */
  private final List<LevelDistances> factors = new ArrayList<>();

  /** The scales of the variables, with 0 for each of {@code factors}. */
  private final double[] featureScales;

  private final DistanceTerm term;
  private final int size;
  private final Table values;
  private final Table rates;

  DistanceGram(DistanceTerm term, Inputs inputs, Component component, Workers workers) {
    this(term, inputs, component, workers, inputs);
  }

  /** {@code others} are the rows whose distances to {@code inputs} will be asked for. */
  private DistanceGram(
      DistanceTerm term, Inputs inputs, Component component, Workers workers, Inputs others) {
    this.term = term;
    this.inputs = inputs;
    this.component = component;
    this.workers = workers;
    boolean tabulated = inputs.tabulates(component);
    this.backgroundDistances = tabulated ? inputs.backgroundTable(workers) : new double[0][];
    this.featureVariables =
        Arrays.copyOf(component.variables(), component.variables().length - (tabulated ? 1 : 0));
    this.featureScales = component.scales().clone();
    for (int v = 0; v < featureVariables.length; v++) {
      int j = featureVariables[v];
      if (featureScales[v] > 0
          && LevelDistances.suits(inputs, j)
          && LevelDistances.suits(others, j)) {
        factors.add(new LevelDistances(inputs, j, featureScales[v]));
        featureScales[v] = 0;
      }
    }
    this.scaled = inputs.scaledFeatures(featureVariables, featureScales);
    this.size = inputs.rowCount();
    this.values = new Table(term::values);
    this.rates = term.ratesEqualValues() ? values : new Table(term::rates);
  }

  /** {@link DistanceTerm#values} or {@link DistanceTerm#rates}. */
  private interface Profile {
    void write(double[] distances, int length, double[] out);
  }

  /** A function of the distances between rows, formed when first needed. */
  private final class Table {
    private final Profile profile;
    private volatile double[][] matrix;
    private boolean mirrored;

    Table(Profile profile) {
      this.profile = profile;
    }

    /** The matrix with at least its lower triangle filled. */
    synchronized double[][] lower() {
      if (matrix == null) {
        matrix = lowerRows();
      }
      return matrix;
    }

    synchronized double[][] full() {
      if (!mirrored) {
        Matrices.mirrorLower(lower(), size, workers);
        mirrored = true;
      }
      return matrix;
    }

    private double[][] lowerRows() {
      double[][] rows = new double[size][];
      int bands = (size + BAND - 1) / BAND;
      workers.forEach(
          bands,
          (double) size * size * (40 + 4 * scaled.length),
          task -> {
            int first = (bands - 1 - task) * BAND;
            double[] spare = new double[size];
            for (int i = first; i < Math.min(size, first + BAND); i++) {
              rows[i] =
                  row(inputs, scaled, i, Math.min(size, (i | 7) + 1), new double[size], spare);
            }
          });
      return rows;
    }

    /**
     * Fills a row with the function between row i of {@code others}, whose scaled features are
     * {@code points}, and the first {@code length} rows.
     */
    double[] row(
        Inputs others, double[][] points, int i, int length, double[] row, double[] distances) {
      double[] point = new double[scaled.length];
      for (int f = 0; f < point.length; f++) {
        point[f] = points[f][i];
      }
      Distances.squared(point, scaled, length, distances);
      for (LevelDistances factor : factors) {
        factor.addTo(distances, others, i, length);
      }
      if (backgroundDistances.length > 0) {
        Vectors.addScaled(
            distances, component.scales()[featureVariables.length], backgroundDistances[i], length);
      }
      profile.write(distances, length, row);
      return row;
    }

    double[] times(double[] vector) {
      return isFlat() ? flat(vector) : Matrices.times(full(), vector, workers);
    }

    double[][] timesEach(double[][] vectors) {
      return isFlat()
          ? Matrices.of(vectors.length, i -> flat(vectors[i]))
          : Products.dots(vectors, full(), workers);
    }

    private boolean isFlat() {
      return scaled.length + factors.size() + backgroundDistances.length == 0;
    }

    /** The product when every distance is 0. */
    private double[] flat(double[] vector) {
      return Vectors.filled(
          size, row(inputs, scaled, 0, 1, new double[1], new double[1])[0] * Vectors.sum(vector));
    }
  }

  @Override
  public double[] times(double[] vector) {
    return values.times(vector);
  }

  @Override
  public double[][] slopes(int[] variables, double[] vector) {
    if (backgroundDistances.length == 0) {
      return featureSlopes(variables, vector);
    }
    double[][] rate = rates.full();
    double[] product = new double[size];
    double[] slope = new double[size];
    for (int k = 0; k < size; k++) {
      Vectors.multiply(rate[k], backgroundDistances[k], size, product);
      slope[k] = -Vectors.dot(product, vector);
    }
    return Matrices.stack(featureSlopes(featureVariables, vector), slope);
  }

  private double[][] featureSlopes(int[] variables, double[] vector) {
    double[][] features = inputs.features(variables);
    double[][] weighted = Matrices.eachTimes(features, vector);
    double[][] squared = Matrices.of(features.length, f -> Vectors.times(features[f], weighted[f]));
    double[][] products =
        rates.timesEach(Matrices.stack(Matrices.stack(weighted, squared), vector));
    double[] plain = products[2 * features.length];
    double[][] slopes = Matrices.zeros(variables.length, size);
    int f = 0;
    for (int i = 0; i < variables.length; i++) {
      for (double[] x : inputs.features(variables[i])) {
        addSlope(slopes[i], x, plain, products[f], products[features.length + f]);
        f++;
      }
    }
    return slopes;
  }

  private static void addSlope(
      double[] slope, double[] x, double[] plain, double[] once, double[] twice) {
    for (int k = 0; k < slope.length; k++) {
      slope[k] += x[k] * (2 * once[k] - x[k] * plain[k]) - twice[k];
    }
  }

  @Override
  public double[] bilinear(int[] variables, double[] left, double[] right) {
    double[][] features = inputs.features(variables);
    double[] both =
        Vectors.plus(
            Vectors.times(left, rates.times(right)), 1, Vectors.times(right, rates.times(left)));
    double[] sums = new double[features.length];
    for (int first = 0; first < features.length; first += BATCH) {
      double[][] batch =
          Arrays.copyOfRange(features, first, Math.min(features.length, first + BATCH));
      double[][] products = rates.timesEach(Matrices.eachTimes(batch, right));
      for (int f = 0; f < batch.length; f++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += batch[f][k] * (2 * left[k] * products[f][k] - batch[f][k] * both[k]);
        }
        sums[first + f] = sum;
      }
    }
    return inputs.sumByVariable(variables, sums);
  }

  @Override
  public void build() {
    values.lower();
  }

  @Override
  public void addRow(int row, double multiplier, double[] out) {
    double[][] kept = values.matrix;
    Vectors.addScaled(
        out,
        multiplier,
        kept == null
            ? values.row(inputs, scaled, row, row + 1, new double[row + 1], new double[row + 1])
            : kept[row],
        row + 1);
  }

  @Override
  public double[] traces(double[][] weights) {
    double[][] kernel = values.lower();
    double[][] rate = rates.lower();
    double[][] features = inputs.features(featureVariables);
    double[][] sums = Matrices.zeros(features.length + 1, size);
    double[] product = new double[size];
    double diagonal = 0;
    double background = 0;
    for (int k = 0; k < size; k++) {
      Vectors.multiply(weights[k], rate[k], k, product);
      for (int f = 0; f < features.length; f++) {
        addDistances(sums[f], product, features[f], k);
      }
      background -=
          backgroundDistances.length == 0
              ? 0
              : 2 * Vectors.dot(product, backgroundDistances[k], 0, k);
      Vectors.multiply(weights[k], kernel[k], k, product);
      Vectors.addScaled(sums[features.length], 2, product, k);
      diagonal += weights[k][k];
    }
    double[] byFeature = Vectors.of(features.length, f -> -2 * Vectors.sum(sums[f]));
    double[] byVariable = inputs.sumByVariable(featureVariables, byFeature);
    return Vectors.append(
        backgroundDistances.length == 0 ? byVariable : Vectors.append(byVariable, background),
        diagonal + Vectors.sum(sums[features.length]));
  }

  /** Sums by column, not into one number, so that the compiler can vectorise the loop. */
  private static void addDistances(double[] sums, double[] weights, double[] x, int row) {
    double centre = x[row];
    for (int l = 0; l < row; l++) {
      double difference = x[l] - centre;
      sums[l] += weights[l] * difference * difference;
    }
  }

  @Override
  public CrossRows cross(Inputs others) {
    if (backgroundDistances.length > 0) {
      return ((Gram.Dense) component.gram(inputs.rows(Indices.range(0, size)), workers))
          .cross(others);
    }
    if (!factors.stream().allMatch(factor -> LevelDistances.suits(others, factor.variable()))) {
      return new DistanceGram(term, inputs, component, workers, others).cross(others);
    }
    double[][] points = others.as(term).scaledFeatures(component.variables(), featureScales);
    return (i, out, spare) -> values.row(others, points, i, size, out, spare);
  }
}
