package ngk.internal.search;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Dependence;
import ngk.internal.data.Response;
import ngk.internal.family.Families;
import ngk.internal.family.Family;
import ngk.internal.inclusion.Channel;
import ngk.internal.inference.DependenceFit;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.noise.RowCovariance;
import ngk.internal.noise.VarianceGrid;
import ngk.internal.noise.Whitener;
import ngk.internal.parallel.Workers;

/**
 * One part of the likelihood as a least squares problem, near the fit of some terms.
 *
 * @param sample all rows; those outside the part have weight 0
 * @param factors what each row's weight is multiplied by for being an outlier
 * @param machine the fit to the part's own rows
 * @param initial the variance of the rows' dependence before any term was in
 */
record Working(Sample sample, double[] factors, Machine machine, double initial, Workers workers) {
  private static final double PRECISE_ENOUGH = 0.2;

  /** No row's fitted spread counts as less than this share of the mean. */
  private static final double LEAST_SPREAD = 0.4;

  /** Each part of a sample's likelihood, with weight 0 on the rows outside it. */
  static List<Sample> parts(Sample sample) {
    return sample.family().parts(sample.response()).stream()
        .map(
            part ->
                Sample.of(
                        part.family(),
                        sample.inputs(),
                        sample.design(),
                        part.response(),
                        Vectors.times(sample.weights(), part.share()),
                        sample.offset())
                    .withCounts(sample.counts()))
        .toList();
  }

  private static int[] used(Sample sample) {
    return Indices.where(sample.count(), i -> sample.weights()[i] > 0);
  }

  /** The fit of no terms. */
  static Working of(Sample sample, Workers workers) {
    Sample tuned =
        sample.withFamily(
            sample.family().tuned(sample.response(), sample.weights(), sample.start()));
    Sample own = tuned.rows(used(sample));
    Working first =
        fitted(
            tuned,
            Vectors.filled(sample.count(), 1),
            Covariance.EMPTY,
            own,
            own.start(),
            0,
            workers);
    return new Working(first.sample, first.factors, first.machine, first.dependent(), workers);
  }

  Working refitted(Covariance terms) {
    return fitted(
        sample,
        factors,
        terms.withDependence(machine.covariance().dependence()),
        machine.sample(),
        machine.link(),
        initial,
        workers);
  }

  /** The mean variance that random effects and serial noise give a row. */
  private double dependent() {
    RowCovariance rows = machine.rowCovariance();
    return machine.dispersion()
        * (rows.serialVariance() + Vectors.mean(rows.variances(machine.sample().count(), true)));
  }

  /** Fits, learns the dispersion or the outliers from that fit, and fits again if they changed. */
  private static Working fitted(
      Sample sample,
      double[] before,
      Covariance terms,
      Sample own,
      double[][] guess,
      double initial,
      Workers workers) {
    Machine first = DependenceFit.fitted(own, terms, guess, PRECISE_ENOUGH, workers);
    Family family = sample.family().leastSquares() ? sample.family() : first.tunedFamily();
    double[] factors =
        sample.family().leastSquares()
            ? Outliers.factors(Outliers.sizes(sample.weights(), first))
            : before;
    if (family.equals(own.family()) && Arrays.equals(factors, before)) {
      return new Working(sample, before, first, initial, workers);
    }
    Sample next =
        own.withFamily(family)
            .withWeights(Vectors.take(Vectors.times(sample.weights(), factors), used(sample)));
    return new Working(
        sample.withFamily(family),
        factors,
        DependenceFit.fitted(next, first.covariance(), first.link(), PRECISE_ENOUGH, workers),
        initial,
        workers);
  }

  boolean downweighted() {
    return !Vectors.allOne(factors);
  }

  private double[] spread(double[] own) {
    double[] all = new double[sample.count()];
    Vectors.put(all, used(sample), own);
    return all;
  }

