package ngk.internal.frontend.arguments;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.problem.Settings;

/** Reads and checks the option {@code monotone}. */
final class MonotoneColumns {
  private MonotoneColumns() {}

  /** The sign of each constrained column, by its position. A sign of 0 is no constraint. */
  static Map<Integer, Integer> signs(Request options, List<String> names) {
    Checks.require(
        !options.options().has("monotone"),
        "monotone needs a sign for each column by its name, such as -1 for income.");
    Store given = options.find(OptionTable.MONOTONE).orElse(Store.EMPTY);
    Map<Integer, Integer> signs = new TreeMap<>();
    for (String name : given.names()) {
      int position = Schema.position(names, name, "monotone");
      double sign =
          given.holdsStrings(name) || given.numbers(name).length != 1
              ? Double.NaN
              : given.number(name);
      Checks.require(
          Math.abs(sign) == 1 || sign == 0,
          "monotone must be 1 for '%s' if its effect only rises, or -1 if it only falls.",
          name);
      if (sign != 0) {
        signs.put(position, (int) sign);
      }
    }
    return signs;
  }

  /** Refuses a constraint that the model could not keep. */
  static void check(Frame data, Dataset table, Settings settings) {
    for (int j : settings.roles().monotone().keySet()) {
      Column column = table.columns().get(j);
      String name = column.name();
      Checks.require(
          settings.refined(), "The paper's method cannot use monotone. Use the default method.");
      Checks.require(
          settings.family().predictors(table.response()) == 1,
          "monotone needs one predictor, and several unordered classes or causes have one each. Order the classes, or fit one against the others.");
      Checks.require(
          (!column.isFactor() || data.types().ordered().contains(name))
              && !data.types().scored().containsKey(name),
          "monotone names '%s', whose levels have no order. Make it an ordered factor or categorical, or give it as numbers.",
          name);
      Checks.require(
          Indices.find(settings.roles().covariates(), j) < 0,
          "'%s' is in both monotone and covariates. Name it in forced instead of covariates.",
          name);
      Checks.require(
          table.dependence().groupings().stream().noneMatch(grouping -> grouping.hasSlope(column)),
          "'%s' is in both monotone and random_slopes, and a subject's own slope could have any sign. Leave it out of one.",
          name);
    }
  }
}
