package ngk.internal.fit.summary;

import java.util.List;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The mean over some training rows of an output with some variables at one set of values, less that
 * with them at another.
 */
public final class MeanDifference {
  /** The budget of multiplications for the means of a whole table of the model's variables. */
  private static final double WORK = 2e8;

  private static final int FEWEST_ROWS = 96;

  /** Variables that move together, each from its reference to its value in {@code at}. */
  public record Move(List<Variable> variables, double[] at, double[] reference) {
    private Rows held(Rows rows, double[] values) {
      Rows held = rows;
      for (int v = 0; v < values.length; v++) {
        held = variables.get(v).holding(held, values[v]);
      }
      return held;
    }
  }

  /** A value with its standard error. */
  public record Estimate(double value, double error) {}

  /** The rows to average over, and fewer that serve for the posterior variance. */
  public record Averaged(Population many, Population few) {
    public static Averaged of(Population all) {
      double work = WORK / (2 * Math.max(1, all.model().requiredCount()));
      return new Averaged(all.within(work, FEWEST_ROWS), all.within(work / 12, FEWEST_ROWS));
    }
  }

  private final JointPosterior posterior;
  private final Scale scale;
  private final Averaged averaged;
  private final double[][] differences;

  /** The rows that are used for the posterior variance, and their η. */
  private final Rows varianceRows;

  private final double[][] eta;

  /** On the scale of the response, rows keep their offsets and means average over the posterior. */
  public MeanDifference(JointPosterior posterior, Move move, Averaged averaged, boolean response) {
    this.posterior = posterior;
    this.scale = response ? Scale.response(posterior.model()) : Scale.link(posterior.model());
    this.averaged = averaged;
    this.varianceRows = sides(move, averaged.few);
    boolean same = averaged.many.count() == averaged.few.count();
    Rows rows = same ? varianceRows : sides(move, averaged.many);
    double[][] etaOfMany = posterior.eta(rows);
    // On a linear scale the weights of the delta method are the same at any η.
    boolean linear = !response && !posterior.model().noise().transform().any();
    this.eta =
        linear
            ? Matrices.zeros(etaOfMany.length, varianceRows.count())
            : same ? etaOfMany : posterior.eta(varianceRows);
    double[][] outputs = scale.of(response ? posterior.averaged(rows, etaOfMany) : etaOfMany);
    int count = averaged.many.count();
    this.differences =
        Matrices.of(
            outputs.length, o -> Vectors.of(count, i -> outputs[o][i] - outputs[o][count + i]));
  }

  /** The rows at the values, and then at the reference. */
  private static Rows sides(Move move, Population population) {
    Rows rows = population.rowsWithOffsets();
    return Rows.stacked(List.of(move.held(rows, move.at), move.held(rows, move.reference)));
  }

  public Scale scale() {
    return scale;
  }

  public Estimate estimate(int output) {
    return new Estimate(
        value(output),
        Math.sqrt(posterior.contrastVariance(List.of(sum(output, 1))) + samplingVariance(output)));
  }

  /** This difference minus the corresponding difference in other rows. */
  public Estimate minus(MeanDifference other, int output) {
    List<JointPosterior.Sum> sums = List.of(sum(output, 1), other.sum(output, -1));
    return new Estimate(
        value(output) - other.value(output),
        Math.sqrt(
            posterior.contrastVariance(sums)
                + samplingVariance(output)
                + other.samplingVariance(output)));
  }

  private double value(int output) {
    return averaged.many.mean(differences[output]);
  }

  /** The sampling variance is 0 if every row has the same difference, as in a linear model. */
  private double samplingVariance(int output) {
    return averaged.many.samplingVariance(differences[output]);
  }

  private JointPosterior.Sum sum(int output, double sign) {
    double[] weights = Vectors.scaled(averaged.few.weights(), sign);
    double[] signed = Matrices.flatten(new double[][] {weights, Vectors.scaled(weights, -1)});
    return new JointPosterior.Sum(varianceRows, scale.linearised(eta, output, signed));
  }
}
