package ngk.internal.frontend.arguments;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Unit;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Quartiles;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.ContrastTable;
import ngk.internal.fit.summary.ContrastTable.Move;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.options.ColumnValues;
import ngk.internal.frontend.options.Option;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Turns the arguments of a contrast into checked moves, and formats their values. */
public record Comparisons(
    Model model, Variables known, Schema schema, Request request, List<String> warnings) {
  /** The moves of one variable, or of one set that moves together. */
  public record Comparison(String name, List<Variable> variables, List<Move> moves) {}

  /**
   * The comparisons of each named variable alone, and then of each group. With neither, the columns
   * that have given values move together, or else each variable of the model is compared alone.
   */
  public List<Comparison> of(List<String> names) {
    List<Map.Entry<String, List<String>>> sets = new ArrayList<>();
    names.stream().distinct().forEach(name -> sets.add(Map.entry(name, List.of(name))));
    request
        .find(OptionTable.TOGETHER)
        .map(groups -> groups.among(names()))
        .orElseGet(LinkedHashMap::new)
        .forEach((name, members) -> sets.add(Map.entry(name, Lists.take(names(), members))));
    List<String> valued =
        Stream.of(OptionTable.AT, OptionTable.REFERENCE)
            .flatMap(option -> valued(option).stream())
            .distinct()
            .toList();
    if (sets.isEmpty() && !valued.isEmpty()) {
      sets.add(Map.entry(String.join(" + ", valued), valued));
    } else if (sets.isEmpty()) {
      Checks.require(
          !request.has(OptionTable.AT) && !request.has(OptionTable.REFERENCE),
          "at and reference need a column. Name it in variables, or give the values by column.");
      Optional<String> by = by().map(Variable::name);
      known.required().stream()
          .map(Variable::name)
          .filter(name -> !by.equals(Optional.of(name)))
          .forEach(name -> sets.add(Map.entry(name, List.of(name))));
    }
    for (String name : valued) {
      Checks.require(
          sets.stream().anyMatch(set -> set.getValue().contains(name)),
          "at or reference has a value for '%s', which is not among the variables. Add it to them, or leave it out.",
          name);
    }
    List<Comparison> comparisons =
        sets.stream().map(set -> comparison(set.getKey(), set.getValue())).toList();
    known.requireEvaluated();
    return comparisons;
  }

  /** The columns of the fit, and then the other variables of its formula. */
  private List<String> names() {
    return Stream.concat(schema.names().stream(), known.sourceNames().stream()).distinct().toList();
  }

  private List<String> valued(Option<ColumnValues> option) {
    return request.find(option).stream()
        .flatMap(values -> values.columns().stream())
        .map(name -> Schema.position(names(), name, option.name()))
        .sorted()
        .map(names()::get)
        .toList();
  }

  private Variable variable(String name, String argument) {
    Schema.position(names(), name, argument);
    return known
        .named(name)
        .orElseThrow(
            () ->
                Checks.bad(
                    "The model does not hold '%s', which was not selected and is not in its background. Unless it is constant, fit again with it in forced or covariates.",
                    name));
  }

  private Optional<Variable> by() {
    return request
        .find(OptionTable.BY)
        .map(
            given -> {
              int[] columns = given.among(names());
              Checks.require(columns.length == 1, "by must name one column.");
              return variable(names().get(columns[0]), "by");
            });
  }

  public Optional<Subgroups> subgroups() {
    return by().map(
            by ->
                Subgroups.of(model, by)
                    .orElseThrow(
                        () ->
                            Checks.bad(
                                "by needs a column of 2 to %s subgroups, and '%s' has %s. Merge levels, or name another column.",
                                Subgroups.MOST_LEVELS,
                                by.name(),
                                Population.of(model)
                                    .distribution(by.observed())
                                    .distinct()
                                    .length)));
  }

  /** The name of an entry's subgroup, or of its comparison with the first subgroup. */
  public String label(Subgroups groups, ContrastTable.Entry entry, boolean ratio) {
    List<String> labels = groups.labels(value -> show(groups.by(), value));
    return entry.againstFirst()
        ? "(" + labels.get(entry.subgroup()) + (ratio ? ") / (" : ") - (") + labels.get(0) + ")"
        : labels.get(entry.subgroup());
  }

  private Comparison comparison(String name, List<String> columns) {
    List<Variable> variables =
        columns.stream().distinct().map(column -> variable(column, "variables")).toList();
    Checks.require(
        by().filter(by -> columns.contains(by.name())).isEmpty(),
        "by names a column of the contrast '%s' itself. Name another column.",
        name);
    known
        .leftBehind(variables)
        .filter(warning -> !warnings.contains(warning))
        .ifPresent(warnings::add);
    List<Optional<double[]>> given =
        variables.stream().map(variable -> given(OptionTable.AT, variable)).toList();
    double[] reference =
        Vectors.of(
            variables.size(), v -> reference(variables.get(v), given.get(v).orElse(new double[0])));
    List<double[]> at =
        IntStream.range(0, reference.length)
            .mapToObj(v -> given.get(v).orElseGet(() -> compared(variables.get(v), reference[v])))
            .toList();
    int count = at.stream().mapToInt(values -> values.length).max().orElseThrow();
    Checks.require(
        at.stream().allMatch(values -> values.length == 1 || values.length == count),
        "The columns of '%s' move together, so at needs one value for each, or the same number for all.",
        name);
    Change from = known.change(variables, reference);
    return new Comparison(
        name,
        variables,
        IntStream.range(0, count)
            .mapToObj(
                m ->
                    new Move(
                        known.change(
                            variables,
                            Vectors.of(reference.length, v -> at.get(v)[m % at.get(v).length])),
                        from))
            .toList());
  }

  private double reference(Variable variable, double[] at) {
    double[] values =
        given(OptionTable.REFERENCE, variable)
            .orElseGet(
                () -> readable(variable, Quartiles.reference(model, variable.observed(), at)));
    Checks.require(
        values.length == 1,
        "reference must be one value for '%s'. Give several in at.",
        variable.name());
    return values[0];
  }

  private double[] compared(Variable variable, double reference) {
    return readable(variable, Quartiles.compared(model, variable.observed(), reference));
  }

  /** A quartile of dates becomes the nearest date in the data. */
  private double[] readable(Variable variable, double... values) {
    double[] seen = variable.observed().observed().values();
    return schema.units().of(variable.name()).kind() != Unit.Kind.MOMENTS
        ? values
        : Vectors.map(
            values,
            value ->
                Double.isNaN(value)
                    ? value
                    : seen[Indices.ofLargest(Vectors.map(seen, v -> -Math.abs(v - value)))]);
  }

  private Optional<double[]> given(Option<ColumnValues> option, Variable variable) {
    Column column = variable.observed();
    Optional<double[]> values =
        request.find(option).flatMap(given -> given.of(column, schema.units().of(column.name())));
    double low = Vectors.min(column.values());
    double high = Vectors.max(column.values());
    values.stream()
        .flatMapToDouble(Arrays::stream)
        .filter(value -> value < low || value > high)
        .limit(1)
        .forEach(
            value ->
                warnings.add(
                    "%s holds %s, which is outside the data: '%s' runs from %s to %s. That contrast is an extrapolation."
                        .formatted(
                            option.name(),
                            show(variable, value),
                            column.name(),
                            show(variable, low),
                            show(variable, high))));
    return values;
  }

  /** The values that a change sets, as a user would read them. */
  public String show(Change change) {
    return change.variables().isEmpty()
        ? "observed"
        : IntStream.range(0, change.values().length)
            .mapToObj(v -> show(change.variables().get(v), change.values()[v]))
            .collect(Collectors.joining(", "));
  }

  private String show(Variable variable, double value) {
    return show(variable.observed(), schema.units().of(variable.name()), value);
  }

  /** A number keeps four figures, and more where the column's range needs them. */
  public static String show(Column column, Unit unit, double value) {
    if (Double.isNaN(value) || column.isFactor()) {
      return Double.isNaN(value) ? "missing" : column.levels().get((int) value);
    }
    if (!unit.equals(Unit.NONE) || value == Math.rint(value)) {
      return unit.show(value);
    }
    double range = Vectors.max(column.values()) - Vectors.min(column.values());
    int figures = 4 + (int) Vectors.clamp(Math.log10(Math.abs(value) / range), 0, 11);
    return new BigDecimal(value, new MathContext(range > 0 ? figures : 4))
        .stripTrailingZeros()
        .toPlainString();
  }
}
