package ngk.polyglot;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ngk.Fields;
import ngk.internal.frontend.io.Lists;
import ngk.internal.numerics.linalg.Matrices;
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
          "log_lik",
          "log_lik_df",
          "subject_sd",
          "serial_correlation",
          "spatial_range",
          "background_share",
          "inclusion_error",
          "dispersion",
          "quantile",
          "fdr",
          "scale",
          "level",
          "width",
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
    if (fields.has("text.html")) {
      members.put("html", fields.string("text.html"));
    }
    return members;
  }

  /** A model without what only prediction needs, and with its credible sets apart. */
  static Map<String, Object> model(Fields fit) {
    Map<String, Object> members = members(fit.without("model"));
    if (fit.has("credible_sets.sizes")) {
      Fields sets = fit.nested("credible_sets");
      List<List<String>> columns = Lists.split(sets.strings("columns"), sets.integers("sizes"));
      members.put("credible_sets", array(columns.stream().map(GuestResults::array).toList()));
      members.put("credible_set_probabilities", array(sets.numbers("probabilities")));
    }
    if (!fit.strings("classes").isEmpty() && !fit.strings("family").contains("binomial")) {
      byClass(members, fit, fit.strings("classes").size(), "fitted", "loo", "residuals");
    }
    return members;
  }

  static ProxyObject prediction(Fields result, int times) {
    Map<String, Object> members = members(result);
    int width = (int) result.number("width");
    int rows = Math.max(1, result.numbers("mean").length / width);
    for (String name : result.without("width", "survival", "times", "warnings").names()) {
      double[] values = result.numbers(name);
      members.replace(
          name,
          name.equals("incidence")
              ? incidence(values, rows, width)
              : numbers(values, Math.max(1, values.length / rows)));
    }
    return withSurvival(members, result, times);
  }

  /** The cumulative incidence, rows by times by causes. */
  static ProxyArray incidence(double[] flat, int rows, int causes) {
    return ProxyArray.fromArray(
        Arrays.stream(Matrices.split(flat, rows)).map(row -> rows(row, causes)).toArray());
  }

  static ProxyObject effect(Fields result) {
    Map<String, Object> members = members(result);
    byClass(
        members,
        result,
        (int) result.number("width"),
        "values",
        "standard_errors",
        "lower",
        "upper");
    return withSurvival(members, result, result.numbers("times").length);
  }

  /** An explanation, whose values have a line for each row, or for each row and class. */
  static ProxyObject explanation(Fields result) {
    Map<String, Object> members = members(result);
    members.put("values", rows(result.numbers("values"), result.strings("parts").size()));
    return ProxyObject.fromMap(members);
  }

  static ProxyArray draws(Fields result) {
    return matrix(Matrices.split(result.numbers("values"), (int) result.number("count")));
  }

  private static void byClass(
      Map<String, Object> members, Fields fields, int width, String... names) {
    for (String name : names) {
      members.replace(name, numbers(fields.numbers(name), width));
    }
  }

  private static ProxyObject withSurvival(Map<String, Object> members, Fields fields, int times) {
    if (times > 0) {
      for (String name : List.of("survival", "survival_lower", "survival_upper")) {
        if (fields.numbers(name).length > 0) {
          members.put(name, rows(fields.numbers(name), times));
        }
      }
    }
    return ProxyObject.fromMap(members);
  }

  /** A number for each row, or an array of them if there are several classes. */
  static ProxyArray numbers(double[] values, int width) {
    return width == 1 ? array(values) : rows(values, width);
  }

  static ProxyArray rows(double[] values, int width) {
    return matrix(Matrices.split(values, values.length / width));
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
    members.put("y", response(fields));
    if (fields.has("offset")) {
      members.put("offset", array(fields.numbers("offset")));
    }
    members.put("f", array(fields.numbers("f")));
    members.put("relevant", array(fields.strings("relevant")));
    return ProxyObject.fromMap(members);
  }

  /** The response as a fit takes it. */
  private static Object response(Fields data) {
    ProxyArray y = array(data.numbers("y"));
    if (data.has("event")) {
      return ProxyObject.fromMap(Map.of("time", y, "event", array(data.numbers("event"))));
    }
    List<String> classes = data.strings("classes");
    return classes.isEmpty() ? y : array(Lists.take(classes, data.integers("y")));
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
