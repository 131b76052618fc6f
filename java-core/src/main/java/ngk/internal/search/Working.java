package ngk.internal.search;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Response;
import ngk.internal.data.Subjects;
import ngk.internal.family.Families;
import ngk.internal.family.Family;
import ngk.internal.inclusion.Channel;
import ngk.internal.inclusion.Tuning;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.inference.SubjectNoise;
import ngk.internal.inference.SubjectVariance;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

/**
 * One part of the likelihood as a least squares problem, near the fit of some terms.
 *
 * @param sample all rows; those outside the part have weight 0
 * @param factors what each row's weight is multiplied by for being an outlier
 * @param machine the fit to the part's own rows
 */
record Working(Sample sample, double[] factors, Machine machine) {
  private static final double PRECISE_ENOUGH = 0.15;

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
                    sample.offset()))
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
    return fitted(
        tuned, Vectors.filled(sample.count(), 1), Covariance.EMPTY, own, own.start(), workers);
  }

  Working refitted(Covariance terms, Workers workers) {
    return fitted(sample, factors, terms, machine.sample(), machine.link(), workers);
  }

  /** Fits, learns the dispersion or the outliers from that fit, and fits again if they changed. */
  private static Working fitted(
      Sample sample,
      double[] before,
      Covariance terms,
      Sample own,
      double[][] guess,
      Workers workers) {
    Machine first = SubjectVariance.fitted(own, terms, guess, PRECISE_ENOUGH, workers);
    Family family = sample.family().leastSquares() ? sample.family() : first.tunedFamily();
    double[] factors =
        sample.family().leastSquares()
            ? Outliers.factors(Outliers.sizes(sample.weights(), first))
            : before;
    if (family.equals(own.family()) && Arrays.equals(factors, before)) {
      return new Working(sample, before, first);
    }
    Sample next =
        own.withFamily(family)
            .withWeights(Vectors.take(Vectors.times(sample.weights(), factors), used(sample)));
    return new Working(
        sample.withFamily(family),
        factors,
        SubjectVariance.fitted(next, terms, first.link(), PRECISE_ENOUGH, workers));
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
    Sample tuned = more.withFamily(sample.family());
    double[] ones = Vectors.filled(link.length, 1);
    if (!sample.family().leastSquares()) {
      return channel(tuned, ones, link);
    }
    double[] roots = more.rootWeights();
    double[] errors =
        noise(more, roots).solve(Vectors.times(roots, Vectors.plus(more.y(), -1, link)));
    return channel(tuned, Outliers.factors(Vectors.map(errors, Math::abs)), link);
  }

  /** This fit's predictor for more rows. */
  double[] link(Sample more, Workers workers) {
    double[] fixed =
        Vectors.plus(
            more.offset(),
            1,
            Matrices.combine(more.design(), machine.fixedEffects()[0], more.count()));
    return Vectors.plus(fixed, 1, machine.expansion().at(more.inputs(), workers)[0]);
  }

  private SubjectNoise noise(Sample rows, double[] roots) {
    return new SubjectNoise(
        rows.inputs().subjects(), roots, machine.covariance().subjectVariance());
  }

  /**
   * A surprising row gets more curvature, or fitting it would seem to gain far more than it does.
   * The dispersion is the family's, or the scores' own if that is larger.
   */
  private Channel channel(Sample rows, double[] weights, double[] link) {
    Family.Slopes slopes =
        rows.withWeights(Vectors.times(rows.weights(), weights)).slopes(new double[][] {link});
    double[] score = slopes.score()[0];
    double[] curvature = slopes.curvature()[0];
    boolean exact = rows.family().leastSquares();
    double unit = rows.family().dispersion();
    double[] roots =
        Vectors.of(
            link.length,
            i ->
                rows.weights()[i] == 0
                    ? 0
                    : Math.sqrt(
                        exact
                            ? curvature[i]
                            : Math.max(
                                curvature[i], score[i] * score[i] / (Tuning.SURPRISE * unit))));
    double[] response =
        Vectors.of(
            link.length,
            i -> roots[i] == 0 ? 0 : roots[i] * (link[i] - rows.offset()[i]) + score[i] / roots[i]);
    double squares =
        Vectors.sum(
            Vectors.of(
                link.length, i -> roots[i] == 0 ? 0 : score[i] * score[i] / rows.weights()[i]));
    double expected =
        Vectors.sum(
            Vectors.of(link.length, i -> roots[i] == 0 ? 0 : curvature[i] / rows.weights()[i]));
    return new Channel(
        noise(rows, roots), response, exact ? Double.NaN : Math.max(unit, squares / expected));
  }

  /** The working response on the part's own rows, less the subjects' intercepts. */
  Sample leastSquares() {
    Channel channel = channel();
    int[] used = used(sample);
    Sample own = machine.sample();
    double[] roots = Vectors.take(channel.roots(), used);
    double[] response = Vectors.of(used.length, i -> channel.response()[used[i]] / roots[i]);
    Subjects subjects = own.inputs().subjects();
    double[] rest =
        subjects.any()
            ? Vectors.plus(response, -1, subjects.spread(machine.subjectEffects()[0]))
            : response;
    return Sample.of(
        Families.GAUSSIAN,
        own.inputs().withSubjects(Subjects.NONE),
        own.design(),
        Response.of(rest),
        Vectors.times(roots, roots),
        new double[used.length]);
  }
}
