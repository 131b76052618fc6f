package ngk.internal.frontend.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.cleaning.CleanedData;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.WeightType;
import ngk.internal.frontend.input.DataChecks;
import ngk.internal.frontend.input.DependenceChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.TextValues;
import ngk.internal.frontend.input.UnusableColumns;
import ngk.internal.frontend.input.Weighting;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.options.Option;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.OptionType;
import ngk.internal.frontend.options.Request;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.model.inference.Design;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.garrote.Criterion;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.screen.Screen;

/** Turns the options of a fit into checked settings. */
public final class FitSettings {
  private FitSettings() {}

  /**
   * The settings for some data, whose response decides the family's form. Classes and times need no
   * family named. Numbers that came as text are not taken for classes, so the default family
   * refuses them.
   */
  public static Settings read(Request options, Frame data) {
    boolean natural =
        !options.has(OptionTable.FAMILY) && !TextValues.lookMeasured(data.y().levels());
    Family named =
        family(
            natural ? Families.natural(DataChecks.response(data)) : options.get(OptionTable.FAMILY),
            options);
    return read(options, data.names(), named.suited(DataChecks.response(data, named)));
  }

  public static Settings read(Request options, List<String> names) {
    return read(options, names, family(options.get(OptionTable.FAMILY), options));
  }

  private static Settings read(Request options, List<String> names, Family family) {
    boolean refined = options.get(OptionTable.METHOD).equals("refined");
    Settings.Roles roles = roles(options, names);
    if (!refined) {
      PaperLimits.require(options, roles.forced());
    }
    Kernel kernel = options.get(OptionTable.KERNEL);
    return new Settings(
        refined ? family : family.forPaper(),
        refined ? kernel : kernel.plain(),
        refined,
        roles,
        screening(options),
        new Settings.FixedScales(options.find(OptionTable.RHO), options.find(OptionTable.LAMBDA0)),
        new Settings.Cutoff(options.find(OptionTable.FDR), options.find(OptionTable.MAX_SELECTED)),
        refined ? path(options, 20, 1e-3) : path(options, 50, 1e-5),
        options.get(OptionTable.APPROXIMATE),
        refined && options.get(OptionTable.BACKGROUND).orElse(true),
        options.seed());
  }

  private static Settings.Roles roles(Request options, List<String> names) {
    int[] covariates = columns(options, OptionTable.COVARIATES, names);
    int[] forced = columns(options, OptionTable.FORCED, names);
    Checks.require(
        Indices.common(forced, covariates).length == 0,
        "%s is in both forced and covariates. Keep it in forced to let its effect be curved and interact, or else in covariates.",
        Checks.quoted(Lists.take(names, Indices.common(forced, covariates))));
    Map<Integer, Integer> monotone = MonotoneColumns.signs(options, names);
    return new Settings.Roles(
        Indices.join(
            covariates, Arrays.stream(forced).filter(j -> !monotone.containsKey(j)).toArray()),
        Indices.union(forced),
        groups(options, names, covariates),
        monotone);
  }

  /** The option {@code screen} names a method, or else the number of columns to keep. */
  private static Optional<Settings.Screening> screening(Request options) {
    return options
        .find(OptionTable.SCREEN)
        .map(
            given ->
                given instanceof Screen named
                    ? new Settings.Screening(named, Optional.empty())
                    : new Settings.Screening(
                        options.get(OptionTable.SCREEN_METHOD), Optional.of((Integer) given)));
  }

  private static Settings.PathOptions path(
      Request options, int usualLength, double usualTolerance) {
    return new Settings.PathOptions(
        OptionType.pick(
            "criterion",
            options.get(OptionTable.CRITERION),
            Criterion.all(options.get(OptionTable.N_FOLDS), options.seed()),
            Criterion::name),
        options.descending(OptionTable.LAMBDAS),
        options.find(OptionTable.N_LAMBDAS).orElse(usualLength),
        options.find(OptionTable.TOLERANCE).orElse(usualTolerance),
        options.get(OptionTable.MAX_ITERATIONS));
  }

  private static int[] columns(
      Request options, Option<OptionType.OfColumns<int[]>> option, List<String> names) {
    return options.find(option).stream()
        .flatMapToInt(given -> Arrays.stream(given.among(names)))
        .distinct()
        .toArray();
  }

  public static Family family(Family named, Request options) {
    return options.find(OptionTable.QUANTILE).map(named::atQuantile).orElse(named);
  }

