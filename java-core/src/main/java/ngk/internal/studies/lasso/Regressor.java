package ngk.internal.studies.lasso;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Vectors;

/** One regressor: a numeric column, or the indicator of a factor's level. */
record Regressor(int column, int level) {
  static final int NUMERIC = -1;

  /** A factor's first level present is its baseline, and has no term. */
  static List<Regressor> of(List<Column> columns) {
    List<Regressor> terms = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      if (columns.get(j).isFactor()) {
        int[] levels = columns.get(j).levelsPresent();
        for (int k = 1; k < levels.length; k++) {
          terms.add(new Regressor(j, levels[k]));
        }
      } else {
        terms.add(new Regressor(j, NUMERIC));
      }
    }
    return terms;
  }

  /** An unknown level, coded as NaN, is the average of the known ones. */
  double[] values(List<Column> columns) {
    Column source = columns.get(column);
    double[] codes = source.values();
    return level == NUMERIC
        ? codes
        : Vectors.of(
            codes.length,
            i -> Double.isNaN(codes[i]) ? 1.0 / source.levels().size() : codes[i] == level ? 1 : 0);
  }

  String name(List<Column> columns) {
    Column source = columns.get(column);
    return level == NUMERIC
        ? source.name()
        : source.name() + "[" + source.levels().get(level) + "]";
  }
}
