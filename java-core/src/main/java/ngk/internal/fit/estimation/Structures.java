package ngk.internal.fit.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.dependence.DependenceParameter;
import ngk.internal.model.inference.Hyperprior;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.RampTerm;
import ngk.internal.model.kernel.Term;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.selection.problem.Experiment;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.CopiedValues;
import ngk.internal.selection.search.DefaultSelection;
import ngk.internal.selection.search.SearchEstimates;

/** The sums of terms that the final model may be, each with its prior and where to start. */
final class Structures {
  /** The standard deviation of the priors on the logarithms of the rough sum's parameters. */
  private static final double ROUGH_SD = 1.25;

  /**
   * The standard deviation of the priors on the logarithms of the smooth sum's parameters. It must
   * allow both near-polynomials and rapid waves.
   */
  private static final double SMOOTH_SD = 3;

  /** The prior's sum of the Matérn kernel's scales, per unit of variance. */
  private static final double MATERN_SCALE = 0.3;

  /** The share of the signal that the rough sum expects of its curves, and twice of its lines. */
  private static final double CURVE_SHARE = 0.1;

  /** The prior's sum of the Gaussian kernel's scales, per unit of variance. */
  private static final double GAUSSIAN_SCALE = 0.2;

  /**
   * The prior's amplitude of the Gaussian kernel, relative to the signal. It is large because
   * little of the kernel's variance shows within the range of the data.
   */
  private static final double GAUSSIAN_AMPLITUDE = 4;

  /** The search's ratio of signal to noise centres the priors, within these bounds. */
  private static final double LEAST_SIGNAL = 0.05;

  private static final double MOST_SIGNAL = 1e5;

  /** In an experiment, the joint kernel's expected variance as a share of the noise's. */
  private static final double EXPERIMENT_KERNEL = 0.3;

  private static final int MOST_RULES = 40;

  /** A covariance to start from, and the prior on its parameters. */
  record Structure(Covariance start, Hyperprior prior) {}

  private final DefaultSelection selection;
  private final Settings settings;
  private final SearchEstimates estimates;
  private final int[] selected;

  /** The selected variables that are not monotone. A monotone one has only its own ramps. */
  private final int[] free;

  /**
   * The selected variables that get curves and joint kernels. A column that describes a survey's
   * clusters, or that has {@link CopiedValues}, gets them only if there is evidence that it is
   * nonlinear or interacts. The final model takes the rows to be independent, and would otherwise
   * fit a curve to the noise that rows with one value share.
   */
  private final int[] flexible;

  private final double rows;
  private final double signal;

  /** {@code rows} is the number of rows over which a standardised column has sum of squares 1. */
  Structures(DefaultSelection selection, int rows) {
    this.selection = selection;
    this.settings = selection.problem().settings();
    this.estimates = selection.estimates();
    this.selected = selection.variables();
    Dataset table = selection.problem().table();
    this.free = Indices.minus(selected, selection.problem().monotone());
    this.flexible =
        Arrays.stream(free)
            .filter(j -> !settings.kernel().adaptive() || needsCurve(j, table))
            .toArray();
    this.rows = rows;
    this.signal = Vectors.clamp(estimates.signal(), LEAST_SIGNAL, MOST_SIGNAL);
  }

  private boolean needsCurve(int variable, Dataset table) {
    if (Indices.find(estimates.withCopies(), variable) >= 0) {
      return estimates.interacts(variable) || CopiedValues.isCurved(table, variable);
    }
    return estimates.bends(variable)
        || !table.dependence().survey().isDescribedBy(table.columns().get(variable));
  }

  List<Structure> all() {
    if (selected.length == 0) {
      return List.of(empty());
    }
    if (flexible.length == 0) {
      List<Component> lines = free.length == 0 ? List.of() : List.of(shared(Terms.TREND, free, 1));
      return List.of(structure(lines, lines, SMOOTH_SD));
    }
    if (!settings.kernel().interacting()) {
      Component each =
          new Component(
              settings.kernel().term(),
              0,
              free,
              Vectors.of(free.length, i -> rows * strength(free[i]) / amplitude(1)),
              amplitude(1));
      return List.of(structure(List.of(each), List.of(each), 2 * SMOOTH_SD));
    }

    if (!settings.kernel().adaptive() || settings.fixed().lambda0().isPresent()) {
      return List.of(smooth(List.of()));
    }
    return Experiment.isDesigned(selection.problem())
        ? List.of(ofExperiment())
        : List.of(
            smooth(List.of(shared(Terms.SPLINE, flexible, 1), shared(Terms.TREND, free, 1))),
            rough());
  }

  /** The sum of no terms. */
  Structure empty() {
    return exactly(List.of(), List.of(), 1);
  }

  /** Where the optimiser starts: the variance that the search gave a variable, but never 0. */
  private double strength(int variable) {
    return Math.max(estimates.strengths()[variable], 0.01);
  }

  private double amplitude(double otherwise) {
    return settings.fixed().lambda0().map(ridge -> 1 / ridge).orElse(otherwise);
  }

