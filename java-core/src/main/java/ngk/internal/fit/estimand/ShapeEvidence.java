package ngk.internal.fit.estimand;

import ngk.internal.data.table.Column;
import ngk.internal.fit.posterior.Model;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.search.Shapes;

/**
 * How probable it is that each of a model's columns has a nonlinear effect, and that it interacts.
 * The final model always allows both, and effects weigh them by these probabilities.
 *
 * @param nonlinear for each of the model's columns, the probability that its main effect is no line
 * @param interacting for each, the probability that it interacts with another
 * @param partners for each selected variable and each other one, the probability that the other
 *     matters and interacts with it; empty without evidence
 */
public record ShapeEvidence(double[] nonlinear, double[] interacting, double[][] partners) {
  /** The chance of a shape that the search could not see, which every column keeps. */
  private static final double UNSEEN = 0.1;

  /**
   * Beyond its line, the posterior variance of a number's mean effect comes mostly from its curve.
   * Its interactions nearly average out over the people, and make up about this share.
   */
  private static final double INTERACTION_SHARE = 0.4;

  /** No evidence, so that every shape counts in full. */
  public static ShapeEvidence none(Model model) {
    double[] ones = Vectors.filled(model.training().columns().size(), 1);
    return new ShapeEvidence(ones, ones, new double[0][]);
  }

  /**
   * The evidence of a default fit.
   *
   * @param shapes those of the selected variables
   * @param inclusion the inclusion probability of each of the model's columns
   */
  public static ShapeEvidence of(Model model, Shapes shapes, double[] inclusion) {
    double[] nonlinear = new double[inclusion.length];
    double[] interacting = new double[inclusion.length];
    double[][] partners = Matrices.zeros(model.variableCount(), model.variableCount());
    for (int j = 0; j < model.variableCount(); j++) {
      Column column = model.variables().get(j);
      boolean examined = !Double.isNaN(shapes.bends()[j]);
      boolean straight = column.isFactor() || Grids.twoValued(column);
      // Shapes are judged on the response's own scale, and say nothing of η on a log scale.
      nonlinear[j] =
          straight ? 0 : examined && !model.noise().transform().any() ? shapes.bends()[j] : 1;
      double additive = 1;
      for (int k = 0; k < model.variableCount(); k++) {
        double pair = k == j ? 0 : shapes.pairs()[Shapes.place(Math.max(j, k), Math.min(j, k))];
        additive *= 1 - pair;
        partners[j][k] = inclusion[k] * pair;
      }
      interacting[j] = 1 - additive;
    }
    // An unselected column can have any shape only if it matters at all.
    for (int j : model.background().columns()) {
      nonlinear[j] = inclusion[j];
    }
    return new ShapeEvidence(nonlinear, interacting, partners);
  }

  /** The probability that a variable's effect is more than a line or its levels. */
  public double beyondLine(Variable variable) {
    if (variable.derived()) {
      return 1;
    }
    int column = variable.columns()[0];
    double share =
        variable.observed().isFactor() || Grids.twoValued(variable.observed())
            ? 1
            : INTERACTION_SHARE;
    return 1 - (1 - UNSEEN) * (1 - nonlinear[column]) * (1 - share * interacting[column]);
  }

  /** The probability that a variable interacts with some selected one. */
  public double interacts(Variable variable) {
    return variable.derived() ? 1 : interacting[variable.columns()[0]];
  }

  /**
   * The probability that a column matters and interacts with a variable; 0 unless both are
   * selected.
   */
  public double partner(Variable variable, int column) {
    int own = variable.columns()[0];
    return Math.max(own, column) < partners.length ? partners[own][column] : 0;
  }
}
