package ngk.polyglot;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import ngk.Data;
import ngk.Fields;
import ngk.Options;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Matrices;
import org.graalvm.polyglot.Value;

/** Reads a guest's arrays and objects as fields. */
final class GuestValues {
  /** What a guest gives among the options, although it is part of the data. */
  private static final List<String> OF_ROWS =
      List.of(
          "weights",
          "offset",
          "subject",
          "serial",
          "coordinates",
          "strata",
          "entry",
          "trials",
          "design");

  private GuestValues() {}

  static List<Value> elements(Value array, String name) {
    Checks.require(array.hasArrayElements(), "%s must be an array.", name);
    return IntStream.range(0, (int) array.getArraySize()).mapToObj(array::getArrayElement).toList();
  }

  /** The members of an object, or the entries of a map. */
  private static Map<String, Value> entries(Value object, String name) {
    Map<String, Value> entries = new LinkedHashMap<>();
    if (object.hasHashEntries()) {
      for (Value keys = object.getHashKeysIterator(); keys.hasIteratorNextElement(); ) {
        Value key = keys.getIteratorNextElement();
        entries.put(label(key), object.getHashValue(key));
      }
    } else {
      Checks.require(
          object.hasMembers() && !object.hasArrayElements() && !object.isString(),
          "%s must be an object.",
          name);
      object.getMemberKeys().forEach(key -> entries.put(key, object.getMember(key)));
    }
    return entries;
  }

  private static double number(Value value, String name) {
    if (value.isBoolean()) {
      return value.asBoolean() ? 1 : 0;
    }
    Checks.require(
        value.isNull() || value.fitsInDouble(),
        "%s holds '%s', which is not a number.",
        name,
        value);
    return value.isNull() ? Double.NaN : value.asDouble();
  }

  private static double[] numbers(List<Value> values, String name) {
    return values.stream().mapToDouble(value -> number(value, name)).toArray();
  }

  static double[] numbers(Value array, String name) {
    return numbers(elements(array, name), name);
  }

  private static String label(Value value) {
    return value.isNull() ? null : value.isString() ? value.asString() : value.toString();
  }

  private static String[] labels(List<Value> values) {
    return values.stream().map(GuestValues::label).toArray(String[]::new);
  }

  /** One value, or an array of them, as a field. */
  static Fields field(String name, Value value) {
    List<Value> values = value.hasArrayElements() ? elements(value, name) : List.of(value);
    Fields.Builder fields = new Fields.Builder();
    boolean strings = !values.isEmpty() && values.stream().allMatch(Value::isString);
    return (strings
            ? fields.put(name, List.of(labels(values)))
            : fields.put(name, numbers(values, name)))
        .build();
  }

  /** Options, whose names may be in camelCase or snake_case. */
  static Fields options(Value object) {
    Fields.Builder fields = new Fields.Builder();
    entries(object, "options")
        .forEach(
            (key, value) -> {
              String name = key.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
              if (!value.isNull() && !OF_ROWS.contains(name)) {
                fields.putAll(option(name, value));
              }
            });
    return fields.build();
  }

  /** What some options give for each row, as fields of the data. */
  static Fields ofRows(Value object) {
    Map<String, Value> given = entries(object, "options");
    given
        .entrySet()
        .removeIf(entry -> entry.getValue().isNull() || !OF_ROWS.contains(entry.getKey()));
    Fields.Builder fields = new Fields.Builder();
    Value subject = given.remove("subject");
    if (subject != null) {
      Map<String, Value> named =
          subject.hasArrayElements() || subject.isString()
              ? Map.of("subject", subject)
              : entries(subject, "subject");
      int position = 0;
      for (Map.Entry<String, Value> grouping : named.entrySet()) {
        Column codes =
            Column.labelled(grouping.getKey(), labels(elements(grouping.getValue(), "subject")));
        String prefix = position == 0 ? "subject_" : "groupings." + (position - 1) + ".";
        fields
            .put(position++ == 0 ? "subject" : prefix + "codes", codes.values())
            .put(prefix + "labels", codes.levels())
            .put(prefix + "name", List.of(codes.name()));
      }
    }
    Value coordinates = given.remove("coordinates");
    if (coordinates != null) {
      double[][] pairs =
          elements(coordinates, "coordinates").stream()
              .map(pair -> numbers(pair, "coordinates"))
              .toArray(double[][]::new);
      Checks.require(
          Arrays.stream(pairs).allMatch(pair -> pair.length == 2),
          "coordinates must hold a pair of numbers for each row.");
      fields.put("coordinates", Matrices.flatten(Matrices.transpose(pairs, pairs.length, 2)));
    }
    Value design = given.remove("design");
    if (design != null) {
      entries(design, "design")
          .forEach(
              (name, values) -> {
                Checks.require(
                    name.equals("stratum") || name.equals("cluster"),
                    "design has '%s', and takes only stratum and cluster.",
                    name);
                Column codes = Column.labelled(name, labels(elements(values, "design")));
                fields
                    .put("design." + name + ".codes", codes.values())
                    .put("design." + name + ".labels", codes.levels());
              });
    }
    Value strata = given.remove("strata");
    if (strata != null) {
      Column codes = Column.labelled("strata", labels(elements(strata, "strata")));
      fields.put("strata", codes.values()).put("strata_labels", codes.levels());
    }
    given.forEach((name, values) -> fields.put(name, numbers(values, name)));
    return fields.build();
  }

