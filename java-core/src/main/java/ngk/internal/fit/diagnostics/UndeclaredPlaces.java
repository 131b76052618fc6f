package ngk.internal.fit.diagnostics;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Places;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Finds two columns that are named like coordinates, and tests whether residuals are correlated in
 * them.
 */
record UndeclaredPlaces(Column x, Column y) {
  private static final Pattern EAST = name("lon|long|lng|longitude|east|easting", "x");
  private static final Pattern NORTH = name("lat|latitude|north|northing", "y");

  /** The z statistic that the neighbours' correlation must exceed. */
  private static final double LEAST_Z = 3.5;

  /** A weaker correlation than this does no harm. */
  private static final double LEAST_CORRELATION = 0.03;

  /** Matches one of some words within a name, or a letter alone or beside "coord" or "utm". */
  private static Pattern name(String words, String letter) {
    return Pattern.compile(
        "(.*[^a-z])?(%1$s)([^a-z].*)?|((coord[a-z]*|utm).?)?%2$s(.?(coord[a-z]*|utm))?"
            .formatted(words, letter),
        Pattern.CASE_INSENSITIVE);
  }

  static Optional<UndeclaredPlaces> among(List<Column> columns) {
    return first(columns, EAST)
        .flatMap(x -> first(columns, NORTH).map(y -> new UndeclaredPlaces(x, y)));
  }

  private static Optional<Column> first(List<Column> columns, Pattern name) {
    return columns.stream()
        .filter(column -> !column.isFactor() && name.matcher(column.name()).matches())
        .findFirst();
  }

  /** The rows that have both coordinates. */
  int[] rows() {
    return Indices.where(x.values().length, i -> Double.isFinite(x.values()[i] + y.values()[i]));
  }

  /** The places of the {@link #rows}. */
  Places places() {
    return new Places(x.values(), y.values(), false).rows(rows());
  }

  boolean has(Column column) {
    return column.name().equals(x.name()) || column.name().equals(y.name());
  }

  /** Whether residuals are clearly correlated with those of their neighbours. */
  boolean correlate(double[] residuals) {
    double[] products = places().neighbourProducts(Vectors.take(residuals, rows()));
    return Vectors.sum(products)
        > Math.max(LEAST_CORRELATION, LEAST_Z * Math.sqrt(Vectors.sumOfSquares(products)));
  }
}
