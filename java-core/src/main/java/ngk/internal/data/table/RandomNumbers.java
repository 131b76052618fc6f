package ngk.internal.data.table;

import java.util.Arrays;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Random numbers that depend only on a seed and a position. */
public final class RandomNumbers {
  private RandomNumbers() {}

  /** The seed of sub-task {@code index}, unrelated to its neighbours'. */
  public static long childSeed(long seed, int index) {
    return new SplitMix64(new SplitMix64(seed).nextLong() + index).nextLong();
  }

  public static UniformRandomProvider stream(long seed) {
    SplitMix64 mixer = new SplitMix64(seed);
    return new XoShiRo256PlusPlus(
        mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
  }

  public static int[] permutation(int length, UniformRandomProvider random) {
    int[] order = Indices.range(0, length);
    PermutationSampler.shuffle(random, order);
    return order;
  }

  /** Each row's fold, with fold sizes as equal as they can be. */
  public static int[] folds(int rows, int folds, long seed) {
    int[] order = permutation(rows, stream(seed));
    Arrays.setAll(order, i -> order[i] % folds);
    return order;
  }

  public static double[] normal(int length, UniformRandomProvider random) {
    ZigguratSampler sampler = ZigguratSampler.NormalizedGaussian.of(random);
    return Vectors.of(length, i -> sampler.sample());
  }
}