  /** The values of a contrast may be given by column. */
  private static Fields option(String name, Value value) {
    if (name.equals("groups")) {
      return groups(value);
    }
    boolean plain =
        value.hasArrayElements() || value.isString() || value.isNumber() || value.isBoolean();
    if (plain || !List.of("at", "reference", "monotone").contains(name)) {
      return field(name, value);
    }
    Fields.Builder fields = new Fields.Builder();
    entries(value, name)
        .forEach((column, values) -> fields.putAll(field(name + "." + column, values)));
    return fields.build();
  }

  private static Fields groups(Value object) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    entries(object, "groups")
        .forEach((name, columns) -> groups.put(name, field("groups", columns).strings("groups")));
    return Options.defaults().groups(groups).toFields();
  }

  /** X is an array of rows of numbers, or an object of named columns. */
  static Fields columns(Value x) {
    if (x.hasArrayElements()) {
      double[][] rows =
          elements(x, "X").stream()
              .map(row -> numbers(elements(row, "Each row of X"), "X"))
              .toArray(double[][]::new);
      return Data.of(rows).toFields();
    }
    Data.Builder builder = Data.builder();
    entries(x, "X")
        .forEach(
            (name, column) -> {
              List<Value> values = elements(column, "Column '" + name + "'");
              if (values.stream().anyMatch(Value::isString)) {
                builder.text(name, labels(values));
              } else {
                builder.numeric(name, numbers(values, "Column '" + name + "'"));
              }
            });
    return builder.build().toFields();
  }

  static Fields data(Value x, Value y) {
    Fields.Builder fields = columns(x).toBuilder();
    if (!y.hasArrayElements() && (y.hasMember("time") || y.hasHashEntries())) {
      Map<String, Value> parts = entries(y, "y");
      Checks.require(
          parts.keySet().containsAll(List.of("time", "event")),
          "y must be an array, or an object with the arrays time and event.");
      if (parts.containsKey("causes")) {
        fields.put("causes", List.of(labels(elements(parts.get("causes"), "causes"))));
      }
      return fields
          .put("y", numbers(parts.get("time"), "time"))
          .put("event", numbers(parts.get("event"), "event"))
          .build();
    }
    List<Value> values = elements(y, "y");
    if (values.stream().anyMatch(Value::isString)) {
      Column classes = Column.labelled(Column.RESPONSE, labels(values));
      return fields.put("y", classes.values()).put("classes", classes.levels()).build();
    }
    return fields.put("y", numbers(values, "y")).build();
  }

  /** A data set of a simulation: an object with X, y, relevant and perhaps f. */
  static Fields simulated(Value object) {
    Map<String, Value> set = entries(object, "A design's data set");
    Checks.require(
        set.keySet().containsAll(List.of("X", "y", "relevant")),
        "A design's data set needs X, y and relevant.");
    Fields.Builder fields =
        data(set.get("X"), set.get("y")).toBuilder().putAll(field("relevant", set.get("relevant")));
    return (set.containsKey("f") ? fields.putAll(field("f", set.get("f"))) : fields).build();
  }
}
