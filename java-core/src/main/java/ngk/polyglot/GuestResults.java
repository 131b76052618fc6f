package ngk.polyglot;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ngk.Fields;
import ngk.internal.linalg.Matrices;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyObject;

/** Presents fields to a guest as nested objects, arrays, numbers, strings and truth values. */
final class GuestResults {
  private static final Set<String> FLAGS = Set.of("converged", "approximate", "vector", "named");

  /** Fields that hold one value by nature, unless they are a column of a path or a table. */
  private static final Set<String> SINGLE =
      Set.of(
          "kind",
          "version",
          "family",
          "kernel",
          "method",
          "criterion",
          "rho",
          "lambda0",
          "lambda",
          "sigma",
          "df",
          "loo_r2",
          "candidates",
          "budget",
          "intercept",
          "chosen",
          "name",
          "scheme",
          "threshold",
          "cutoff",
          "q",
          "expected_false",
          "size",
          "replicates",
          "completed",
          "unconverged",
          "design",
          "n",
          "run_count",
          "lasso",
          "ngk",
          "java_version",
          "heap_bytes",
          "threads",
          "seed",
          "converged",
          "approximate",
          "vector",
          "named");

  private static final Set<String> TABLES = Set.of("path", "table", "runs");

  private GuestResults() {}

  static ProxyObject object(Fields fields) {
    return ProxyObject.fromMap(members(fields));
  }

  static Map<String, Object> members(Fields fields) {
    Map<String, Object> members = members(fields.without("text"), "");
    if (fields.has("text.summary")) {
      members.put("summary", fields.string("text.summary"));
    }
    return members;
  }

  private static Map<String, Object> members(Fields fields, String parent) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (String name : fields.names()) {
      int dot = name.indexOf('.');
      if (dot < 0) {
        members.put(name, value(fields, name, parent));
      } else {
        members.computeIfAbsent(
            name.substring(0, dot), key -> ProxyObject.fromMap(members(fields.nested(key), key)));
      }
    }
    return members;
  }

  private static Object value(Fields fields, String name, String parent) {
    int rows = matrixRows(fields, name, parent);
    if (rows > 0) {
      return matrix(Matrices.split(fields.numbers(name), rows));
    }
    List<?> values =
        fields.holdsStrings(name)
            ? fields.strings(name)
            : Arrays.stream(fields.numbers(name))
                .mapToObj(v -> FLAGS.contains(name) ? (Object) (v != 0) : (Object) v)
                .toList();
    boolean column = TABLES.contains(parent) && !name.equals("chosen") && !name.equals("lambda0");
    return SINGLE.contains(name) && !column && values.size() == 1 ? values.get(0) : array(values);
  }

  /** The rows of a field that is a matrix, and otherwise 0. */
  private static int matrixRows(Fields fields, String name, String parent) {
    if (parent.equals("path") && Set.of("scales", "weights", "coefficients").contains(name)) {
      return fields.numbers("bic").length;
    }
    return name.equals("frequencies") ? fields.strings("methods").size() : 0;
  }

  /** A drawn data set, with X as an array of rows. */
  static ProxyObject drawn(Fields fields) {
    int rows = (int) fields.number("rows");
    double[][] columns = Matrices.split(fields.numbers("x"), fields.numbers("x").length / rows);
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("X", matrix(Matrices.transpose(columns, columns.length, rows)));
    members.put("y", array(fields.numbers("y")));
    members.put("f", array(fields.numbers("f")));
    members.put("relevant", array(fields.strings("relevant")));
    return ProxyObject.fromMap(members);
  }

  private static ProxyArray matrix(double[][] rows) {
    return array(Arrays.stream(rows).map(GuestResults::array).toList());
  }

  static ProxyArray array(double[] numbers) {
    return ProxyArray.fromArray(Arrays.stream(numbers).boxed().toArray());
  }

  static ProxyArray array(List<?> values) {
    return ProxyArray.fromArray(values.toArray());
  }
}
