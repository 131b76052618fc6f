package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.fit.estimand.Population;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The mixed rows at which Shapley values need the function, and how they combine its values. The
 * coalitions are the same for every row that is explained.
 *
 * @param references the rows that stand in for the players who are absent
 */
record Coalitions(Population references, List<Mix> mixes) {
  /**
   * The fewest random orders of the players. Each is also reversed, and fewer would estimate
   * interactions too roughly.
   */
  private static final int FEWEST_REFERENCES = 4;

  /**
   * A row with the values of the present players from the explained row, and the others' from a
   * reference.
   *
   * @param credits what its value adds to each player
   */
  record Mix(int reference, BitSet present, double[] credits) {}

  /**
   * Every coalition with every row if {@code evaluations} allows that many, and otherwise the
   * coalitions of some random orders of the players.
   */
  static Coalitions of(Population all, int players, double evaluations) {
    return (Math.pow(2, players) - 2) * all.count() <= evaluations
        ? every(all, players)
        : sampled(all, players, (int) Math.max(FEWEST_REFERENCES, evaluations / (2 * players - 2)));
  }

  /** The mixes with a number of players present that lies in a range, ends included. */
  List<Mix> sized(int least, int most) {
    return mixes.stream()
        .filter(mix -> mix.present.cardinality() >= least && mix.present.cardinality() <= most)
        .toList();
  }

  private static Coalitions every(Population all, int players) {
    List<Mix> mixes = new ArrayList<>();
    for (long members = 0; members < 1L << players; members++) {
      BitSet present = BitSet.valueOf(new long[] {members});
      int size = present.cardinality();
      double[] credits =
          Vectors.of(
              players, j -> present.get(j) ? weight(size - 1, players) : -weight(size, players));
      for (int r = 0; r < all.count(); r++) {
        mixes.add(new Mix(r, present, Vectors.scaled(credits, all.weights()[r])));
      }
    }
    return new Coalitions(all, mixes);
  }

  /** The probability that a given set of this size is what precedes a player in a random order. */
  private static double weight(int size, int players) {
    double weight = 1.0 / players;
    for (int k = 1; k <= size; k++) {
      weight *= k / (double) (players - k);
    }
    return weight;
  }

  /** Each order comes with its reverse, so that together they split any pair's term exactly. */
  private static Coalitions sampled(Population all, int players, int orders) {
    Population references = all.sample(orders);
    int repeats = orders / references.count();
    UniformRandomProvider random = RandomNumbers.stream(0);
    List<Mix> mixes = new ArrayList<>();
    for (int turn = 0; turn < repeats * references.count(); turn++) {
      int reference = turn % references.count();
      double weight = references.weights()[reference] / (2 * repeats);
      int[] order = RandomNumbers.permutation(players, random);
      walk(order, reference, weight, mixes);
      walk(
          IntStream.range(0, players).map(i -> order[players - 1 - i]).toArray(),
          reference,
          weight,
          mixes);
    }
    return new Coalitions(references, mixes);
  }

  private static void walk(int[] order, int reference, double weight, List<Mix> mixes) {
    BitSet present = new BitSet();
    for (int size = 0; size <= order.length; size++) {
      double[] credits = new double[order.length];
      if (size > 0) {
        present.set(order[size - 1]);
        credits[order[size - 1]] = weight;
      }
      if (size < order.length) {
        credits[order[size]] = -weight;
      }
      mixes.add(new Mix(reference, (BitSet) present.clone(), credits));
    }
  }
}