  private static Map<String, int[]> groups(Request options, List<String> names, int[] covariates) {
    Map<String, int[]> groups =
        options.find(OptionTable.GROUPS).map(given -> given.among(names)).orElse(Map.of());
    groups.forEach(
        (name, members) -> {
          int[] both = Indices.common(members, covariates);
          Checks.require(
              both.length == 0,
              "%s is both a covariate and in the group '%s'. Remove it from covariates or from groups.",
              Checks.quoted(Lists.take(names, both)),
              name);
        });
    return groups;
  }

  /** The data as the method takes them. */
  public static Frame prepared(Frame data, Settings settings, Request request) {
    boolean drop = request.get(OptionTable.UNUSABLE).equals("drop");
    Checks.require(
        settings.refined() || !drop,
        "The paper's method cannot use unusable. Use the default method, or drop such columns first.");
    return settings.refined()
        ? UnusableColumns.prepared(
            data,
            settings.family(),
            Indices.union(settings.roles().covariates(), settings.roles().forced()),
            drop)
        : data;
  }

  /** Checks the data against the settings, and adds warnings about them. */
  public static CleanedData table(
      Frame data, Settings settings, Request request, List<String> warnings) {
    Dataset table =
        ExposureColumn.applied(DataChecks.table(data, settings.family()), data, settings, request)
            .withDependence(
                DependenceChecks.of(
                    data,
                    columns(request, OptionTable.RANDOM_SLOPES, data.names()),
                    request.get(OptionTable.COORDINATE_TYPE).equals("degrees")));
    Checks.require(
        data.offset() == null || settings.family().predictors(table.response()) == 1,
        "Several %s cannot use an offset, which would raise them all alike. Leave it out.",
        table.response().isTimes() ? "causes" : "classes");
    if (!settings.refined()) {
      PaperLimits.require(data, table, settings);
    }
    MonotoneColumns.check(data, table, settings);
    for (Column column : table.columns(settings.roles().forced())) {
      Checks.require(
          !column.isConstant(),
          "The forced column '%s' is constant, so it has no effect to estimate. Remove it from forced.",
          column.name());
    }
    List<String> aliased =
        new Design(table.columns(settings.roles().covariates()), table.rowCount()).aliased();
    Checks.require(
        aliased.isEmpty(),
        "The covariate %s is collinear with the covariates before it. Remove it from covariates or forced.",
        Checks.quoted(aliased));

    warnings.addAll(DataWarnings.ofColumns(data));
    DataWarnings.ofResponse(table.response(), data.details().causes(), settings.family())
        .ifPresent(warnings::add);
    warnings.addAll(
        DataWarnings.ofCovariates(table, settings.roles().covariates(), settings.family()));
    if (data.offset() != null) {
      warnings.addAll(OffsetWarnings.inFit(table, settings.family()));
    }
    if (!request.has(OptionTable.FAMILY)) {
      Families.suggestion(table.response()).ifPresent(warnings::add);
    }
    if (settings.refined() && !settings.path().criterion().name().equals("bic")) {
      warnings.add(
          "criterion '"
              + settings.path().criterion().name()
              + "' has no effect on the refined method. Use method \"paper\" to select by it.");
    }
    CleanedData cleaned =
        settings.refined()
            ? request.run(workers -> CleanedData.of(table, settings.family().logLink(), workers))
            : CleanedData.untouched(table);
    warnings.addAll(cleaned.warnings());
    Weighting weighting = weighting(cleaned.table(), settings, request);
    Dataset counted = weighting.counted(cleaned.table());
    weighting.doubt(counted).ifPresent(warnings::add);
    return new CleanedData(counted, cleaned.fences(), cleaned.warnings());
  }

  public static Weighting weighting(Dataset table, Settings settings, Request request) {
    if (table.dependence().survey().any()) {
      Checks.require(
          request.find(OptionTable.WEIGHT_TYPE).orElse(WeightType.SAMPLING) == WeightType.SAMPLING,
          "The weights of a survey's design are sampling weights. Leave weight_type unset.");
      return new Weighting(WeightType.SAMPLING, true);
    }
    return Weighting.of(
        settings.refined()
            ? request.find(OptionTable.WEIGHT_TYPE)
            : Optional.of(WeightType.PRECISION),
        table.weights(),
        settings.family());
  }
}
