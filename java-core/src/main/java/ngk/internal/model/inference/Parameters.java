package ngk.internal.model.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.model.dependence.DependenceParameter;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Which of a covariance's parameters an optimiser moves, which move together, and how far. */
public final class Parameters {

  private static final double SMALLEST_AMPLITUDE = 1e-4;

  /** For each of the covariance's parameters, the free one that moves it, or −1. */
  private final int[] freeIndices;

  private final List<double[]> bounds = new ArrayList<>();

  private Parameters(Covariance covariance) {
    this.freeIndices = new int[covariance.parameters().length];
    Arrays.fill(freeIndices, -1);
  }

  /** Frees every scale separately, and the amplitudes where they are identified and not fixed. */
  public static Parameters each(Covariance covariance, Sample sample, boolean fixedAmplitude) {
    Parameters parameters = new Parameters(covariance);

    double rows = sample.inputs().scalingRows();
    double largest = sample.family().largestAmplitude();
    int at = 0;
    for (Component c : covariance.components()) {
      double[] range = c.term().scaleRange(rows, c.amplitude(), largest);
      for (int i = 0; i < c.variables().length; i++, at++) {
        double cap =
            c.variables()[i] == Background.VARIABLE
                ? c.term().largestBackgroundScale() * rows
                : range[1];
        parameters.free(at, at + 1, range[0], Math.min(range[1], cap));
      }
      if (c.term().hasAmplitude() && !fixedAmplitude) {
        parameters.free(at, at + 1, SMALLEST_AMPLITUDE, largest);
      }
      at++;
    }
    parameters.freeDependence(covariance, sample);
    return parameters;
  }

  /** These parameters, with those of the rows' dependence held. */
  public Parameters withoutDependence(Covariance covariance) {
    Parameters fewer = new Parameters(covariance);
    System.arraycopy(
        freeIndices, 0, fewer.freeIndices, 0, freeIndices.length - covariance.dependence().length);
    fewer.bounds.addAll(bounds.subList(0, Arrays.stream(fewer.freeIndices).max().orElse(-1) + 1));
    return fewer;
  }

  /** Frees only the parameters of the rows' dependence. */
  static Parameters ofDependence(Covariance covariance, Sample sample) {
    Parameters parameters = new Parameters(covariance);
    parameters.freeDependence(covariance, sample);
    return parameters;
  }

  private void freeDependence(Covariance covariance, Sample sample) {
    List<DependenceParameter> kinds = DependenceParameter.of(sample.inputs().dependence());
    int first = freeIndices.length - covariance.dependence().length;
    for (int p = 0; first + p < freeIndices.length; p++) {
      free(
          first + p,
          first + p + 1,
          kinds.get(p).lowest(),
          Math.min(kinds.get(p).highest(), sample.family().largestAmplitude()));
    }
  }

  /**
   * Frees one scale for all variables of a single component, and its amplitude, within the given
   * ranges.
   */
  static Parameters common(Covariance covariance, double[] scales, double[] amplitudes) {
    Parameters parameters = new Parameters(covariance);
    int amplitudeIndex = parameters.freeIndices.length - 1;
    parameters.free(0, amplitudeIndex, Vectors.min(scales), Vectors.max(scales));
    parameters.free(
        amplitudeIndex, amplitudeIndex + 1, Vectors.min(amplitudes), Vectors.max(amplitudes));
    return parameters;
  }

  /** Frees one multiplier on all amplitudes, which must be equal. */
  static Parameters amplitudes(Covariance covariance, double lower, double upper) {
    Parameters parameters = new Parameters(covariance);
    int at = -1;
    for (Component component : covariance.components()) {
      at += component.variables().length + 1;
      parameters.freeIndices[at] = 0;
    }
    parameters.bounds.add(new double[] {lower, upper});
    return parameters;
  }

  private void free(int from, int to, double lower, double upper) {
    if (lower < upper) {
      Arrays.fill(freeIndices, from, to, bounds.size());
      bounds.add(new double[] {lower, upper});
    }
  }

  public int size() {
    return bounds.size();
  }

  double[] tie(double[] values) {
    double[] sums = new double[size()];
    for (int i = 0; i < freeIndices.length; i++) {
      if (freeIndices[i] >= 0) {
        sums[freeIndices[i]] += values[i];
      }
    }
    return sums;
  }

  double[][] tie(double[][] vectors) {
    double[][] sums = Matrices.zeros(size(), vectors[0].length);
    for (int i = 0; i < freeIndices.length; i++) {
      if (freeIndices[i] >= 0) {
        Vectors.addScaled(sums[freeIndices[i]], 1, vectors[i]);
      }
    }
    return sums;
  }

  /** How far each free parameter's logarithm can move down (−1) or up (+1), with that sign. */
  double[] room(Covariance covariance, int direction, double limit) {
    double[] values = covariance.parameters();
    double[] room = new double[size()];
    for (int i = 0; i < freeIndices.length; i++) {
      if (freeIndices[i] >= 0) {
        double gap = Math.log(bounds.get(freeIndices[i])[direction < 0 ? 0 : 1] / values[i]);
        room[freeIndices[i]] = direction * Math.max(0, Math.min(limit, direction * gap));
      }
    }
    return room;
  }

  /** Adds a step to the logarithms of the free parameters. */
  Covariance moved(Covariance covariance, double[] step) {
    double[] values = covariance.parameters();
    for (int i = 0; i < freeIndices.length; i++) {
      values[i] *= freeIndices[i] < 0 ? 1 : Math.exp(step[freeIndices[i]]);
    }
    return covariance.withParameters(values);
  }
}
