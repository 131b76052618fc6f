package ngk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.garrote.Criterion;
import ngk.internal.inference.Design;
import ngk.internal.kernel.Kernel;
import ngk.internal.kernel.Kernels;
import ngk.internal.linalg.Indices;
import ngk.internal.screen.Screen;
import ngk.internal.search.Settings;

/** Turns the options of a fit into checked settings. The defaults live here. */
final class FitSettings {
  private static final int LONGEST_PATH = 10_000;

  private FitSettings() {}

  static Settings read(OptionReader options, List<String> names) {
    boolean refined = options.choice("method", "refined", "paper").equals("refined");
    Optional<Boolean> approximate = options.flag("approximate");
    Checks.require(
        refined || !approximate.orElse(false),
        "approximate works only with method \"refined\". Leave it unset for the paper's method.");
    int[] covariates = Arrays.stream(options.columns("covariates", names)).distinct().toArray();
    Screen screen = options.choice("screen_method", List.of(Screen.NIS, Screen.SIS), Screen::label);
    int keep = -1;
    if (options.fields().holdsStrings("screen")) {
      screen = options.choice("screen", List.of(Screen.values()), Screen::label);
    } else {
      keep = options.count("screen", 1, 0);
    }
    int gridLength = options.count("n_lambdas", 1, 0);
    Checks.require(
        gridLength <= LONGEST_PATH,
        "n_lambdas must be at most %s, not %s.",
        LONGEST_PATH,
        gridLength);
    return new Settings(
        options.choice("family", List.of(Family.values()), Family::label),
        options.choice("kernel", Kernels.ALL, Kernel::name),
        refined,
        options.choice(
            "criterion",
            Criterion.all(options.count("n_folds", 2, 5), options.seed()),
            Criterion::name),
        options.descending("lambdas"),
        gridLength,
        options.positive("rho", Double.NaN),
        options.positive("lambda0", Double.NaN),
        options.count("max_selected", 1, 0),
        covariates,
        groups(options, names, covariates),
        screen,
        keep,
        approximate,
        options.positive("tolerance", refined ? 1e-3 : 1e-5),
        options.count("max_iterations", 1, 200),
        options.seed());
  }

  private static Map<String, int[]> groups(
      OptionReader options, List<String> names, int[] covariates) {
    int[] columns = options.columns("groups.columns", names);
    Map<String, int[]> groups = new LinkedHashMap<>();
    if (options.has("groups.names") && options.has("groups.sizes")) {
      int[] sizes = options.fields().integers("groups.sizes");
      int at = 0;
      for (String name : options.fields().strings("groups.names")) {
        int[] own = Arrays.copyOfRange(columns, at, at + sizes[groups.size()]);
        at += own.length;
        Checks.require(
            own.length > 0,
            "The group '%s' is empty. Give it columns, or remove it from groups.",
            name);
        int[] both = Indices.common(own, covariates);
        Checks.require(
            both.length == 0,
            "%s is both a covariate and in the group '%s'. Remove it from covariates or from groups.",
            Checks.quoted(Lists.take(names, both)),
            name);
        Checks.require(
            groups.put(name, own) == null,
            "groups has two groups named '%s'. Give each a name of its own.",
            name);
      }
    }
    return groups;
  }

  /** Checks the data against the settings, and adds warnings about them. */
  static Dataset table(Data data, Settings settings, List<String> warnings) {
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
