package ngk.internal.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ngk.internal.data.EventTimes;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;

/** The baseline hazards of every cause in every stratum, and the curves that follow from them. */
public final class Hazards {
  private final int causes;

  /** Cause after cause, each with all strata. */
  private final List<Baseline> baselines;

  Hazards(int causes, List<Baseline> baselines) {
    this.causes = causes;
    this.baselines = baselines;
  }

  /** Those of a model that is not yet fitted. */
  static Hazards blank(int causes, int strata) {
    return new Hazards(causes, Collections.nCopies(causes * strata, Baseline.NONE));
  }

  private int strata() {
    return baselines.size() / causes;
  }

  private Baseline baseline(int cause, int stratum) {
    return baselines.get(cause * strata() + stratum);
  }

  /**
   * For each row, the probability of no event of any cause up to each time.
   *
   * @param link each cause's log risks
   * @param strata each row's stratum
   */
  public double[][] survival(double[][] link, int[] strata, double[] times) {
    double[][] logs = Matrices.of(baselines.size(), b -> baselines.get(b).at(times));
    return Matrices.of(
        strata.length,
        i ->
            Vectors.of(
                times.length,
                t -> {
                  double hazard = 0;
                  for (int k = 0; k < causes; k++) {
                    hazard += Math.exp(logs[k * strata() + strata[i]][t] + link[k][i]);
                  }
                  return Math.exp(-hazard);
                }));
  }

  /**
   * For each row, the probability of having ended in each cause by each time, as times by causes.
   * Each fall in survival is shared among the causes in proportion to their hazards then, which is
   * the Aalen–Johansen estimator in its exponential form.
   */
  public double[][] incidence(double[][] link, int[] strata, double[] times) {
    double[][] incidence = new double[strata.length][];
    for (int s : Indices.union(strata)) {
      double[] steps =
          IntStream.range(0, causes)
              .mapToObj(k -> baseline(k, s).times())
              .flatMapToDouble(Arrays::stream)
              .sorted()
              .distinct()
              .toArray();
      double[][] logs = Matrices.of(causes, k -> baseline(k, s).at(steps));
      for (int i : Indices.where(strata.length, row -> strata[row] == s)) {
        double[][] ended = ended(Matrices.of(causes, k -> Vectors.shifted(logs[k], link[k][i])));
        incidence[i] =
            Matrices.flatten(
                Matrices.of(times.length, t -> ended[EventTimes.countUpTo(steps, times[t])]));
      }
    }
    return incidence;
  }

  /** Each cause's incidence at the start and after each step, from its log cumulative hazards. */
  private double[][] ended(double[][] logHazards) {
    double[][] ended = Matrices.zeros(logHazards[0].length + 1, causes);
    double[] before = new double[causes];
    for (int step = 0; step + 1 < ended.length; step++) {
      int at = step;
      double[] now = Vectors.of(causes, k -> Links.exp(logHazards[k][at]));
      double[] jumps = Vectors.plus(now, -1, before);
      double jump = Vectors.sum(jumps);
      double fall = -Math.exp(-Vectors.sum(before)) * Math.expm1(-jump);
      ended[step + 1] = Vectors.plus(ended[step], jump > 0 ? fall / jump : 0, jumps);
      before = now;
    }
    return ended;
  }

  /** The number of steps of each baseline but the last, and then each one's times and values. */
  double[] parameters() {
    return DoubleStream.concat(
            baselines.stream().limit(baselines.size() - 1L).mapToDouble(b -> b.times().length),
            baselines.stream()
                .flatMapToDouble(
                    b ->
                        DoubleStream.concat(
                            Arrays.stream(b.times()), Arrays.stream(b.logHazards()))))
        .toArray();
  }

  Hazards withParameters(double[] parameters) {
    List<Baseline> read = new ArrayList<>();
    int last = baselines.size() - 1;
    int at = last;
    for (int b = 0; b <= last; b++) {
      int end = b < last ? at + 2 * (int) parameters[b] : parameters.length;
      double[][] halves = Matrices.split(Arrays.copyOfRange(parameters, at, end), 2);
      read.add(new Baseline(halves[0], halves[1]));
      at = end;
    }
    return new Hazards(causes, read);
  }
}