  /** The score of each row, given the fit. */
  Residuals residuals() {
    Channel channel = channel();
    return new Residuals(
        spread(machine.alpha(0)),
        Vectors.times(channel.roots(), channel.roots()),
        Double.isNaN(channel.dispersion()) ? machine.dispersion() : channel.dispersion());
  }

  Channel channel() {
    return channel(sample, factors, spread(machine.link()[0]));
  }

  /** The same part on more rows, near this fit's predictions for them. */
  Channel channel(Sample more, double[] link) {
    double[] roots = more.rootWeights();
    Whitener noise = new Whitener(covariance(more), roots);
    return channel(
        more.withFamily(sample.family()),
        sample.family().leastSquares()
            ? Outliers.factors(
                Vectors.map(
                    noise.solve(Vectors.times(roots, Vectors.plus(more.y(), -1, link))), Math::abs))
            : new double[0],
        link);
  }

  private RowCovariance covariance(Sample rows) {
    return new RowCovariance(rows.inputs().dependence(), machine.covariance().dependence());
  }

  private Channel channel(Sample rows, double[] weights, double[] link) {
    VarianceGrid grid = VarianceGrid.around(covariance(rows), initial / dependent());
    return rows.family().leastSquares()
        ? StandIn.ofLeastSquares(
            rows.withWeights(Vectors.times(rows.weights(), weights)), link, grid)
        : StandIn.of(rows, link, sharpness(rows, link), grid);
  }

  /** The inverse of the local spread, as the same terms fit it, with mean 1. */
  private double[] sharpness(Sample rows, double[] link) {
    double[] ones = Vectors.filled(link.length, 1);
    return rows.family()
        .spreads(rows.response(), new double[][] {link})
        .filter(sizes -> Vectors.max(sizes) > 0)
        .map(
            sizes -> {
              Sample ofSizes =
                  Sample.of(
                      Families.GAUSSIAN,
                      rows.inputs(),
                      rows.design(),
                      Response.of(Vectors.scaled(sizes, 1 / Vectors.mean(sizes))),
                      ones,
                      new double[link.length]);
              double[] inverse =
                  Vectors.map(
                      Machine.exact(ofSizes, machine.covariance(), workers).link()[0],
                      size -> 1 / Math.max(size, LEAST_SPREAD));
              return Vectors.scaled(inverse, 1 / Vectors.mean(inverse));
            })
        .orElse(ones);
  }

  /** This fit's predictor for more rows. */
  double[] link(Sample more) {
    double[] fixed =
        Vectors.plus(
            more.offset(),
            1,
            Matrices.combine(more.design(), machine.fixedEffects()[0], more.count()));
    return Vectors.plus(fixed, 1, machine.expansion().at(more.inputs(), workers)[0]);
  }

  /** The share of the working response's variance that the fit leaves. */
  double unexplained() {
    double[] weights = Vectors.times(machine.rootPrecisions(0), machine.rootPrecisions(0));
    double[] fit = Vectors.plus(machine.link()[0], -1, machine.sample().offset());
    double[] centred = Vectors.shifted(fit, -Vectors.weightedMean(fit, weights));
    return 1
        / (1
            + Vectors.dot(weights, Vectors.times(centred, centred))
                / (machine.sample().observations() * machine.dispersion()));
  }

  /** The working response on the part's own rows, less the random effects and the serial noise. */
  Sample leastSquares() {
    Channel channel = channel();
    int[] used = used(sample);
    Sample own = machine.sample();
    double[] roots = Vectors.take(channel.roots(), used);
    double[] response = Vectors.of(used.length, i -> channel.response()[used[i]] / roots[i]);
    double[] rest = Vectors.plus(response, -1, machine.rowCovariance().times(machine.alpha(0)));
    return Sample.of(
            Families.GAUSSIAN,
            own.inputs().withDependence(Dependence.NONE),
            own.design(),
            Response.of(rest),
            Vectors.times(roots, roots),
            new double[used.length])
        .withCounts(own.counts());
  }
}
