package ngk.internal.frontend.options;

import java.util.Optional;
import java.util.Set;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.io.Store;

/**
 * One row of the {@link OptionTable}.
 *
 * @param fallback the default as a user would type it; or in parentheses what the call does if the
 *     option is not set
 * @param calls the calls that take the option
 * @param meaning one sentence for the manual
 */
public record Option<T>(
    String name, OptionType<T> type, String fallback, Set<Operation> calls, String meaning) {
  /** The checked value, or else the default if there is one. */
  public Optional<T> find(Store given) {
    if (given.hasUnder(name)) {
      return Optional.of(type.reader().apply(name, given));
    }
    if (!hasDefault()) {
      return Optional.empty();
    }
    Store.Builder typed = new Store.Builder();
    if (Character.isDigit(fallback.charAt(0))) {
      typed.put(name, Double.parseDouble(fallback));
    } else {
      typed.put(name, fallback);
    }
    return find(typed.build());
  }

  public T read(Store given) {
    return find(given).orElseThrow(() -> Checks.bad("%s is missing.", name));
  }

  public boolean hasDefault() {
    return !fallback.startsWith("(");
  }
}
