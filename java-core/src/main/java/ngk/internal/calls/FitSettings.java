package ngk.internal.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.garrote.Criterion;
import ngk.internal.inference.Design;
import ngk.internal.io.DataChecks;
import ngk.internal.io.Frame;
import ngk.internal.io.Lists;
import ngk.internal.io.OptionTable;
import ngk.internal.io.OptionType;
import ngk.internal.io.Request;
import ngk.internal.linalg.Indices;
import ngk.internal.screen.Screen;
import ngk.internal.search.Settings;

/** Turns the options of a fit into checked settings. */
final class FitSettings {
  private FitSettings() {}

  static Settings read(Request options, List<String> names) {
    boolean refined = options.get(OptionTable.METHOD).equals("refined");
    Optional<Boolean> approximate = options.get(OptionTable.APPROXIMATE);
    Checks.require(
        refined || !approximate.orElse(false),
        "approximate works only with method \"refined\". Leave it unset for the paper's method.");
    int[] covariates =
        options.find(OptionTable.COVARIATES).stream()
            .flatMapToInt(given -> Arrays.stream(given.among(names)))
            .distinct()
            .toArray();
    Object screen = options.find(OptionTable.SCREEN).orElse(0);
    return new Settings(
        options.get(OptionTable.FAMILY),
        options.get(OptionTable.KERNEL),
        refined,
        OptionType.pick(
            "criterion",
            options.get(OptionTable.CRITERION),
            Criterion.all(options.get(OptionTable.N_FOLDS), options.seed()),
            Criterion::name),
        options.descending(OptionTable.LAMBDAS),
        options.find(OptionTable.N_LAMBDAS).orElse(0),
        options.find(OptionTable.RHO).orElse(Double.NaN),
        options.find(OptionTable.LAMBDA0).orElse(Double.NaN),
        options.find(OptionTable.MAX_SELECTED).orElse(0),
        covariates,
        groups(options, names, covariates),
        screen instanceof Screen named ? named : options.get(OptionTable.SCREEN_METHOD),
        screen instanceof Integer keep ? keep : -1,
        approximate,
        options.find(OptionTable.TOLERANCE).orElse(refined ? 1e-3 : 1e-5),
        options.get(OptionTable.MAX_ITERATIONS),
        options.seed());
  }

  private static Map<String, int[]> groups(Request options, List<String> names, int[] covariates) {
    Map<String, int[]> groups =
        options.find(OptionTable.GROUPS).map(given -> given.among(names)).orElse(Map.of());
    groups.forEach(
        (name, own) -> {
          int[] both = Indices.common(own, covariates);
          Checks.require(
              both.length == 0,
              "%s is both a covariate and in the group '%s'. Remove it from covariates or from groups.",
              Checks.quoted(Lists.take(names, both)),
              name);
        });
    return groups;
  }

  /** Checks the data against the settings, and adds warnings about them. */
  static Dataset table(Frame data, Settings settings, List<String> warnings) {
    Dataset table = DataChecks.table(data, settings.family());
    List<String> aliased =
        new Design(table.columns(settings.covariates()), table.rowCount()).aliased();
    Checks.require(
        aliased.isEmpty(),
        "The covariate %s is collinear with the covariates before it. Remove it from covariates.",
        Checks.quoted(aliased));
    Checks.require(
        settings.covariates().length < table.columns().size(),
        "Every column is in covariates, so there is nothing to select. Leave some out.");
    warnings.addAll(constantColumns(table));
    if (settings.refined() && !settings.criterion().name().equals("bic")) {
      warnings.add(
          "criterion '"
              + settings.criterion().name()
              + "' has no effect on the refined method. Use method \"paper\" to select by it.");
    }
    return table;
  }

  static List<String> constantColumns(Dataset table) {
    List<String> constant =
        table.columns().stream().filter(Column::isConstant).map(Column::name).toList();
    return constant.isEmpty()
        ? List.of()
        : List.of(
            "The constant column "
                + Checks.quoted(constant)
                + " cannot be selected, and gets scale 0.");
  }
}
