package ngk;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import ngk.internal.data.Checks;
import ngk.internal.linalg.Vectors;

/** Reads options by name and checks them. It remembers what was read, and so what is unknown. */
final class OptionReader {
  private final Fields fields;
  private final Set<String> known = new TreeSet<>(Set.of("threads", "seed"));

  OptionReader(Fields fields) {
    this.fields = fields;
  }

  OptionReader(Options options) {
    this(options.toFields());
  }

  boolean has(String name) {
    known.add(name);
    return fields.has(name);
  }

  /** Marks an option as known that is read elsewhere. */
  void allow(String name) {
    known.add(name);
  }

  Fields fields() {
    return fields;
  }

  /** Refuses the options that nothing has asked for. */
  void finish() {
    for (String name : fields.names()) {
      Checks.require(
          known.contains(name),
          "Unknown option '%s' for this call. Its options are %s.",
          name.split("[.]", -1)[0],
          known.stream()
              .map(option -> option.split("[.]", -1)[0])
              .distinct()
              .collect(Collectors.joining(", ")));
    }
  }

  /** One of the choices; the first is the default. */
  <T> T choice(String name, List<T> choices, Function<T, String> label) {
    return has(name) ? pick(name, fields.string(name), choices, label) : choices.get(0);
  }

  String choice(String name, String... choices) {
    return choice(name, List.of(choices), choice -> choice);
  }

  static <T> T pick(String name, String given, List<T> choices, Function<T, String> label) {
    return choices.stream()
        .filter(choice -> label.apply(choice).equals(given))
        .findFirst()
        .orElseThrow(
            () ->
                Checks.bad(
                    "Unknown %s '%s'. Use one of '%s'.",
                    name, given, choices.stream().map(label).collect(Collectors.joining("', '"))));
  }

  int count(String name, int least, int fallback) {
    if (!has(name)) {
      return fallback;
    }
    double value = fields.number(name);
    Checks.require(
        value >= least && value <= 1e9 && value == Math.rint(value),
        "%s must be a whole number from %s to 1e9, not %s.",
        name,
        least,
        value);
    return (int) value;
  }

  double positive(String name, double fallback) {
    return has(name) ? checkedPositive(name, fields.number(name)) : fallback;
  }

  /** Distinct positive numbers in ascending order; none if the option is not set. */
  double[] grid(String name) {
    Checks.require(
        !has(name) || fields.numbers(name).length > 0,
        "%s is empty. Give at least one value, or leave it unset.",
        name);
    return Arrays.stream(fields.numbers(name))
        .map(value -> checkedPositive(name, value))
        .distinct()
        .sorted()
        .toArray();
  }

  double[] descending(String name) {
    double[] grid = grid(name);
    return Vectors.of(grid.length, i -> grid[grid.length - 1 - i]);
  }

  private static double checkedPositive(String name, double value) {
    Checks.require(
        value > 0 && Double.isFinite(value),
        "%s must be positive and finite, not %s.",
        name,
        value);
    return value;
  }

  /** True or false; nothing if the option is not set or is "auto". */
  Optional<Boolean> flag(String name) {
    if (!has(name) || (fields.holdsStrings(name) && fields.string(name).equals("auto"))) {
      return Optional.empty();
    }
    Checks.require(
        !fields.holdsStrings(name) && (fields.number(name) == 0 || fields.number(name) == 1),
        "%s must be true or false.",
        name);
    return Optional.of(fields.flag(name));
  }

  long seed() {
    if (fields.holdsStrings("seed")) {
      Checks.require(
          fields.string("seed").matches("-?[0-9]{1,19}"),
          "seed must be a whole number, not '%s'.",
          fields.string("seed"));
      return new BigInteger(fields.string("seed")).longValue();
    }
    double seed = has("seed") ? fields.number("seed") : 0;
    Checks.require(
        Double.isFinite(seed) && seed == Math.rint(seed),
        "seed must be a whole number, not %s.",
        seed);
    return (long) seed;
  }

  /** Columns that are given by name, or by position from 0. */
  int[] columns(String name, List<String> names) {
    String argument = name.split("[.]", -1)[0];
    if (has(name) && fields.holdsStrings(name)) {
      return fields.strings(name).stream()
          .mapToInt(column -> Schema.position(names, column, argument))
          .toArray();
    }
    for (double position : fields.numbers(name)) {
      Checks.require(
          position >= 0 && position < names.size() && position == Math.rint(position),
          "%s holds a position that is not one of the %s columns. Give column names, or valid positions.",
          argument,
          names.size());
    }
    return fields.integers(name);
  }

  /** The options that decide a result, with the seed in one spelling. */
  Fields recorded() {
    return fields.without("threads", "checkpoint").toBuilder()
        .put("seed", Long.toString(seed()))
        .build();
  }
}
