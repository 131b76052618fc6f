package ngk.internal.selection.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import ngk.internal.model.kernel.Condition;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Groups each variable's values into at most 64 bins, so that a set of bins fits in one {@code
 * long}.
 */
public final class Bins {
  /** The prior counts at most this many distinct cuts of a numeric variable in each direction. */
  private static final double CUTS = 8;

  /**
   * The bins of one variable. A numeric variable has bins of equal shares of its ranks, and a
   * factor has a bin for each level.
   *
   * @param codes each row's bin; {@link #MISSING} for a missing cell or a level beyond the bins
   * @param tops for a numeric variable, the cut point above each bin
   */
  public record Binned(byte[] codes, double[] tops, boolean factor, int filled) {
    Condition condition(int variable, long mask) {
      if (factor) {
        return new Condition(
            variable,
            IntStream.range(0, MISSING)
                .filter(bin -> ((mask >> bin) & 1) == 1)
                .asDoubleStream()
                .toArray());
      }
      return (mask & 1) == 1
          ? Condition.atMost(variable, tops[Math.min(tops.length, Long.bitCount(mask)) - 1])
          : Condition.above(
              variable, tops[Math.min(tops.length, Long.numberOfTrailingZeros(mask)) - 1]);
    }

    /** Returns the mask of the bins that hold rows. */
    private long occupied() {
      long occupied = 0;
      for (byte code : codes) {
        occupied |= code == MISSING ? 0 : 1L << code;
      }
      return occupied;
    }

    /** Whether some observed rows pass a mask and some fail it. */
    private boolean splits(long mask) {
      long occupied = occupied();
      return (occupied & mask) != 0 && (occupied & ~mask) != 0;
    }

    /** Whether this number's bins tend to fall as another's rise, where both are observed. */
    private boolean opposes(Binned other) {
      long rows = 0;
      long sum = 0;
      long otherSum = 0;
      long products = 0;
      for (int i = 0; i < codes.length; i++) {
        if (codes[i] != MISSING && other.codes[i] != MISSING) {
          rows++;
          sum += codes[i];
          otherSum += other.codes[i];
          products += (long) codes[i] * other.codes[i];
        }
      }
      return (double) rows * products < (double) sum * otherSum;
    }

    /**
     * Returns this factor's levels in which most rows pass a mask of another factor. A level with
     * no rows, or with a tie, keeps its bit of the mask.
     */
    private long levelsMatching(Binned other, long mask) {
      int[] votes = new int[MISSING + 1];
      for (int i = 0; i < codes.length; i++) {
        if (other.codes[i] != MISSING) {
          votes[codes[i]] += ((mask >> other.codes[i]) & 1) == 1 ? 1 : -1;
        }
      }
      long levels = 0;
      for (int level = 0; level < MISSING; level++) {
        long bit = 1L << level;
        levels |= votes[level] > 0 ? bit : votes[level] == 0 ? mask & bit : 0;
      }
      return levels;
    }

    /** Returns the log of the number of conditions that the prior counts for this variable. */
    public double logChoices() {
      return factor
          ? Math.log(2) * (1 + 0.7 * Math.max(0, filled - 2))
          : Math.log(2 * Vectors.clamp(filled - 1, 1, CUTS));
    }
  }

  private record Swap(Rule.Cut cut, int variable) {}

  public static final int MISSING = 63;

  private static final int ROWS_PER_BIN = 12;

  private final Inputs inputs;
  private final int count;
  private final Map<Integer, Binned> known = new ConcurrentHashMap<>();
  private final Map<Swap, Optional<Rule.Cut>> counterparts = new ConcurrentHashMap<>();

  public Bins(Inputs inputs) {
    this.inputs = inputs;
    this.count = Math.max(6, Math.min(MISSING, inputs.rowCount() / ROWS_PER_BIN));
  }

  /** Returns the number of bins of every numeric variable. */
  public int count() {
    return count;
  }

  public Binned of(int variable) {
    return known.computeIfAbsent(variable, this::binned);
  }

  /**
   * Returns the cut of a correlated variable that passes about the same rows as a given cut.
   *
   * <p>Two numbers are cut at the same quantile, counted from the other end if their correlation is
   * negative. The levels of two factors are matched by their rows, since their codes are unrelated.
   * There is no counterpart between a number and a factor, or if it would not split the rows, or if
   * it would not lead back to the given cut.
   */
  Optional<Rule.Cut> counterpart(Rule.Cut cut, int variable) {
    return counterparts.computeIfAbsent(new Swap(cut, variable), this::translated);
  }

  /**
   * Returns the masks of a number's other cuts within a quarter of the bins, in the same direction.
   */
  List<Long> nearby(Rule.Cut cut) {
    Binned binned = of(cut.variable());
    boolean below = (cut.mask() & 1) == 1;
    int at = below ? Long.bitCount(cut.mask()) : Long.numberOfTrailingZeros(cut.mask());
    long occupied = binned.occupied();
    List<Long> masks = new ArrayList<>();
    for (int other = Math.max(1, at - count / 4);
        other <= Math.min(count - 1, at + count / 4);
        other++) {
      long lower = (1L << other) - 1;
      long mask = below ? lower : Long.MAX_VALUE & ~lower;
      boolean isNew = (occupied >> (other - 1) & 1) == 1 && ((mask ^ cut.mask()) & occupied) != 0;
      if (isNew && (occupied & ~lower) != 0) {
        masks.add(mask);
      }
    }
    return masks;
  }

  private Optional<Rule.Cut> translated(Swap swap) {
    Binned from = of(swap.cut().variable());
    Binned to = of(swap.variable());
    if (from.factor() != to.factor()) {
      return Optional.empty();
    }
    long mask = translated(swap.cut().mask(), from, to);
    return to.splits(mask) && translated(mask, to, from) == swap.cut().mask()
        ? Optional.of(new Rule.Cut(swap.variable(), mask))
        : Optional.empty();
  }

  private long translated(long mask, Binned from, Binned to) {
    if (to.factor()) {
      return to.levelsMatching(from, mask);
    }
    return to.opposes(from) ? Long.reverse(mask) >>> (Long.SIZE - count) : mask;
  }

  private Binned binned(int variable) {
    double[] values = inputs.column(variable).values();
    boolean factor = inputs.isFactor(variable);
    double[] shares = factor ? values : inputs.rankFractions(variable);
    byte[] codes = new byte[values.length];
    double[] highest = Vectors.filled(MISSING + 1, Double.NEGATIVE_INFINITY);
    double[] lowest = Vectors.filled(MISSING + 1, Double.POSITIVE_INFINITY);
    for (int i = 0; i < codes.length; i++) {
      codes[i] =
          (byte)
              (Double.isNaN(values[i])
                  ? MISSING
                  : Math.min(MISSING, factor ? values[i] : shares[i] * count));
      highest[codes[i]] = Math.max(highest[codes[i]], values[i]);
      lowest[codes[i]] = Math.min(lowest[codes[i]], values[i]);
    }
    double[] tops =
        Vectors.of(
            count,
            bin -> {
              double middle =
                  (Vectors.max(Arrays.copyOf(highest, bin + 1))
                          + Vectors.min(
                              Arrays.copyOfRange(
                                  lowest, bin + 1, count + 1 > MISSING ? MISSING : count + 1)))
                      / 2;
              return Double.isNaN(middle)
                  ? 0
                  : Vectors.clamp(middle, -Double.MAX_VALUE, Double.MAX_VALUE);
            });
    return new Binned(
        codes, tops, factor, Indices.where(MISSING, bin -> lowest[bin] <= highest[bin]).length);
  }
}
