package ngk.internal.summary;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.model.JointPosterior;
import ngk.internal.model.Rows;

/**
 * The mean over some training rows of an output with some variables at one set of values, less that
 * with them at another.
 */
public final class MeanDifference {
  /** The multiplications for the means of a whole table of the model's variables. */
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
      return new Averaged(all.within(work, FEWEST_ROWS), all.within(work / 3, FEWEST_ROWS));
    }
  }

  private final JointPosterior posterior;
  private final Scale scale;
  private final Averaged averaged;
  private final double[][] differences;
  private final List<Rows> sides;
  private final List<double[][]> links;

  /** On the scale of the response, rows keep their offsets and means average over the posterior. */
  public MeanDifference(JointPosterior posterior, Move move, Averaged averaged, boolean response) {
    this.posterior = posterior;
    this.scale = response ? Scale.response(posterior.model()) : Scale.link(posterior.model());
    this.averaged = averaged;
    this.sides = sides(move, averaged.few);
    this.links = sides.stream().map(posterior::link).toList();
    boolean same = averaged.many.count() == averaged.few.count();
    List<Rows> rows = same ? sides : sides(move, averaged.many);
    List<double[][]> outputs = new ArrayList<>();
    for (Rows side : rows) {
      double[][] link = same ? links.get(outputs.size()) : posterior.link(side);
      outputs.add(
          scale.of(
              response ? posterior.predictor().averaged(side, link, posterior.workers()) : link));
    }
    this.differences = Matrices.plus(outputs.get(0), -1, outputs.get(1));
  }

  private static List<Rows> sides(Move move, Population population) {
    Rows rows = population.exposed();
    return List.of(move.held(rows, move.at), move.held(rows, move.reference));
  }

  public Scale scale() {
    return scale;
  }

  public Estimate estimate(int output) {
    return new Estimate(
        value(output),
        Math.sqrt(posterior.contrastVariance(sums(output, 1)) + samplingVariance(output)));
  }

  /** This less the same difference in other rows. */
  public Estimate minus(MeanDifference other, int output) {
    List<JointPosterior.Sum> sums = sums(output, 1);
    sums.addAll(other.sums(output, -1));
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

  /** It is 0 where every row has the same difference, as in a linear model. */
  private double samplingVariance(int output) {
    return averaged.many.samplingVariance(differences[output]);
  }

  private List<JointPosterior.Sum> sums(int output, double sign) {
    List<JointPosterior.Sum> sums = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      double[] weights = Vectors.scaled(averaged.few.weights(), side == 0 ? sign : -sign);
      sums.add(
          new JointPosterior.Sum(
              sides.get(side), scale.linearised(links.get(side), output, weights)));
    }
    return sums;
  }
}
