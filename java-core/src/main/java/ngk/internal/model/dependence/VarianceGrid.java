package ngk.internal.model.dependence;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The values of a covariance over which the sampler integrates. With few groups, or a series that
 * holds few independent stretches, a few irrelevant columns can explain the dependence away. The
 * variance of the dependent part is then estimated as small, and must not be taken as known.
 *
 * @param covariances the grid points, with the estimate first
 * @param logPriors each grid point's log prior, from a flat prior on the standard deviation
 */
public record VarianceGrid(List<RowCovariance> covariances, double[] logPriors) {
  /** A variance that rests on more independent values than this is taken as known. */
  private static final int MANY = 60;

  /** The variance of spatial noise on more places than this is taken as known. */
  private static final int MOST_PLACES = 2000;

  private static final List<Integer> STEPS = List.of(0, -1, 1, 2, 3);

  /** {@code ceiling} is how many times larger the dependence was before any term was included. */
  public static VarianceGrid around(RowCovariance estimate, double ceiling) {
    Dependence dependence = estimate.dependence();
    double[] units = independentValues(estimate);
    double fewest = Vectors.min(units);
    if (fewest > MANY) {
      return new VarianceGrid(List.of(estimate), new double[1]);
    }
    // The logarithm of a variance from m values has a standard error of √(2/m).
    double step = Math.max(1.5 * Math.sqrt(2 / Math.max(fewest, 3)), Math.log(ceiling) / 3);
    List<RowCovariance> covariances = new ArrayList<>();
    DoubleStream.Builder logPriors = DoubleStream.builder();
    for (int k : STEPS) {
      double[] parameters =
          DependenceParameter.scaled(
              dependence,
              estimate.parameters(),
              Vectors.map(units, count -> count > MANY ? 1 : Math.exp(k * step)));
      covariances.add(new RowCovariance(dependence, parameters));
      logPriors.add(k * step / 2);
      if (dependence.spatial() && k > 0) {
        // Close places determine the ratio of the variance to the range, far better than either.
        double[] longer = parameters.clone();
        longer[longer.length - 1] *= Math.exp(k * step);
        covariances.add(new RowCovariance(dependence, longer));
        logPriors.add(k * step / 2);
      }
    }
    return new VarianceGrid(covariances, logPriors.build().toArray());
  }

  /**
   * Returns how many independent values inform the variance of each grouping, and last of the
   * serial or spatial noise.
   */
  private static double[] independentValues(RowCovariance covariance) {
    Dependence dependence = covariance.dependence();
    double[] levels =
        dependence.groupings().stream().mapToDouble(Grouping::levelsPresent).toArray();
    double[] decays = covariance.decays(dependence.inTime());
    if (dependence.spatial()) {
      // On many places the variance at short range is well determined, however long the range is.
      boolean few = dependence.places().distinct().size() <= MOST_PLACES;
      return Vectors.append(
          levels,
          few
              ? 1 + 2 * Math.pow(dependence.spacing() / covariance.range(), 2)
              : Double.POSITIVE_INFINITY);
    }
    return Vectors.append(
        levels,
        dependence.serial() ? decays.length - Vectors.sum(decays) : Double.POSITIVE_INFINITY);
  }
}
