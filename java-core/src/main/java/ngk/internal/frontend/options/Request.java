package ngk.internal.frontend.options;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;

/**
 * The options of one call, checked against the {@link OptionTable}, and the watcher of the call's
 * progress.
 */
public record Request(Operation call, Store options, Watcher watcher) {
  public Request {
    List<Option<?>> rows = OptionTable.rows(call);
    Set<String> known =
        rows.stream().map(Option::name).collect(Collectors.toCollection(TreeSet::new));
    for (String field : options.names()) {
      String name = field.split("[.]", -1)[0];
      Checks.require(
          known.contains(name),
          "Unknown option '%s' for this call. Its options are %s.",
          name,
          String.join(", ", known));
    }
    for (Option<?> row : rows) {
      if (options.hasUnder(row.name())) {
        row.read(options);
      }
    }
  }

  /** Whether the user set an option. */
  public boolean has(Option<?> option) {
    return options.hasUnder(option.name());
  }

  /** The value of an option that has a default. */
  public <T> T get(Option<T> option) {
    return option.read(options);
  }

  public <T> Optional<T> find(Option<T> option) {
    return option.find(options);
  }

  /** A flag's value, or {@code otherwise} if it is not set or is left to ngk. */
  public boolean flag(Option<Optional<Boolean>> option, boolean otherwise) {
    return find(option).flatMap(flag -> flag).orElse(otherwise);
  }

  /** A grid from its largest value down; none if the option is not set. */
  public double[] descending(Option<double[]> option) {
    double[] grid = find(option).orElse(new double[0]);
    return Vectors.of(grid.length, i -> grid[grid.length - 1 - i]);
  }

  public long seed() {
    return get(OptionTable.SEED);
  }

  /** The options that decide a result, with the seed in one spelling. */
  public Store recorded() {
    return options.without("threads", "checkpoint", "formula").toBuilder()
        .put("seed", Long.toString(seed()))
        .build();
  }

  /** A call that this one makes, on the same threads and with the same watcher. */
  public Request inner(Operation inner, Store.Builder innerOptions) {
    find(OptionTable.THREADS)
        .ifPresent(threads -> innerOptions.put("threads", threads.doubleValue()));
    return new Request(inner, innerOptions.build(), watcher);
  }

  /** Runs some work on the threads that the options ask for. */
  public <T> T run(Function<Workers, T> work) {
    try (Workers workers =
        Workers.of(find(OptionTable.THREADS).orElseGet(Workers::defaultThreads), watcher)) {
      return work.apply(workers);
    }
  }
}
