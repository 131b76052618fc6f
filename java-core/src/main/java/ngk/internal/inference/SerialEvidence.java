package ngk.internal.inference;

import java.util.List;
import ngk.internal.data.Dependence;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.noise.DependenceParameter;
import ngk.internal.noise.RowCovariance;
import ngk.internal.parallel.Workers;

/**
 * A likelihood ratio test for serial noise. Residuals alone can hide it, since a kernel on columns
 * that drift follows the noise as a kernel on time would.
 */
public final class SerialEvidence {
  private static final int ROWS = 400;

  /** The deviance that serial noise must save. A χ² with 2 degrees of freedom does in 1 of 400. */
  private static final double LEAST_GAIN = 12;

  /** With less between neighbours, the serial part only makes up for weights that do not fit. */
  private static final double LEAST_CORRELATION = 0.25;

  private SerialEvidence() {}

  /** Whether a machine's independent rows, taken in some order, fit much better as a series. */
  public static boolean rejects(Machine machine, int[] order, Workers workers) {
    double[] times = new double[machine.sample().count()];
    Vectors.put(times, order, Vectors.of(order.length, at -> at));
    int[] rows = Indices.union(Indices.first(order, ROWS));
    Sample block = machine.sample().rows(rows);
    List<Estimate> fits =
        workers.map(
            2,
            serial -> {
              Dependence dependence =
                  Dependence.of(List.of(), serial == 0 ? new double[0] : Vectors.take(times, rows));
              return least(
                  block.withInputs(block.inputs().withDependence(dependence).tabulating()),
                  machine.covariance(),
                  workers);
            });
    RowCovariance series =
        new RowCovariance(
            Dependence.of(List.of(), Vectors.take(times, rows)),
            fits.get(1).covariance().dependence());
    return fits.get(0).deviance() - fits.get(1).deviance() > LEAST_GAIN
        && series.serialCorrelation(1) > LEAST_CORRELATION;
  }

  private static Estimate least(Sample block, Covariance fitted, Workers workers) {
    double[] centres = fitted.parameters();
    Likelihood likelihood =
        new Likelihood(
            List.of(block), new Hyperprior(centres, Vectors.filled(centres.length, 3)), workers);
    Covariance start =
        fitted.withDependence(
            DependenceParameter.start(block.inputs().dependence(), new double[0]));
    return Newton.to(0.5, 8)
        .minimise(
            likelihood, Parameters.each(start, block, false), likelihood.at(start, Estimate.NONE));
  }
}
