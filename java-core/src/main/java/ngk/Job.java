package ngk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.calls.Plan;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.io.Ledger;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.studies.study.Outcome;
import ngk.internal.studies.study.Study;

/**
 * A resampling or simulation whose replicates can run in pieces, in any process.
 *
 * <p>Make the same job on each machine, {@link #runShard run a shard} there, {@link #merge} the
 * shards into one of the jobs, and {@link #finish} it. The result is the same however the work is
 * cut. A job is not safe for use by several threads at once.
 *
 * @param <R> the result
 */
public final class Job<R> {
  private static final long SAVE_NANOS = 1_000_000_000L;

  private final Study study;
  private final Request request;
  private final Function<List<List<Outcome>>, R> summarise;
  private final Supplier<Ledger> blank;
  private final Ledger ledger;
  private final Optional<Path> checkpoint;
  private long nextSave;

  Job(Plan<R> plan, Request request) {
    this.study = plan.study();
    this.request = request;
    this.summarise = plan.summarise();
    Store recorded = request.recorded();
    String fingerprint = Document.checksum(plan.identity()) + "-" + Document.checksum(recorded);
    this.blank = () -> new Ledger(fingerprint, recorded.string("seed"));
    this.ledger = blank.get();
    this.checkpoint = request.find(OptionTable.CHECKPOINT).map(Path::of);
    checkpoint
        .filter(Files::exists)
        .ifPresent(
            file ->
                ledger.absorb(
                    Document.CHECKPOINT.at(file).read(), "The checkpoint '" + file + "'"));
    save();
  }

  /** Returns the number of replicates. */
  public int size() {
    return study.size();
  }

  /** Returns the replicates, counted from 0, that are neither in the checkpoint nor merged. */
  public int[] pending() {
    return Indices.where(study.size(), i -> !ledger.has(i));
  }

  /** Runs some replicates, and returns them as JSON for {@link #merge}. */
  public String runShard(int... replicates) {
    for (int i : replicates) {
      Checks.require(
          i >= 0 && i < size(),
          "A shard's replicates must be from 0 to %s, not %s.",
          size() - 1,
          i);
    }
    Ledger shard = blank.get();
    run(replicates, shard, 0, replicates.length);
    return Document.CHECKPOINT.toJson(shard.toStore());
  }

  /** Takes in shards, and saves the checkpoint. Shards of other data or options are refused. */
  public void merge(String... shards) {
    for (String shard : shards) {
      ledger.absorb(Document.CHECKPOINT.fromJson(shard, "The shard"), "The shard");
    }
    save();
  }

  /** Runs the pending replicates, and returns the result of all of them. */
  public R finish() {
    int[] pending = pending();
    try {
      run(pending, ledger, size() - pending.length, size());
    } finally {
      save();
    }
    return summarise.apply(ledger.outcomes());
  }

  private void run(int[] replicates, Ledger into, int before, int total) {
    if (replicates.length == 0) {
      return;
    }
    AtomicInteger done = new AtomicInteger(before);
    request.run(
        workers -> {
          IntFunction<List<Outcome>> replicate = study.prepare(workers.quiet());
          workers.forEach(
              replicates.length,
              i -> {
                into.put(replicates[i], replicate.apply(replicates[i]));
                saveIfDue();
                workers.advanced(done.incrementAndGet(), total);
              });
          return into;
        });
  }

  private synchronized void saveIfDue() {
    if (System.nanoTime() - nextSave > 0) {
      save();
    }
  }

  private synchronized void save() {
    long started = System.nanoTime();
    checkpoint.ifPresent(file -> Document.CHECKPOINT.at(file).write(ledger.toStore()));
    long now = System.nanoTime();
    nextSave = now + Math.max(SAVE_NANOS, 20 * (now - started));
  }
}
