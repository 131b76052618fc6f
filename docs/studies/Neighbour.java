import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** Three small tasks that stand for another library in the same JVM. */
public final class Neighbour {
  /** The tasks' results are kept, so that the compiler cannot drop their work. */
  static long kept;

  private Neighbour() {}

  /** Returns the seconds of each task, with the time that it takes to be compiled. */
  public static double[] seconds() {
    return Stream.<LongSupplier>of(Neighbour::words, Neighbour::streams, Neighbour::editDistance)
        .mapToDouble(Neighbour::timed)
        .toArray();
  }

  private static double timed(LongSupplier task) {
    long start = System.nanoTime();
    for (int repeat = 0; repeat < 20; repeat++) {
      kept += task.getAsLong();
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static long words() {
    Map<String, Integer> counts = new HashMap<>();
    Random random = new Random(1);
    for (int i = 0; i < 500_000; i++) {
      counts.merge("word " + random.nextInt(50_000), 1, Integer::sum);
    }
    return counts.size();
  }

  private static long streams() {
    return new Random(2).ints(150_000).boxed().sorted().filter(v -> v % 3 == 0).count();
  }

  private static long editDistance() {
    int[] a = new Random(3).ints(4000, 0, 4).toArray();
    int[] b = new Random(4).ints(4000, 0, 4).toArray();
    int[] above = new int[b.length + 1];
    for (int letter : a) {
      int[] row = new int[b.length + 1];
      row[0] = above[0] + 1;
      for (int j = 1; j <= b.length; j++) {
        int swap = above[j - 1] + (letter == b[j - 1] ? 0 : 1);
        row[j] = Math.min(swap, Math.min(above[j], row[j - 1]) + 1);
      }
      above = row;
    }
    return above[b.length];
  }
}
