package ngk.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.Moments;
import ngk.internal.data.Ranks;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Groups;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.Kernels;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/** Looks in a model's residuals for variables that it lacks. */
final class Scans {
  /** How many variables each scan takes; its work grows with their square or cube. */
  private static final int WIDE_PAIRS = 1000;

  private static final int CURVED_PAIRS = 100;
  private static final int TRIPLES = 50;
  private static final int ADJUSTED = 200;

  private final MarginalScan marginal;
  private final InteractionScan interaction;
  private final Groups groups;
  private final boolean gaussian;
  private final boolean straight;
  private final int variableCount;

  Scans(List<Sample> blocks, Groups groups, Workers workers) {
    this.groups = groups;
    Inputs first = blocks.get(0).inputs();
    this.variableCount = first.variableCount();
    this.gaussian = !first.kernel().linearInScales();
    this.straight = first.kernel().equals(Kernels.LINEAR);
    List<Ranks> ranks =
        workers.map(
            variableCount,
            j ->
                Ranks.of(
                    Matrices.flatten(
                        Matrices.of(
                            blocks.size(), b -> blocks.get(b).inputs().column(j).values()))));
    int rows = ranks.get(0).order().length;
    this.marginal = new MarginalScan(ranks, first::isFactor, rows, workers);
    this.interaction = new InteractionScan(ranks, workers);
  }

  /** What the residuals of one fit show. There is one machine for each block. */
  final class Findings {
    private final int[] members;
    private final double[] residuals;
    private final Candidate[] singles;
    private int[] promise;

    Findings(List<Machine> machines, int[] members) {
      this.members = members;
      this.residuals =
          standardised(
              Matrices.flatten(Matrices.of(machines.size(), b -> machines.get(b).alpha())));
      this.singles = marginal.scan(residuals);
      adjust(machines);
    }

    /** The exact linear score test, which sees a variable even behind a correlated member. */
    private void adjust(List<Machine> machines) {
      double[] evidence = Vectors.of(variableCount, j -> singles[j].evidence());
      int[] pool = Indices.largest(evidence, ADJUSTED);
      double[] scores = new double[pool.length];
      double[] variances = new double[pool.length];
      for (Machine machine : machines) {
        double[][] x =
            Matrices.of(pool.length, i -> machine.sample().inputs().features(pool[i])[0]);
        Vectors.addScaled(scores, 1, Matrices.times(x, machine.alpha()));
        Vectors.addScaled(variances, machine.dispersion(), machine.scoreVariances(x));
      }
      double floor = 1e-9 * Vectors.max(variances);
      for (int i = 0; i < pool.length; i++) {
        double gain =
            variances[i] > floor ? Candidate.gain(scores[i] * scores[i] / variances[i], 1) : -1;
        if (gain > singles[pool[i]].evidence() || (straight && !isFactor(machines, pool[i]))) {
          singles[pool[i]] = Candidate.single(pool[i], 1, gain);
        }
      }
    }

    private static boolean isFactor(List<Machine> machines, int variable) {
      return machines.get(0).sample().inputs().isFactor(variable);
    }

    /** The strongest variables alone, strongest first. A member here may need a larger scale. */
    List<Candidate> singles(int count) {
      double[] evidence = Vectors.of(variableCount, j -> singles[j].evidence());
      return Arrays.stream(Indices.largest(evidence, count)).mapToObj(j -> singles[j]).toList();
    }

    List<Candidate> pairs() {
      List<Candidate> pairs = new ArrayList<>();
      if (gaussian) {
        pairs.addAll(
            interaction.pairs(residuals, pool(CURVED_PAIRS), InteractionScan.HIGHEST_ORDER));
        if (variableCount > CURVED_PAIRS) {
          pairs.addAll(interaction.pairs(residuals, pool(WIDE_PAIRS), 1));
        }
      }
      return pairs;
    }

    /** Variables interact only within a group, so each group has a pool of its own. */
    List<Candidate> triples() {
      List<Candidate> triples = new ArrayList<>();
      int[] pool = gaussian ? pool(WIDE_PAIRS) : new int[0];
      for (int g = 0; g < groups.members().size(); g++) {
        int[] own = Indices.first(groups.within(g, pool), members.length + TRIPLES);
        if (own.length >= 3) {
          triples.addAll(interaction.triples(residuals, own));
        }
      }
      return triples;
    }

    /**
     * The members, and the variables that show most in the residuals or in their size. A variable
     * in a pure interaction shows only in their size.
     */
    synchronized int[] pool(int size) {
      if (promise == null) {
        Candidate[] spread =
            marginal.scan(standardised(Vectors.of(residuals.length, i -> Math.abs(residuals[i]))));
        double[] sum = Vectors.of(variableCount, j -> singles[j].evidence() + spread[j].evidence());
        promise = Indices.largest(sum, variableCount);
      }
      int[] outsiders = Indices.first(Indices.minus(promise, members), size);
      return IntStream.concat(Arrays.stream(members), Arrays.stream(outsiders)).toArray();
    }
  }

  private static double[] standardised(double[] values) {
    Moments moments = Moments.of(values);
    return moments.norm() > 0
        ? Vectors.scaled(moments.unitLength(values), Math.sqrt(values.length))
        : new double[values.length];
  }
}
