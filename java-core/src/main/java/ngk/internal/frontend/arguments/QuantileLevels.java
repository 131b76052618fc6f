package ngk.internal.frontend.arguments;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Rounding;
import ngk.internal.data.table.Unit;
import ngk.internal.data.table.WeightedQuantiles;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Grids;
import ngk.internal.fit.estimand.Quartiles;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.estimand.Variables;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.ContrastTable.Move;
import ngk.internal.frontend.arguments.Comparisons.Comparison;
import ngk.internal.frontend.arguments.Comparisons.Shown;
import ngk.internal.frontend.options.ColumnValues;
import ngk.internal.frontend.options.Option;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A comparison whose values are given as quantile levels, as is usual for a mixture of exposures.
 *
 * @param at moves by variables
 * @param reference a level for each variable
 */
record QuantileLevels(String name, List<Variable> variables, double[][] at, double[] reference) {
  private static final double UPPER_QUARTILE = 0.75;
  private static final double LOWER_QUARTILE = 0.25;

  static QuantileLevels given(String name, List<Variable> variables, Request request) {
    double[][] reference = levels(OptionTable.REFERENCE, LOWER_QUARTILE, variables, request);
    Checks.require(
        Arrays.stream(reference).allMatch(levels -> levels.length == 1),
        "reference must be one quantile level for each column of '%s'. Give several in at.",
        name);
    return new QuantileLevels(
        name,
        variables,
        Comparisons.byMove(name, levels(OptionTable.AT, UPPER_QUARTILE, variables, request)),
        Matrices.flatten(reference));
  }

  private static double[][] levels(
      Option<ColumnValues> option, double usual, List<Variable> variables, Request request) {
    return Matrices.of(
        variables.size(),
        v -> {
          Column column = variables.get(v).observed();
          Checks.require(
              !column.isFactor(),
              "'%s' is a factor, and has no quantiles. Leave it out, or give values without quantiles.",
              column.name());
          double[] levels =
              request
                  .find(option)
                  .flatMap(given -> given.of(column, Unit.NONE))
                  .orElse(new double[] {usual});
          for (double level : levels) {
            Checks.require(
                level >= 0 && level <= 1,
                "With quantiles, %s must hold levels from 0 to 1, and it has %s for '%s'. Write the upper quartile as 0.75, or give values without quantiles.",
                option.name(),
                level,
                column.name());
          }
          return levels;
        });
  }

  /**
   * Names the sides of a set's move by their levels, if every variable goes from its lower quartile
   * to its upper.
   */
  static Map<Change, Shown> ofQuartiles(Model model, Move move) {
    List<Variable> variables = move.at().variables();
    boolean quartiles =
        variables.size() > 1
            && variables.stream()
                .noneMatch(
                    variable ->
                        Grids.twoValued(variable.observed()) || variable.observed().isFactor())
            && Arrays.equals(
                move.at().values(),
                values(model, variables, Vectors.filled(variables.size(), UPPER_QUARTILE)))
            && Arrays.equals(
                move.reference().values(),
                values(model, variables, Vectors.filled(variables.size(), LOWER_QUARTILE)));
    return quartiles
        ? Map.of(
            move.at(),
            new Shown(label(UPPER_QUARTILE), Double.NaN),
            move.reference(),
            new Shown(label(LOWER_QUARTILE), Double.NaN))
        : Map.of();
  }

  private static double[] values(Model model, List<Variable> variables, double[] levels) {
    return Vectors.of(
        levels.length,
        v -> {
          Column column = variables.get(v).observed();
          WeightedQuantiles all = Quartiles.distribution(model, column);
          return Grids.twoValued(column) ? all.observedAt(levels[v]) : all.at(levels[v]);
        });
  }

  /**
   * The comparison. Variables that stay at one level are named as "others", and have no part in its
   * labels.
   */
  Comparison comparison(Model model, Variables known) {
    int[] all = Indices.range(0, reference.length);
    int[] held =
        Indices.where(
            reference.length, v -> Arrays.stream(at).allMatch(levels -> levels[v] == reference[v]));
    int[] moving = held.length == all.length ? all : Indices.minus(all, held);
    Map<Change, Shown> shown = new HashMap<>();
    Function<double[], Change> change =
        levels -> {
          Change made = known.change(variables, values(model, variables, levels));
          shown.put(made, shown(Vectors.take(levels, moving)));
          return made;
        };
    Change from = change.apply(reference);
    List<Move> moves =
        Arrays.stream(at).map(levels -> new Move(change.apply(levels), from)).toList();
    String named =
        moving.length == all.length
            ? name
            : Arrays.stream(moving)
                    .mapToObj(v -> variables.get(v).name())
                    .collect(Collectors.joining(" + "))
                + ", others at "
                + shown(Vectors.take(reference, held)).label();
    return new Comparison(named, variables, moves, shown);
  }

  private static Shown shown(double[] levels) {
    return Column.isConstant(levels)
        ? new Shown(label(levels[0]), levels[0])
        : new Shown(label(levels), Double.NaN);
  }

  private static String label(double... levels) {
    return (levels.length == 1 ? "quantile " : "quantiles ")
        + Arrays.stream(levels).mapToObj(Rounding::shown).collect(Collectors.joining(", "));
  }
}
