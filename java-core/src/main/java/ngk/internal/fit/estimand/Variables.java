package ngk.internal.fit.estimand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** The variables that one call can name, and the changes that it makes to them. */
public final class Variables {
  private final Model model;
  private final Formula formula;
  private final List<Formula.Setting> unevaluated = new ArrayList<>();

  public Variables(Model model, Formula formula) {
    this.model = model;
    this.formula = formula;
  }

  /** The names of the variables that a formula transforms, as far as their values are known. */
  public List<String> sourceNames() {
    return formula.sources().stream()
        .filter(source -> source.observed().isPresent())
        .map(Formula.Source::name)
        .toList();
  }

  /** A variable of the formula, or else any column that the model holds. */
  public Optional<Variable> named(String name) {
    return formula.sources().stream()
        .filter(source -> source.name().equals(name))
        .flatMap(
            source ->
                source.observed().stream()
                    .map(values -> new Variable(name, source.columns(), values, true)))
        .findFirst()
        .or(() -> Variable.ofColumn(model, name));
  }

  /** The variables behind some of the model's columns, each once. */
  public List<Variable> behind(List<String> columns) {
    return columns.stream()
        .flatMap(
            name -> {
              List<Formula.Source> sources =
                  formula.of(Variable.ofColumn(model, name).orElseThrow().columns()[0]);
              boolean known =
                  !sources.isEmpty()
                      && sources.stream().allMatch(source -> source.observed().isPresent());
              return known ? sources.stream().map(Formula.Source::name) : Stream.of(name);
            })
        .distinct()
        .map(name -> named(name).orElseThrow())
        .toList();
  }

  /** The variables behind the selected columns, and then those behind the covariates. */
  public List<Variable> required() {
    return behind(names(Indices.range(0, model.requiredCount())));
  }

  private List<String> names(int[] columns) {
    return model.training().columns(columns).stream().map(Column::name).distinct().toList();
  }

  /**
   * The selected columns and covariates as the parts between which a prediction or its variance is
   * divided. Columns that share a variable of the formula are one part, since neither can vary
   * alone.
   */
  public List<Variable> parts() {
    List<Variable> parts = new ArrayList<>();
    int[] taken = new int[0];
    for (int j = 0; j < model.requiredCount(); j++) {
      if (Indices.find(taken, j) < 0) {
        Variable part =
            part(Variable.ofColumn(model, model.training().columns().get(j).name()).orElseThrow());
        parts.add(part);
        taken = Indices.union(taken, part.columns());
      }
    }
    return parts;
  }

  private Variable part(Variable column) {
    int[] joined = column.columns();
    for (int size = 0; size < joined.length; ) {
      size = joined.length;
      joined =
          Indices.union(
              joined,
              sources(joined).flatMapToInt(source -> Arrays.stream(source.columns())).toArray());
    }
    return joined.length == column.columns().length
        ? column
        : new Variable(
            sources(joined).map(Formula.Source::name).collect(Collectors.joining(" + ")),
            joined,
            column.observed(),
            true);
  }

  private Stream<Formula.Source> sources(int[] columns) {
    return formula.sources().stream()
        .filter(source -> Indices.common(source.columns(), columns).length > 0);
  }

  /** The {@link #parts}, and then the rest of the background if there is any. */
  public List<Variable> partsAndBackground() {
    List<Variable> all = new ArrayList<>(parts());
    int[] rest =
        Indices.minus(
            model.background().columns(),
            all.stream().flatMapToInt(part -> Arrays.stream(part.columns())).toArray());
    if (rest.length > 0
        && (model.background().any() || Arrays.stream(rest).anyMatch(j -> model.sign(j) != 0))) {
      all.add(
          new Variable(
              unused("background", parts().stream().map(Variable::name).toList()),
              rest,
              model.training().columns().get(rest[0]),
              true));
    }
    return all;
  }

  /** A name, with underscores after it if it is taken already. */
  public static String unused(String name, List<String> taken) {
    return taken.contains(name) ? unused(name + "_", taken) : name;
  }

  /**
   * A warning if some variables move one term of a formula, and leave behind another that shares
   * its source.
   */
  public Optional<String> leftBehind(List<Variable> moved) {
    int[] columns =
        moved.stream().flatMapToInt(variable -> Arrays.stream(variable.columns())).toArray();
    for (Variable variable : moved.stream().filter(one -> !one.derived()).toList()) {
      for (Formula.Source source : formula.of(variable.columns()[0])) {
        List<String> others = new ArrayList<>(names(Indices.minus(source.columns(), columns)));
        if (source.inOffset()) {
          others.add("offset");
        }
        if (!others.isEmpty()) {
          return Optional.of(
              "'%s' moves alone here, although %s also depends on '%s'. %s"
                  .formatted(
                      variable.name(),
                      Checks.quoted(others),
                      source.name(),
                      source.observed().isPresent()
                          ? "Name '" + source.name() + "' to move them together."
                          : "The fit does not hold that variable as numbers or a factor. Fit again with it as one."));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Sets some variables to some values. The result may be used only after {@link
   * #requireEvaluated}.
   */
  public Change change(List<Variable> variables, double[] values) {
    Map<Integer, double[]> columns = new TreeMap<>();
    Optional<double[]> offset = Optional.empty();
    int[] derived = Indices.where(values.length, v -> variables.get(v).derived());
    if (derived.length > 0) {
      Formula.Setting setting =
          new Formula.Setting(
              Arrays.stream(derived).mapToObj(v -> variables.get(v).name()).toList(),
              Vectors.take(values, derived));
      Optional<Formula.Evaluation> found = formula.find(setting);
      found.ifPresentOrElse(
          terms -> columns.putAll(terms.columns()), () -> unevaluated.add(setting));
      offset = found.flatMap(Formula.Evaluation::offset);
    }
    for (int v : Indices.minus(Indices.range(0, values.length), derived)) {
      double[] everyRow = Vectors.filled(model.training().rowCount(), values[v]);
      Arrays.stream(variables.get(v).columns()).forEach(j -> columns.put(j, everyRow));
    }
    return new Change(variables, values, columns, offset);
  }

  /**
   * Throws {@link Formula.Unevaluated} if any change so far needs terms that the caller has not
   * given.
   */
  public void requireEvaluated() {
    if (!unevaluated.isEmpty()) {
      throw new Formula.Unevaluated(unevaluated);
    }
  }
}
