package ngk.internal.model.family;

import java.util.List;
import ngk.internal.data.table.Response;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The distribution of the response, given the predictor η. A predictor is an array of row values,
 * and a family may have several. A family is immutable: what it estimates makes a new one.
 */
public interface Family extends Applicable, Loss, Searchable, Predictive, Reportable {
  /**
   * Minus half the deviance's derivative in each η, and a positive stand-in for its second one.
   * Where rows or predictors are coupled, the stand-in only steers the search for the mode.
   */
  record Slopes(double[][] score, double[][] curvature) {}

  /** A problem of one predictor, on the rows whose {@code share} is 1. */
  record Part(Family family, Response response, double[] share) {}

  @Override
  default Family suited(Response y) {
    return this;
  }

  /** This family with its dispersion or shape estimated around a predictor. */
  default Family tuned(Response y, double[] weights, double[][] eta) {
    return this;
  }

  /** This family as it is tuned for the search's first round, or for the rounds after it. */
  default Family opening(boolean first) {
    return this;
  }

  /** This family with all that prediction needs besides the final predictor. */
  default Family completed(Response y, double[] weights, double[][] eta) {
    return this;
  }

  /** This family for a row whose noise has a precision other than 1, if it has any to scale. */
  default Family atPrecision(double precision) {
    return this;
  }

  /** What a model file keeps of this family. */
  default double[] parameters() {
    return new double[0];
  }

  default Family withParameters(double[] parameters) {
    return this;
  }

  /** The family whose likelihood judges the variables when the kernel is left to the evidence. */
  default Family forSelection(Response y) {
    return this;
  }

  /** The problems whose evidence, added up, chooses the variables. */
  default List<Part> parts(Response y) {
    return List.of(new Part(this, y, Vectors.filled(y.values().length, 1)));
  }

  /** A label for each row; resampling keeps each label's share. */
  default double[] strata(Response y) {
    return new double[y.values().length];
  }

  /** A number for each row that rises with the predictor, for screening and for dealing rows. */
  default double[][] targets(Response y, double[] weights, double[] offset) {
    return start(y, weights, offset);
  }
}
