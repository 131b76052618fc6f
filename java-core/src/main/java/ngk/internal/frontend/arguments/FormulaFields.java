package ngk.internal.frontend.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.estimand.Formula;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.Model;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Reads the option {@code formula}, whose fields the manual's page on the bridge describes. */
public final class FormulaFields {
  private static final String FIELD = "formula";

  private FormulaFields() {}

  /**
   * The variables of a call. Without the option, they follow what the fit recorded of its formula.
   */
  public static Variables variables(LoadedFit fit, Request request) {
    return variables(
        fit.model(),
        request.find(OptionTable.FORMULA).orElseGet(() -> fit.result().model().nested(FIELD)));
  }

  public static Variables variables(Model model, Store given) {
    List<String> names = given.strings("variables");
    int settings = (int) Vectors.sum(given.numbers("setting_count"));
    return new Variables(
        model,
        new Formula(
            IntStream.range(0, names.size())
                .mapToObj(v -> source(model, names.get(v), given.nested("variable." + v)))
                .toList(),
            IntStream.range(0, settings)
                .mapToObj(s -> evaluation(model, given.nested("setting." + s)))
                .toList()));
  }

  private static Formula.Source source(Model model, String name, Store fields) {
    int[] columns =
        Indices.union(
            fields.strings("columns").stream()
                .flatMapToInt(column -> positions(model, column))
                .toArray());
    Optional<Column> observed =
        Optional.of(fields)
            .filter(given -> given.has("values"))
            .map(
                given ->
                    new Column(
                        name,
                        inStoredRows(model, given.numbers("values"), 1)[0],
                        given.strings("levels")))
            .filter(column -> !column.observed().isConstant());
    return new Formula.Source(name, observed, columns, fields.flag("in_offset"));
  }

  private static IntStream positions(Model model, String column) {
    return Variable.ofColumn(model, column).stream()
        .flatMapToInt(found -> Arrays.stream(found.columns()));
  }

  private static double[][] inStoredRows(Model model, double[] values, int count) {
    Checks.require(
        values.length == count * model.training().rowCount(),
        "The option formula needs a value for each of the %s rows that the model stores.",
        model.training().rowCount());
    return Matrices.split(values, count);
  }

  private static Formula.Evaluation evaluation(Model model, Store fields) {
    List<String> names = fields.strings("columns");
    double[][] values = inStoredRows(model, fields.numbers("x"), names.size());
    Map<Integer, double[]> columns = new TreeMap<>();
    IntStream.range(0, values.length)
        .forEach(c -> positions(model, names.get(c)).forEach(j -> columns.put(j, values[c])));
    return new Formula.Evaluation(
        new Formula.Setting(fields.strings("variables"), fields.numbers("values")),
        columns,
        Optional.of(fields)
            .filter(given -> given.has("offset"))
            .map(given -> inStoredRows(model, given.numbers("offset"), 1)[0]));
  }

  /**
   * A model's fields with its formula, if it has one, and with the user's row behind each stored
   * row.
   */
  public static Store recorded(Store model, Request request, int[] rowOf, int[] stored) {
    return request
        .find(OptionTable.FORMULA)
        .map(
            formula -> {
              int[] firsts = new int[Arrays.stream(rowOf).max().orElse(0) + 1];
              for (int i = rowOf.length - 1; i >= 0; i--) {
                if (rowOf[i] >= 0) {
                  firsts[rowOf[i]] = i;
                }
              }
              return model.toBuilder()
                  .put(FIELD, formula)
                  .put("stored_rows", Indices.take(firsts, stored))
                  .build();
            })
        .orElse(model);
  }
}
