package ngk.internal.frontend.options;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.io.Store;

/**
 * The values that an option takes.
 *
 * @param description what the manual says of those values
 * @param reader reads and checks the field of a given name
 */
public record OptionType<T>(String description, BiFunction<String, Store, T> reader) {
  /** A value that refers to columns, and is known once their names are. */
  public interface OfColumns<T> {
    T among(List<String> names);
  }

  static final OptionType<String> FILE =
      new OptionType<>("A path", (name, given) -> given.string(name));

  static final OptionType<Double> POSITIVE =
      new OptionType<>("Above 0", (name, given) -> positive(name, given.number(name)));

  /** Distinct numbers in ascending order. */
  static final OptionType<double[]> GRID = new OptionType<>("Numbers above 0", OptionType::grid);

  static final OptionType<double[]> TIMES =
      new OptionType<>(
          "Numbers from 0",
          (name, given) -> {
            Checks.require(
                Arrays.stream(given.numbers(name)).allMatch(time -> time >= 0),
                "%s must be at least 0, and none may be missing.",
                name);
            return given.numbers(name);
          });

  /** True or false, or empty for "auto". */
  static final OptionType<Optional<Boolean>> FLAG =
      new OptionType<>("True or false", OptionType::flag);

  static final OptionType<Long> SEED = new OptionType<>("A whole number", OptionType::seed);

  static final OptionType<OfColumns<int[]>> COLUMNS =
      new OptionType<>("Columns", (name, given) -> names -> columns(name, given, names));

  static final OptionType<OfColumns<Map<String, int[]>>> GROUPS =
      new OptionType<>(
          "Columns by name of group", (name, given) -> names -> groups(name, given, names));

  static <T> OptionType<T> choice(List<T> choices, Function<T, String> label) {
    return new OptionType<>(
        listed(choices.stream().map(label)),
        (name, given) -> pick(name, given.string(name), choices, label));
  }

  static OptionType<String> choice(String... choices) {
    return choice(List.of(choices), choice -> choice);
  }

  /** One or more of the choices; {@code noun} is the word for one. */
  static OptionType<List<String>> some(String noun, List<String> choices) {
    return new OptionType<>(
        "Some of " + listed(choices.stream()),
        (name, given) -> {
          Checks.require(
              !given.strings(name).isEmpty(),
              "%s is empty. Use some of %s.",
              name,
              Checks.quoted(choices));
          return given.strings(name).stream()
              .distinct()
              .map(one -> pick(noun, one, choices, c -> c))
              .toList();
        });
  }

  static OptionType<Integer> count(int least) {
    return new OptionType<>(
        "From " + least,
        (name, given) -> {
          double value = given.number(name);
          Checks.require(
              value >= least && value <= 1e9 && value == Math.rint(value),
              "%s must be a whole number from %s to 1e9, not %s.",
              name,
              least,
              value);
          return (int) value;
        });
  }

  static OptionType<Integer> count(int least, int most) {
    return new OptionType<>(
        least + " to " + most,
        (name, given) -> {
          int value = count(least).reader.apply(name, given);
          Checks.require(value <= most, "%s must be at most %s, not %s.", name, most, value);
          return value;
        });
  }

  /** A number that passes a test; {@code rule} completes "must be". */
  static OptionType<Double> number(String rule, DoublePredicate test) {
    return new OptionType<>(
        rule.substring(0, 1).toUpperCase(Locale.ROOT) + rule.substring(1),
        (name, given) -> {
          Checks.require(
              test.test(given.number(name)),
              "%s must be %s, not %s.",
              name,
              rule,
              given.number(name));
          return given.number(name);
        });
  }

  /** A number of one type or a word of another. */
  static OptionType<Object> either(OptionType<?> number, OptionType<?> word) {
    return new OptionType<>(
        number.description + ", or " + word.description,
        (name, given) -> (given.holdsStrings(name) ? word : number).reader.apply(name, given));
  }

  private static String listed(Stream<String> labels) {
    return labels.collect(Collectors.joining("`, `", "`", "`"));
  }

  public static <T> T pick(String name, String given, List<T> choices, Function<T, String> label) {
    return choices.stream()
        .filter(choice -> label.apply(choice).equals(given))
        .findFirst()
        .orElseThrow(
            () ->
                Checks.bad(
                    "Unknown %s '%s'. Use one of '%s'.",
                    name, given, choices.stream().map(label).collect(Collectors.joining("', '"))));
  }

  private static double positive(String name, double value) {
    Checks.require(
        value > 0 && Double.isFinite(value),
        "%s must be positive and finite, not %s.",
        name,
        value);
    return value;
  }

  private static double[] grid(String name, Store given) {
    Checks.require(
        given.numbers(name).length > 0,
        "%s is empty. Give at least one value, or leave it unset.",
        name);
    return Arrays.stream(given.numbers(name))
        .map(value -> positive(name, value))
        .distinct()
        .sorted()
        .toArray();
  }

  private static Optional<Boolean> flag(String name, Store given) {
    if (given.holdsStrings(name) && given.string(name).equals("auto")) {
      return Optional.empty();
    }
    Checks.require(
        !given.holdsStrings(name) && (given.number(name) == 0 || given.number(name) == 1),
        "%s must be true or false.",
        name);
    return Optional.of(given.flag(name));
  }

  private static long seed(String name, Store given) {
    if (given.holdsStrings(name)) {
      Checks.require(
          given.string(name).matches("-?[0-9]{1,19}"),
          "seed must be a whole number, not '%s'.",
          given.string(name));
      return new BigInteger(given.string(name)).longValue();
    }
    double seed = given.number(name);
    Checks.require(
        Double.isFinite(seed) && seed == Math.rint(seed),
        "seed must be a whole number, not %s.",
        seed);
    return (long) seed;
  }

  /** Columns that are given by name, or by position from 0. */
  public static int[] columns(String name, Store given, List<String> names) {
    String argument = name.split("[.]", -1)[0];
    if (given.holdsStrings(name)) {
      return given.strings(name).stream()
          .mapToInt(column -> Schema.position(names, column, argument))
          .toArray();
    }
    for (double position : given.numbers(name)) {
      Checks.require(
          position >= 0 && position < names.size() && position == Math.rint(position),
          "%s holds a position that is not one of the %s columns. Give column names, or valid positions.",
          argument,
          names.size());
    }
    return given.integers(name);
  }

  private static Map<String, int[]> groups(String name, Store given, List<String> names) {
    int[] columns = columns(name + ".columns", given, names);
    int[] sizes = given.integers(name + ".sizes");
    Checks.require(
        !given.has(name) && sizes.length == given.strings(name + ".names").size(),
        "groups must give the columns of each group under its name.");
    Map<String, int[]> groups = new LinkedHashMap<>();
    int at = 0;
    for (String group : given.strings(name + ".names")) {
      int[] members = Arrays.copyOfRange(columns, at, at + sizes[groups.size()]);
      at += members.length;
      Checks.require(
          members.length > 0,
          "The group '%s' is empty. Give it columns, or remove it from groups.",
          group);
      Checks.require(
          groups.put(group, members) == null,
          "groups has two groups named '%s'. Give each a name of its own.",
          group);
    }
    return groups;
  }
}
