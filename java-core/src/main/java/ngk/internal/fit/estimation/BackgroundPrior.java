package ngk.internal.fit.estimation;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.model.inference.Hyperprior;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.DistanceTerm;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.Term;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.DefaultSelection;

/**
 * Gives a sum of terms its background: a line, a curve, and a scale in the first joint kernel.
 * Their priors keep the background, and its uncertainty, where the data cannot rule it out.
 *
 * @param rows the number of rows over which a standardised column has sum of squares 1
 */
record BackgroundPrior(DefaultSelection selection, double rows) {
  /**
   * The standard deviation of the priors on the logarithms of the background's three parameters.
   */
  private static final double SD = 2.25;

  /** The background's expected variance, as a share of the noise's. */
  private static final double SHARE = 0.22;

  /**
   * The background's expected scale in the joint kernel, relative to the sum of the selected
   * variables' scales.
   */
  private static final double SCALE = 1.5;

  /**
   * Above this ratio of signal to noise, the background's expected variance falls in proportion.
   */
  private static final double CLEAN = 4;

  /**
   * Nearly separated classes have a huge working noise variance, which says nothing about the
   * function's, so it counts up to this.
   */
  static final double MOST_NOISE = 20;

  private static final int[] ALONE = {Background.VARIABLE};

  /** A sum of terms with the background beside it. */
  Structures.Structure added(Structures.Structure plain) {
    return added(plain, selection.estimates().signal());
  }

  /** The background as the only term, which takes the place of the selected variables. */
  Structures.Structure alone(Structures.Structure empty) {
    return added(empty, 0);
  }

  private Structures.Structure added(Structures.Structure plain, double signal) {
    Kernel kernel = selection.problem().settings().kernel();

    double noise = Math.min(selection.estimates().noise(), MOST_NOISE);

    double shrinkage = Math.min(1, CLEAN * noise / signal);
    double variance = SHARE * noise * shrinkage * distinctness();
    List<Component> backgroundTerms = new ArrayList<>();
    if (joint() && !hasJointKernel(plain.start())) {
      backgroundTerms.add(
          new Component(
              kernel.adaptive() ? Terms.MATERN : kernel.term(),
              0,
              ALONE,
              new double[] {kernel.term().largestBackgroundScale() * rows},
              variance));
    }
    backgroundTerms.add(features(kernel.curved() ? Terms.TREND : Terms.LINEAR, variance));
    if (kernel.curved() && selection.problem().rowCount() <= Problem.EXPLORED_ROWS) {
      backgroundTerms.add(features(Terms.BEND, variance / 2));
    }
    double scale = SCALE * shrinkage * Math.min(1, noise / signal);
    Covariance centres =
        extended(plain.start().withParameters(plain.prior().centres()), scale, backgroundTerms);
    double sd = plain.prior().sds().length == 0 ? SD : plain.prior().sds()[0];
    // This covariance holds the priors' standard deviations, to list them in the parameters' order.
    double[] sds =
        Covariance.of(
                centres.components().stream()
                    .map(
                        c ->
                            c.with(
                                Vectors.of(
                                    c.variables().length,
                                    i -> c.variables()[i] == Background.VARIABLE ? SD : sd),
                                sd))
                    .toList())
            .parameters();
    return new Structures.Structure(
        extended(plain.start(), scale, backgroundTerms), new Hyperprior(centres.parameters(), sds));
  }

  /**
   * A background of far more columns than rows is hard to tell from noise. Where σ is estimated,
   * its expected variance is lowered, or it would take a part of σ on the strength of its prior
   * alone.
   */
  private double distinctness() {
    Problem problem = selection.problem();
    return switch (problem.settings().family().dispersionRule()) {
      case PROFILED -> Math.min(1, problem.rowCount() / (double) problem.columns().length);
      case HELD -> 1;
    };
  }

  /**
   * Whether the background joins the joint kernel. It does not with groups, which may not interact,
   * nor with inducing rows, which cannot cover many dimensions.
   */
  private boolean joint() {
    Settings settings = selection.problem().settings();
    return settings.kernel().interacting()
        && settings.roles().groups().isEmpty()
        && !settings.approximates(selection.problem().rowCount());
  }

  private static boolean hasJointKernel(Covariance terms) {
    return !terms.components().isEmpty()
        && terms.components().get(0).term() instanceof DistanceTerm;
  }

  private Component features(Term term, double variance) {
    return new Component(term, Component.NO_GROUP, ALONE, new double[] {rows * variance}, 1);
  }

  private Covariance extended(Covariance plain, double scale, List<Component> backgroundTerms) {
    List<Component> terms = new ArrayList<>(plain.components());
    if (joint() && hasJointKernel(plain)) {
      Component first = terms.get(0);
      terms.set(
          0,
          new Component(
              first.term(),
              first.group(),
              Indices.join(first.variables(), ALONE),
              Vectors.append(
                  first.scales(),
                  Math.min(
                      first.term().largestBackgroundScale() * rows,
                      scale * Vectors.sum(first.scales()))),
              first.amplitude()));
    }
    terms.addAll(backgroundTerms);
    return plain.with(terms);
  }
}
