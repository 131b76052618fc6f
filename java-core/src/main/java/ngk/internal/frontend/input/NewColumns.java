package ngk.internal.frontend.input;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.KnownLabels;
import ngk.internal.data.table.Unit;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/** Gives the columns of new rows the meaning that they had in the fit, or says why it cannot. */
record NewColumns(Schema schema, Units units, List<String> warnings) {
  /**
   * A lone value is far out if it lies this many training ranges beyond the training range, and so
   * stretches it tenfold. The next value of a skewed column may lie several ranges beyond.
   */
  private static final int FAR = 9;

  /** A given column, coded as the fit's column at a position is. */
  Column recoded(int position, Column given) {
    if (given.missingCount() == given.values().length) {
      return schema.column(position, given.values());
    }
    LevelScores scores = schema.scored().get(schema.names().get(position));
    if (scores != null) {
      Column labels = labelled(given);
      return schema.column(position, byLevel(labels, scores.of(labels.levels())));
    }
    return schema.column(
        position,
        schema.levels().get(position).isEmpty()
            ? numbers(position, given)
            : codes(position, given));
  }

  /**
   * A given column, {@link #recoded} and with its infinite or far out values made missing. The
   * result is empty if the column has another type than in the fit.
   */
  Optional<Column> usable(int position, Column given, boolean keepsFarValues) {
    try {
      Column column = recoded(position, given);
      return Optional.of(
          column.withValues(
              Vectors.map(
                  column.values(),
                  value ->
                      Double.isInfinite(value)
                              || (!keepsFarValues && isBeyond(position, value, FAR))
                          ? Double.NaN
                          : value)));
    } catch (IllegalArgumentException ofAnotherType) {
      return Optional.empty();
    }
  }

  private boolean isBeyond(int position, double value, int ranges) {
    double low = schema.lows()[position];
    double high = schema.highs()[position];
    double slack = ranges * (high - low);
    return value < low - slack || value > high + slack;
  }

  private double[] numbers(int position, Column given) {
    String name = schema.names().get(position);
    double[] values =
        given.isFactor() ? parsed(name, TextValues.withoutBlanks(given)) : given.values();
    Unit unit = units.of(given.name());
    if (units.stated() || given.isFactor() || !unit.equals(Unit.NONE)) {
      Units fitted = schema.units();
      values = fitted.converted(values, unit, fitted.of(name), "Column '" + name + "'");
    }
    noteFarValues(position, values);
    return values;
  }

  /** The numbers that a factor's labels spell. */
  private static double[] parsed(String name, Column factor) {
    List<Optional<BigDecimal>> numbers = factor.levels().stream().map(KnownLabels::number).toList();
    Checks.require(
        numbers.stream().allMatch(Optional::isPresent),
        "Column '%s' was numeric or a time in the fit, and holds labels here (%s). Give it the type that it had then.",
        name,
        TextValues.examples(factor.levels()));
    return byLevel(
        factor, numbers.stream().mapToDouble(n -> n.orElseThrow().doubleValue()).toArray());
  }

  private static double[] byLevel(Column factor, double[] ofLevels) {
    return Vectors.map(factor.values(), code -> Double.isNaN(code) ? code : ofLevels[(int) code]);
  }

  private void noteFarValues(int position, double[] values) {
    if (position >= schema.lows().length) {
      return;
    }
    double low = schema.lows()[position];
    double high = schema.highs()[position];
    int[] outside = Indices.where(values.length, i -> isBeyond(position, values[i], 1));
    // A change of unit moves most values, though perhaps by less than FAR ranges.
    boolean moved = 2L * outside.length > Arrays.stream(values).filter(Double::isFinite).count();
    int[] far =
        moved
            ? outside
            : Arrays.stream(outside).filter(i -> isBeyond(position, values[i], FAR)).toArray();
    if (far.length > 0 && low < high) {
      String name = schema.names().get(position);
      Unit unit = schema.units().of(name);
      warnings.add(
          "Column '%s' is %s in row %s%s, far outside its training range of %s to %s, so the prediction is an extrapolation. Check its unit, and whether that is a code for a missing value."
              .formatted(
                  name,
                  unit.show(values[far[0]]),
                  far[0] + 1,
                  far.length > 1 ? " (and " + (far.length - 1) + " more such)" : "",
                  unit.show(low),
                  unit.show(high)));
    }
  }

  /** A column as a factor, whose labels spell its numbers if it has no others. */
  private static Column labelled(Column given) {
    return given.isFactor()
        ? given
        : Column.labelled(
            given.name(),
            Arrays.stream(given.values())
                .mapToObj(v -> Double.isNaN(v) ? null : Checks.show(v))
                .toArray(String[]::new));
  }

  private double[] codes(int position, Column given) {
    String name = schema.names().get(position);
    Unit unit = units.of(given.name());
    Checks.require(
        unit.equals(Unit.NONE),
        "Column '%s' holds %s here, and the fit had labels. Give it the type that it had in the fit.",
        name,
        unit.kind().words());
    Column labelled = labelled(given);
    List<String> levels = schema.levels().get(position);
    KnownLabels known = new KnownLabels(levels);
    List<String> unseen =
        known.unknown(labelled.levels()).stream().filter(one -> !one.isBlank()).toList();
    if (!unseen.isEmpty()) {
      warnings.add(
          "Column '"
              + name
              + "' has the unseen level "
              + Checks.quoted(unseen)
              + ", which is predicted as an unknown level. "
              + known.resemblance(unseen).orElse("The fit knows " + Checks.quoted(levels) + "."));
    }
    return byLevel(
        labelled,
        labelled.levels().stream()
            .mapToInt(known::find)
            .mapToDouble(code -> code < 0 ? Double.NaN : code)
            .toArray());
  }
}
