package ngk.internal.frontend.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import ngk.internal.data.table.Checks;
import ngk.internal.studies.study.Outcome;

/** The replicates of one job that are done. */
public final class Ledger {
  /** The checksums of the data and of the options, joined by a hyphen. */
  private final String fingerprint;

  private final String seed;
  private final SortedMap<Integer, List<Outcome>> done = new TreeMap<>();

  public Ledger(String fingerprint, String seed) {
    this.fingerprint = fingerprint;
    this.seed = seed;
  }

  /** The seed of the run that a checkpoint holds, if the file exists. */
  public static Optional<String> savedSeed(Path checkpoint) {
    return Optional.of(checkpoint)
        .filter(Files::exists)
        .map(file -> Document.CHECKPOINT.at(file).read().string("seed"));
  }

  public synchronized boolean has(int replicate) {
    return done.containsKey(replicate);
  }

  public synchronized void put(int replicate, List<Outcome> outcomes) {
    done.put(replicate, outcomes);
  }

  public synchronized List<List<Outcome>> outcomes() {
    return List.copyOf(done.values());
  }

  public synchronized Store toStore() {
    List<Outcome> all = done.values().stream().flatMap(List::stream).toList();
    return new Store.Builder()
        .put("fingerprint", fingerprint)
        .put("seed", seed)
        .put("replicates", done.keySet().stream().mapToInt(Integer::intValue).toArray())
        .put("lengths", all.stream().mapToInt(outcome -> outcome.values().length).toArray())
        .put(
            "values",
            all.stream().flatMapToDouble(outcome -> Arrays.stream(outcome.values())).toArray())
        .put("failures", all.stream().map(Outcome::failure).toList())
        .build();
  }

  private String difference(Store other) {
    if (!other.string("fingerprint").startsWith(fingerprint.split("-", -1)[0] + "-")) {
      return "the data differ";
    }
    return seed.equals(other.string("seed"))
        ? "an option differs"
        : "its seed is " + other.string("seed") + ", and this run's is " + seed;
  }

  /** Adds the replicates of another ledger of the same job; {@code source} names it in errors. */
  public synchronized void absorb(Store other, String source) {
    if (!fingerprint.equals(other.string("fingerprint"))) {
      throw Checks.bad(
          "%s is from other data or options: %s. Resume with the same data, options and seed, or start a new checkpoint file.",
          source, difference(other));
    }
    List<Outcome> all = new ArrayList<>();
    List<String> failures = other.strings("failures");
    int at = 0;
    for (int length : other.integers("lengths")) {
      all.add(
          new Outcome(
              Arrays.copyOfRange(other.numbers("values"), at, at + length),
              failures.get(all.size())));
      at += length;
    }
    int[] replicates = other.integers("replicates");
    for (int i = 0; i < replicates.length; i++) {
      int each = all.size() / replicates.length;
      done.put(replicates[i], all.subList(i * each, (i + 1) * each));
    }
  }
}
