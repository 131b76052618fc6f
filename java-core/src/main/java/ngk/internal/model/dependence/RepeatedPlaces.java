package ngk.internal.model.dependence;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.table.Places;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Gathers what the rows of one place say of its spatial noise into its first row, by a Householder
 * reflection. The place's other rows then hold independent noise alone. The reflection is its own
 * inverse.
 */
final class RepeatedPlaces {
  /** The rows of one place, and their loadings on its noise as a vector of length 1. */
  private record Place(int[] rows, double[] direction) {}

  private final List<Place> places = new ArrayList<>();
  private final double[] pooled;

  /** {@code loadings} are what each row's noise holds of its place's. */
  RepeatedPlaces(Places all, double[] loadings) {
    this.pooled = loadings.clone();
    for (int[] rows : all.distinct()) {
      double length =
          rows.length > 1 ? Math.sqrt(Vectors.sumOfSquares(Vectors.take(loadings, rows))) : 0;
      if (length > 0) {
        places.add(new Place(rows, Vectors.scaled(Vectors.take(loadings, rows), 1 / length)));
        pooled[rows[0]] = length;
      }
    }
  }

  /** The loading of each place's first row after the reflection. */
  double[] loadings() {
    return pooled;
  }

  /** Reflects a vector that holds whole clusters, from row {@code from} on. */
  void reflect(double[] vector, int from) {
    for (Place place : places) {
      int[] rows = place.rows;
      if (rows[0] >= from && rows[0] < from + vector.length) {
        double along = vector[rows[0] - from];
        for (int r = 0; r < rows.length; r++) {
          along += place.direction[r] * vector[rows[r] - from];
        }
        along /= 1 + place.direction[0];
        for (int r = 0; r < rows.length; r++) {
          vector[rows[r] - from] =
              along * (place.direction[r] + (r == 0 ? 1 : 0)) - vector[rows[r] - from];
        }
      }
    }
  }

  /** Turns the diagonal of the inverse covariance after the reflection into that before it. */
  void spread(double[] inverseDiagonal) {
    for (Place place : places) {
      double lost = 1 - inverseDiagonal[place.rows[0]];
      Vectors.put(
          inverseDiagonal,
          place.rows,
          Vectors.map(place.direction, share -> 1 - lost * share * share));
    }
  }
}
