package ngk.internal.model.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** The baseline hazards of every cause in every stratum, and the curves that follow from them. */
public final class Hazards {
  private final int causes;

  /** The baselines, ordered by cause and then by stratum. */
  private final List<Baseline> baselines;

  Hazards(int causes, List<Baseline> baselines) {
    this.causes = causes;
    this.baselines = baselines;
  }

  /** Returns the empty hazards of a model that is not yet fitted. */
  static Hazards blank(int causes, int strata) {
    return new Hazards(causes, Collections.nCopies(causes * strata, Baseline.NONE));
  }

  /** The hazards that have these steps in each stratum. */
  static Hazards of(List<HazardSteps> strata) {
    int causes = strata.get(0).jumps().length;
    return new Hazards(
        causes,
        IntStream.range(0, causes)
            .boxed()
            .flatMap(k -> strata.stream().map(steps -> steps.baseline(k)))
            .toList());
  }

  HazardSteps steps(int stratum) {
    return HazardSteps.of(IntStream.range(0, causes).mapToObj(k -> baseline(k, stratum)).toList());
  }

  List<HazardSteps> steps() {
    return IntStream.range(0, strata()).mapToObj(this::steps).toList();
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
   * @param eta each cause's log risks
   * @param strata each row's stratum
   */
  public double[][] survival(double[][] eta, int[] strata, double[] times) {
    double[][] logs = Matrices.of(baselines.size(), b -> baselines.get(b).at(times));
    return Matrices.of(
        strata.length,
        i ->
            Vectors.of(
                times.length,
                t -> {
                  double hazard = 0;
                  for (int k = 0; k < causes; k++) {
                    hazard += Math.exp(logs[k * strata() + strata[i]][t] + eta[k][i]);
                  }
                  return Math.exp(-hazard);
                }));
  }

  /**
   * For each row, the probability of having ended in each cause by each time, as times by causes.
   * Each fall in survival is shared among the causes in proportion to their hazards then, which is
   * the Aalen–Johansen estimator in its exponential form.
   */
  public double[][] incidence(double[][] eta, int[] strata, double[] times) {
    if (causes == 1) {
      double[][] survival = survival(eta, strata, times);
      return Matrices.of(strata.length, i -> Vectors.map(survival[i], share -> 1 - share));
    }
    double[][] incidence = new double[strata.length][];
    for (int s : Indices.union(strata)) {
      HazardSteps steps = steps(s);
      int[] taken = Arrays.stream(times).mapToInt(steps::countUpTo).toArray();
      double[][] ended = Matrices.zeros(steps.times().length + 1, causes);
      for (int i : Indices.where(strata.length, row -> strata[row] == s)) {
        accumulate(steps.jumps(), Vectors.of(causes, k -> Links.exp(eta[k][i])), ended);
        incidence[i] = Matrices.flatten(Matrices.of(times.length, t -> ended[taken[t]]));
      }
    }
    return incidence;
  }

  /** Fills in each cause's incidence after each step of the cumulative hazards, for one row. */
  private void accumulate(double[][] baselineJumps, double[] risks, double[][] ended) {
    double[] jumps = new double[causes];
    double survival = 1;
    for (int step = 0; step + 1 < ended.length; step++) {
      for (int k = 0; k < causes; k++) {
        jumps[k] = risks[k] * baselineJumps[k][step];
      }
      double jump = Vectors.sum(jumps);
      double fall = -survival * Math.expm1(-jump);
      survival -= fall;
      for (int k = 0; k < causes; k++) {
        ended[step + 1][k] = ended[step][k] + (jump > 0 ? fall * jumps[k] / jump : 0);
      }
    }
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
    int lastIndex = baselines.size() - 1;
    int at = lastIndex;
    for (int b = 0; b <= lastIndex; b++) {
      int end = b < lastIndex ? at + 2 * (int) parameters[b] : parameters.length;
      double[][] halves = Matrices.split(Arrays.copyOfRange(parameters, at, end), 2);
      read.add(new Baseline(halves[0], halves[1]));
      at = end;
    }
    return new Hazards(causes, read);
  }
}
