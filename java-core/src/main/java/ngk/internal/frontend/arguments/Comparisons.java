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
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** Turns the arguments of a contrast into checked moves, and formats their values. */
public record Comparisons(
    Model model, Variables known, Schema schema, Request request, List<String> warnings) {
  /**
   * The moves of one variable, or of one set that moves together.
   *
   * @param quantiles for the changes that are named by their quantile levels, those names
   */
  public record Comparison(
      String name, List<Variable> variables, List<Move> moves, Map<Change, Shown> quantiles) {}

  /** One side of a comparison as text, and as a number if it is one number, or else NaN. */
  public record Shown(String label, double value) {}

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
      List<String> by = by().stream().map(Variable::name).toList();
      known.required().stream()
          .map(Variable::name)
          .filter(name -> !by.contains(name))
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

  private List<String> names() {
    return names(known, schema);
  }

  /** The columns of the fit, and then the other variables of its formula. */
  private static List<String> names(Variables known, Schema schema) {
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

  /** A column or a formula's variable that an argument names. */
  public static Variable variable(Variables known, Schema schema, String name, String argument) {
    Schema.position(names(known, schema), name, argument);
    return known
        .named(name)
        .orElseThrow(
            () ->
                Checks.bad(
                    "The model does not hold '%s', which was not selected and is not in its background. Unless it is constant, fit again with it in forced or covariates.",
                    name));
  }

  private List<Variable> by() {
    return request.find(OptionTable.BY).stream()
        .flatMapToInt(given -> Arrays.stream(given.among(names())))
        .distinct()
        .mapToObj(j -> variable(known, schema, names().get(j), "by"))
        .toList();
  }

  /** The subgroups of each column of {@code by}. */
  public List<Subgroups> subgroups() {
    return by().stream()
        .map(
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
                                    .length)))
        .toList();
  }

  /**
   * The name of an entry's subgroup, or of its comparison with the first subgroup. Among several
   * columns it begins with its own.
   */
  public String label(Subgroups groups, ContrastTable.Entry entry, boolean ratio) {
    List<String> labels = groups.labels(value -> show(groups.by(), value));
    String column = by().size() > 1 ? groups.by().name() + " " : "";
    return column
        + (entry.againstFirst()
            ? "(" + labels.get(entry.subgroup()) + (ratio ? ") / (" : ") - (") + labels.get(0) + ")"
            : labels.get(entry.subgroup()));
  }

  private Comparison comparison(String name, List<String> columns) {
    List<Variable> variables =
        columns.stream()
            .distinct()
            .map(column -> variable(known, schema, column, "variables"))
            .toList();
    Checks.require(
        by().stream().noneMatch(by -> columns.contains(by.name())),
        "by names a column of the contrast '%s' itself. Name another column.",
        name);
    known
        .leftBehind(variables)
        .filter(warning -> !warnings.contains(warning))
        .ifPresent(warnings::add);
    if (request.flag(OptionTable.QUANTILES, false)) {
      return QuantileLevels.given(name, variables, request).comparison(model, known);
    }
    List<Optional<double[]>> given =
        variables.stream().map(variable -> given(OptionTable.AT, variable)).toList();
    double[] reference =
        Vectors.of(
            variables.size(), v -> reference(variables.get(v), given.get(v).orElse(new double[0])));
    double[][] at =
        byMove(
            name,
            Matrices.of(
                reference.length,
                v -> given.get(v).orElseGet(() -> compared(variables.get(v), reference[v]))));
    Change from = known.change(variables, reference);
    List<Move> moves =
        Arrays.stream(at).map(values -> new Move(known.change(variables, values), from)).toList();
    boolean byDefault = !request.has(OptionTable.AT) && !request.has(OptionTable.REFERENCE);
    return new Comparison(
        name,
        variables,
        moves,
        byDefault ? QuantileLevels.ofQuartiles(model, moves.get(0)) : Map.of());
  }

  /** Turns each variable's values into those of each move. A single value serves all moves. */
  static double[][] byMove(String name, double[][] at) {
    int count = Arrays.stream(at).mapToInt(values -> values.length).max().orElseThrow();
    Checks.require(
        Arrays.stream(at).allMatch(values -> values.length == 1 || values.length == count),
        "The columns of '%s' move together, so at needs one value for each, or the same number for all.",
        name);
    return Matrices.of(count, m -> Vectors.of(at.length, v -> at[v][m % at[v].length]));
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

  /** One side of a comparison, as a user would read it. */
  public Shown show(Comparison comparison, Change change) {
    if (comparison.quantiles().containsKey(change)) {
      return comparison.quantiles().get(change);
    }
    List<Variable> variables = change.variables();
    return new Shown(
        variables.isEmpty()
            ? "observed"
            : IntStream.range(0, variables.size())
                .mapToObj(v -> show(variables.get(v), change.values()[v]))
                .collect(Collectors.joining(", ")),
        variables.size() != 1 || variables.get(0).observed().isFactor()
            ? Double.NaN
            : change.values()[0]);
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
