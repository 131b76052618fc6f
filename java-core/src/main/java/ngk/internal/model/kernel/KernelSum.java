package ngk.internal.model.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import ngk.internal.model.dependence.RowCovariance;
import ngk.internal.numerics.linalg.HotKernels;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Products;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The covariance matrix of all components on some rows: the dense ones, ΨᵀΨ for the features Ψ of
 * the others, and the rows' dependence.
 */
public final class KernelSum {
  /**
   * The most bytes of matrices to keep. Each core may hold the sums of several blocks and trials.
   */
  private static final double KEPT_BYTES =
      Runtime.getRuntime().maxMemory() / (32.0 * Runtime.getRuntime().availableProcessors());

  /** Rows that one thread takes at a time. */
  static final int BAND = 32;

  private final Inputs inputs;
  private final Workers workers;
  private final boolean keep;
  private final List<Component> components;
  private final RowCovariance dependence;
  private final List<Gram> grams = new ArrayList<>();
  private final int[] dense;
  private volatile double[][] features;
  private volatile double[][] featureProducts;

  public KernelSum(Inputs inputs, Covariance covariance, Workers workers) {
    this.inputs = inputs;
    this.workers = workers;
    this.components = covariance.components();
    this.dependence = new RowCovariance(inputs.dependence(), covariance.dependence());
    components.forEach(component -> grams.add(component.gram(inputs, workers)));
    this.dense = Indices.where(grams.size(), c -> grams.get(c) instanceof Gram.Dense);
    this.keep = 8 * (dense.length - 1) * Math.pow(inputs.rowCount(), 2) <= KEPT_BYTES;
  }

  /** Returns this sum on other threads, for a sum that outlives the call that made it. */
  public KernelSum on(Workers others) {
    KernelSum moved =
        new KernelSum(inputs, new Covariance(components, dependence.parameters()), others);
    moved.features = features();
    return moved;
  }

  /** A component's matrix, which is formed anew for each use if all are too large to keep. */
  private Gram gram(int c) {
    return keep ? grams.get(c) : components.get(c).gram(inputs, workers);
  }

  public RowCovariance dependence() {
    return dependence;
  }

  /** Whether some component has no finite set of features. */
  public boolean hasDense() {
    return dense.length > 0;
  }

  /** The prior variance of the dense components, which is the same in every row. */
  public double denseVariance() {
    return Arrays.stream(dense).mapToDouble(c -> components.get(c).amplitude()).sum();
  }

  /** The number of rows of {@link #features}. */
  public int width() {
    return grams.stream()
        .mapToInt(gram -> gram instanceof Gram.Features featureGram ? featureGram.width() : 0)
        .sum();
  }

  /** Returns the features Ψ of all components that are not dense. */
  public double[][] features() {
    if (features == null) {
      List<double[]> all = new ArrayList<>();
      for (int c = 0; c < grams.size(); c++) {
        double root = Math.sqrt(components.get(c).amplitude());
        if (grams.get(c) instanceof Gram.Features featureGram) {
          for (double[] feature : featureGram.features()) {
            all.add(root == 1 ? feature : Vectors.scaled(feature, root));
          }
        }
      }
      features = all.toArray(new double[0][]);
    }
    return features;
  }

  private double[][] points() {
    return Matrices.transpose(features(), features().length, inputs.rowCount());
  }

  /**
   * Does on all threads what {@link #addRow} would otherwise do row by row.
   *
   * @param reused whether derivatives will follow, for which the dense matrices are worth keeping
   */
  public void build(boolean reused) {
    if (features().length > 0) {
      double[][] points = points();
      featureProducts = Products.lowerDots(points, points, workers);
    }
    for (int c : dense) {
      if (keep && reused) {
        ((Gram.Dense) grams.get(c)).build();
      }
    }
  }

  /**
   * Adds entries 0 to {@code row} of one row of the matrix to {@code out}. {@link #build} must be
   * called first.
   */
  public void addRow(int row, double[] out) {
    addDenseRow(row, out);
    if (featureProducts != null) {
      Vectors.addScaled(out, 1, featureProducts[row], row + 1);
    }
    dependence.addRow(row, out);
  }

  /** Adds entries 0 to {@code row} of one row of the dense components' matrix to {@code out}. */
  public void addDenseRow(int row, double[] out) {
    for (int c : dense) {
      ((Gram.Dense) grams.get(c)).addRow(row, components.get(c).amplitude(), out);
    }
  }

  /** The components' matrix times a vector, without the dependence. */
  public double[] times(double[] vector) {
    double[] total = new double[inputs.rowCount()];
    for (int c = 0; c < grams.size(); c++) {
      Vectors.addScaled(total, components.get(c).amplitude(), gram(c).times(vector));
    }
    return total;
  }

