package ngk.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import ngk.internal.data.Column;
import ngk.internal.linalg.Vectors;

/** The features of every variable on some rows, computed when first needed. */
public final class Inputs {
  private final Kernel kernel;
  private final List<Column> training;
  private final AtomicReferenceArray<Encoder> encoders;
  private final IntFunction<Column> columns;
  private final int rowCount;
  private final AtomicReferenceArray<double[][]> features;

  private Inputs(
      Kernel kernel,
      List<Column> training,
      AtomicReferenceArray<Encoder> encoders,
      IntFunction<Column> columns,
      int rowCount) {
    this.kernel = kernel;
    this.training = training;
    this.encoders = encoders;
    this.columns = columns;
    this.rowCount = rowCount;
    this.features = new AtomicReferenceArray<>(training.size());
  }

  public static Inputs of(Kernel kernel, List<Column> training, int rowCount) {
    return new Inputs(
        kernel, training, new AtomicReferenceArray<>(training.size()), training::get, rowCount);
  }

  /** Other values of the same variables, in the training scaling. */
  public Inputs at(List<Column> others, int count) {
    return new Inputs(kernel, training, encoders, others::get, count);
  }

  /** Some of these rows, in the training scaling. */
  public Inputs rows(int[] rows) {
    return new Inputs(kernel, training, encoders, j -> column(j).rows(rows), rows.length);
  }

  /** The given features in place of the variables' own, end to end in the order of variables. */
  public Inputs replaced(int[] variables, double[][] replacements, int count) {
    Inputs result = new Inputs(kernel, training, encoders, columns, count);
    int at = 0;
    for (int j : variables) {
      int width = features(j).length;
      result.features.set(j, Arrays.copyOfRange(replacements, at, at + width));
      at += width;
    }
    return result;
  }

  public Kernel kernel() {
    return kernel;
  }

  public int rowCount() {
    return rowCount;
  }

  public int variableCount() {
    return training.size();
  }

  /** The rows over which a variable has sum of squares 1; ξ over this is a scale per variance. */
  public int scalingRows() {
    return training.isEmpty() ? rowCount : training.get(0).values().length;
  }

  public boolean isFactor(int variable) {
    return training.get(variable).isFactor();
  }

  public Column column(int variable) {
    return columns.apply(variable);
  }

  public double[][] features(int variable) {
    if (features.get(variable) == null) {
      if (encoders.get(variable) == null) {
        encoders.set(variable, kernel.encoder(training.get(variable)));
      }
      features.set(variable, encoders.get(variable).features(column(variable)));
    }
    return features.get(variable);
  }

  /** The features of several variables, end to end. */
  public double[][] features(int[] variables) {
    List<double[]> all = new ArrayList<>();
    for (int j : variables) {
      Collections.addAll(all, features(j));
    }
    return all.toArray(new double[0][]);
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
      for (int f = features(variables[i]).length; f > 0; f--) {
        sums[i] += byFeature[at++];
      }
    }
    return sums;
  }
}