  private Structure structure(List<Component> start, List<Component> centres, double sd) {
    List<Component> ramps =
        Arrays.stream(Indices.minus(selected, free))
            .mapToObj(
                j ->
                    new RampTerm(Arrays.binarySearch(selected, j), selection.problem().sign(j))
                        .times(strength(j)))
            .toList();
    return exactly(
        Stream.concat(start.stream(), ramps.stream()).toList(),
        Stream.concat(centres.stream(), ramps.stream()).toList(),
        sd);
  }

  private Structure exactly(List<Component> start, List<Component> centres, double sd) {
    double[] dependence =
        DependenceParameter.start(selection.problem().table().dependence(), estimates.dependence());
    return new Structure(
        new Covariance(start, dependence).renumbered(j -> Arrays.binarySearch(selected, j)),
        new Hyperprior(
            Covariance.of(centres).parameters(),
            Vectors.filled(Covariance.of(centres).parameters().length, sd)));
  }

  /** A term of features in which a share of the signal is divided equally between the variables. */
  private Component shared(Term term, int[] variables, double share) {
    return new Component(
        term,
        Component.NO_GROUP,
        variables,
        Vectors.filled(variables.length, rows * share * signal / variables.length),
        1);
  }

  /** The flexible variables of each group that has some. */
  private Map<Integer, int[]> groups() {
    Map<Integer, int[]> groups = new TreeMap<>(selection.groups());
    groups.replaceAll((group, members) -> Indices.common(members, flexible));
    groups.values().removeIf(members -> members.length == 0);
    return groups;
  }

  /**
   * A Gaussian kernel for each group. A variable with rapid waves has a separate kernel, since in a
   * joint kernel it would make every other variable costly.
   */
  private Structure smooth(List<Component> extras) {
    Term term = settings.kernel().term();
    int[] oscillating =
        settings.fixed().lambda0().isEmpty()
            ? Indices.common(estimates.oscillating(), free)
            : new int[0];
    List<Component> start = new ArrayList<>();
    groups()
        .forEach(
            (group, members) -> {
              Optional<Component> known =
                  estimates.kernels().stream().filter(c -> c.group() == group).findFirst();
              int[] jointVariables =
                  Indices.minus(
                      members,
                      Indices.minus(
                          oscillating, known.map(Component::variables).orElse(new int[0])));
              double amplitude = amplitude(known.map(Component::amplitude).orElse(3 * signal));
              double[] scales =
                  Vectors.of(
                      jointVariables.length,
                      i ->
                          settings.fixed().rho().isEmpty()
                              ? rows
                                  * scale(
                                      jointVariables[i],
                                      known.filter(
                                          c -> Indices.find(oscillating, jointVariables[i]) < 0),
                                      amplitude)
                              : settings.fixed().rho().get());
              if (jointVariables.length > 0) {
                start.add(new Component(term, group, jointVariables, scales, amplitude));
              }
            });
    for (int j : oscillating) {
      start.add(
          new Component(
              term,
              selection.problem().groups().additive(j),
              new int[] {j},
              new double[] {term.startingScale(/* order= */ 8, rows)},
              strength(j)));
    }
    List<Component> centres = new ArrayList<>();
    start.forEach(
        c ->
            centres.add(
                selection.problem().groups().isAdditive(c)
                    ? c
                    : c.with(
                        Vectors.filled(
                            c.variables().length, GAUSSIAN_SCALE * rows / c.variables().length),
                        amplitude(GAUSSIAN_AMPLITUDE * signal))));
    start.addAll(extras);
    centres.addAll(extras);
    return structure(start, centres, SMOOTH_SD);
  }

  /**
   * The scale per unit of variance that the search found, or one that gives the variable's effect.
   */
  private double scale(int variable, Optional<Component> known, double amplitude) {
    return known
        .filter(c -> Indices.find(c.variables(), variable) >= 0)
        .map(c -> c.scales()[Indices.find(c.variables(), variable)])
        .orElse(Math.min(GAUSSIAN_SCALE, strength(variable) / amplitude));
  }

  /**
   * A Matérn kernel for each group, a curve and a line for each variable, and the search's rules.
   */
  private Structure rough() {
    List<Component> terms = roughTerms(signal, 2 * CURVE_SHARE);
    return structure(terms, terms, ROUGH_SD);
  }

  /**
   * The rough sum with its variance expected in the lines, and not in the joint kernel. A fraction
   * aliases each line with interactions of high order, which the kernel would hold to be large.
   */
  private Structure ofExperiment() {
    List<Component> terms = roughTerms(Math.min(signal, EXPERIMENT_KERNEL), 1);
    return structure(terms, terms, SMOOTH_SD);
  }

  private List<Component> roughTerms(double kernelVariance, double lineShare) {
    List<Component> terms = new ArrayList<>();
    Map<Integer, int[]> groups = groups();
    groups.forEach(
        (group, members) ->
            terms.add(
                new Component(
                    Terms.MATERN,
                    group,
                    members,
                    Vectors.filled(members.length, MATERN_SCALE * rows / members.length),
                    kernelVariance / groups.size())));
    terms.add(shared(Terms.CURVE, flexible, CURVE_SHARE));
    terms.add(shared(Terms.TREND, free, lineShare));
    estimates.found(free, selected).stream().limit(MOST_RULES).forEach(terms::add);
    return terms;
  }
}