  /** Each row's variance, from the components and its known random effects. */
  public double[] diagonal() {
    return Vectors.plus(
        Vectors.shifted(Matrices.rowSquares(points()), denseVariance()),
        1,
        dependence.variances(inputs.rowCount(), true));
  }

  /** The dense components' covariance between each of some other rows and all of these. */
  public double[][] denseCross(Inputs others) {
    double[][] total = new double[others.rowCount()][];
    forEachCrossRow(others, (row, i) -> total[i] = row.clone());
    return total;
  }

  /**
   * Multiplies the matrix of {@link #denseCross} by each of some vectors, without storing the
   * matrix.
   */
  public double[][] denseCrossTimes(Inputs others, double[]... vectors) {
    double[][] products = Matrices.zeros(vectors.length, others.rowCount());
    if (hasDense()) {
      forEachCrossRow(
          others,
          (row, i) -> {
            for (int v = 0; v < vectors.length; v++) {
              products[v][i] = Vectors.dot(vectors[v], row);
            }
          });
    }
    return products;
  }

  /**
   * Passes each row of the matrix of {@link #denseCross} and its number to an action, in an array
   * that is then reused.
   */
  private void forEachCrossRow(Inputs others, ObjIntConsumer<double[]> action) {
    Gram.CrossRows[] parts = new Gram.CrossRows[dense.length];
    Arrays.setAll(parts, d -> ((Gram.Dense) grams.get(dense[d])).cross(others));
    int count = others.rowCount();
    workers.forEach(
        (count + BAND - 1) / BAND,
        80.0 * count * inputs.rowCount() * dense.length,
        band -> {
          double[] part = new double[inputs.rowCount()];
          double[] spare = new double[part.length];
          double[] total = new double[part.length];
          for (int i = band * BAND; i < Math.min(count, (band + 1) * BAND); i++) {
            Arrays.fill(total, 0);
            for (int d = 0; d < parts.length; d++) {
              parts[d].fill(i, part, spare);
              Vectors.addScaled(total, components.get(dense[d]).amplitude(), part);
            }
            action.accept(total, i);
          }
        });
  }

  /** The whole covariance between each of some other rows and all of these. */
  public double[][] cross(Inputs others) {
    double[][] total = denseCross(others);
    double[][] theirs = new KernelSum(others, Covariance.of(components), workers).points();
    if (features().length > 0) {
      double[][] products =
          theirs.length < HotKernels.WIDTH
              ? Matrices.of(
                  theirs.length, i -> Matrices.combine(features(), theirs[i], inputs.rowCount()))
              : Products.dots(theirs, points(), workers);
      total = Matrices.plus(total, 1, products);
    }
    dependence.addCross(others.dependence(), total);
    return total;
  }

  /** The derivative of this matrix by the logarithm of each parameter, times a vector. */
  public double[][] slopes(double[] vector) {
    List<double[]> all = new ArrayList<>();
    for (int c = 0; c < grams.size(); c++) {
      Component component = components.get(c);
      Gram gram = gram(c);
      double[][] slopes = gram.slopes(component.variables(), vector);
      for (int i = 0; i < slopes.length; i++) {
        all.add(Vectors.scaled(slopes[i], component.amplitude() * component.scales()[i]));
      }
      all.add(Vectors.scaled(gram.times(vector), component.amplitude()));
    }

    return all.toArray(new double[0][]);
  }

  /**
   * Returns, for each parameter, the trace of a symmetric matrix times this matrix's derivative by
   * the parameter's logarithm. The symmetric matrix is given by its lower triangle.
   */
  public double[] traces(double[][] lower) {
    return Matrices.flatten(
        new double[][] {
          traces(Products.quadraticForms(lower, features(), workers), lower),
          dependence.traces(lower)
        });
  }

  /**
   * The components' traces where no component is dense, given the trace for each row of {@link
   * #features}.
   */
  public double[] tracesByFeature(double[] byFeature) {
    return traces(byFeature, new double[0][]);
  }

  private double[] traces(double[] byFeature, double[][] lower) {
    double[][] parts = new double[grams.size()][];
    int at = 0;
    for (int c = 0; c < parts.length; c++) {
      Component component = components.get(c);
      if (grams.get(c) instanceof Gram.Features featureGram) {
        double[] some = Arrays.copyOfRange(byFeature, at, at + featureGram.width());
        parts[c] = Vectors.append(featureGram.byVariable(some), Vectors.sum(some));
        at += some.length;
      } else {
        double[] multipliers =
            Vectors.scaled(Vectors.append(component.scales(), 1), component.amplitude());
        parts[c] = Vectors.times(((Gram.Dense) gram(c)).traces(lower), multipliers);
      }
    }
    return Matrices.flatten(parts);
  }
}
