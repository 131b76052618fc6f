package ngk.internal.frontend.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Rounding;
import ngk.internal.data.table.Times;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.TextValues;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Warnings about training data that can be fitted, but are probably not what the user meant. */
public final class DataWarnings {
  private DataWarnings() {}

  /** A fit's numerical failure, led by the warnings about its data, which may be the cause. */
  public static ArithmeticException explained(ArithmeticException failure, List<String> warnings) {
    return warnings.isEmpty()
        ? failure
        : new ArithmeticException(
            String.join(" ", warnings) + " The fit failed: " + failure.getMessage());
  }

  /** The warnings about columns and labels, which apply to a fit of any kind. */
  public static List<String> ofColumns(Frame data) {
    List<String> warnings = new ArrayList<>();
    List<String> constant =
        data.columns().stream()
            .filter(Column::isConstant)
            .map(Column::name)
            .filter(name -> !data.types().dropped().containsKey(name))
            .toList();
    if (!constant.isEmpty()) {
      warnings.add(
          "The constant column "
              + Checks.quoted(constant)
              + " cannot be selected, and gets scale 0.");
    }
    List<String> coded =
        data.names().stream()
            .filter(
                name ->
                    data.types().numbersAsLevels().contains(name)
                        && !data.types().dropped().containsKey(name))
            .toList();
    if (!coded.isEmpty()) {
      warnings.add(
          "Column "
              + Checks.quoted(coded)
              + " holds many numbers as levels, as when only some values have labels in an SPSS or Stata file, and each was fitted apart. If they are measurements, read them as numbers (convert_categoricals=False in pandas, zap_labels() in haven).");
    }
    data.columns().stream()
        .filter(data::isText)
        .forEach(column -> noteLookalikes(column, "Column '" + column.name() + "'", warnings));
    noteLookalikes(data.y(), "The response y", warnings);
    for (Column grouping : data.groupings().factors()) {
      noteLookalikes(grouping, grouping.name(), warnings);
      List<String> marks = TextValues.missingMarks(grouping.levels());
      if (!marks.isEmpty()) {
        warnings.add(
            grouping.name()
                + " holds "
                + Checks.quoted(marks)
                + ", which marks a missing value, and all such rows were fitted as one subject. Label them, or drop them.");
      }
    }
    return warnings;
  }

  private static void noteLookalikes(Column labels, String what, List<String> warnings) {
    List<String> pair = KnownLabels.lookalikes(labels.levels());
    if (!pair.isEmpty()) {
      warnings.add(
          what
              + " has the labels "
              + Checks.quoted(pair)
              + ", which differ only in case, spaces or spelling of a number, and were fitted apart. Spell them alike, or rename one if they do differ.");
    }
  }

  /**
   * The warnings about a response that its family will read in another way than was likely meant.
   */
  static Optional<String> ofResponse(Response y, List<String> causes, Family family) {
    if (y.isTimes()) {
      return ResponseLabels.censoringAsCause(causes);
    }
    if (y instanceof Response.Ratios ratios
        && !family.logLink()
        && Vectors.mean(ratios.sizes()) < 1) {
      return Optional.of(
          "The trials, or the weights that were read as trials, add up to only %s over %s rows, so the fit has the evidence of that few. Give the numbers of trials themselves, not scaled."
              .formatted(Rounding.shown(Vectors.sum(ratios.sizes())), ratios.sizes().length));
    }
    return y.isLabels() && family.predictors(y) == 1
        ? ResponseLabels.outOfOrder(y.classes())
        : Optional.empty();
  }

  /** For each covariate in whose coefficient the likelihood has no maximum, the reason. */
  static List<String> ofCovariates(Dataset given, int[] covariates, Family family) {
    Dataset table = given.withColumns(given.columns(covariates)).weighted(given.weights());
    return table.columns().stream()
        .flatMap(
            column ->
                absorbed(column, table.response())
                    .or(() -> oneSidedLevel(column, table.response(), family))
                    .stream())
        .toList();
  }

  /** A covariate that varies only between strata is absorbed by their baseline hazards. */
  private static Optional<String> absorbed(Column column, Response response) {
    if (!(response instanceof Times y) || y.stratumCount() == 1) {
      return Optional.empty();
    }
    Ranks strata = Ranks.of(y.strata().values());
    return IntStream.range(0, strata.distinct())
            .allMatch(s -> column.rows(strata.run(s)).isConstant())
        ? Optional.of(
            "The covariate '%s' is constant within each of the strata, so its coefficient cannot be estimated, and the reported one is arbitrary. Leave it out of covariates, or out of the strata."
                .formatted(column.name()))
        : Optional.empty();
  }

  private static Optional<String> oneSidedLevel(Column column, Response y, Family family) {
    double[] values = column.values();
    double[] levels = Arrays.stream(column.observed().values()).distinct().sorted().toArray();
    if (levels.length < 2 || (!column.isFactor() && levels.length > 2)) {
      return Optional.empty();
    }
    for (double level : levels) {
      Optional<String> missingOutcome =
          missingOutcome(y.rows(Indices.where(values.length, i -> values[i] == level)), family);
      if (missingOutcome.isPresent()) {
        return Optional.of(
            "The level '%s' of the covariate '%s' has %s, so its coefficient would be infinite, and the reported size and standard error are arbitrary. Merge that level with another, or leave the column out of covariates."
                .formatted(
                    column.isFactor() ? column.levels().get((int) level) : Rounding.shown(level),
                    column.name(),
                    missingOutcome.get()));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> missingOutcome(Response y, Family family) {
    if (y.isLabels() && Column.isConstant(y.values())) {
      return Optional.of("only one class, '" + y.classes().get((int) y.values()[0]) + "'");
    }
    if (y.isLabels() && family.predictors(y) > 1) {
      Column classes = new Column("y", y.values(), y.classes()).compacted();
      return y.classes().stream()
          .filter(label -> !classes.levels().contains(label))
          .findFirst()
          .map(label -> "no row of the class '" + label + "'");
    }
    if (y instanceof Response.Ratios && !family.logLink()) {
      return Vectors.max(y.values()) == 0
          ? Optional.of("no successes")
          : Optional.of("no failures").filter(text -> Vectors.min(y.values()) == 1);
    }
    boolean eventless =
        y.isTimes()
            ? Vectors.max(y.events()) == 0
            : family.logLink() && Vectors.max(y.values()) == 0;
    return eventless ? Optional.of("no events") : Optional.empty();
  }
}
