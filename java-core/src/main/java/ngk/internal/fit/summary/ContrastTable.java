package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Checks;
import ngk.internal.fit.correction.StoredRows;
import ngk.internal.fit.correction.Variance;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Estimand;
import ngk.internal.fit.estimand.Measure;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Subgroups;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.model.family.HazardTrend;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Computes contrasts: mean differences within each subgroup, and between each subgroup and the
 * first.
 */
public final class ContrastTable {
  /**
   * The budget of multiplications for a first estimate of a whole table of the model's variables.
   */
  private static final double WORK = 2e8;

  private static final int FEWEST_ROWS = 96;

  /**
   * More rows are evaluated until the Monte Carlo variance is at most this share of an estimate's
   * own.
   */
  private static final double SIMULATION_SHARE = 0.08;

  /** Two changes of the same variables, whose outcomes are compared. */
  public record Move(Change at, Change reference) {
    /** The sign that a constraint gives this move's effect on some scale, or 0 if there is none. */
    int sign(Scale scale) {
      if (at.variables().size() != 1 || reference.variables().size() != 1 || scale.width() > 1) {
        return 0;
      }
      int sign =
          at.variables().get(0).sign(scale.posterior().model())
              * (int) Math.signum(at.values()[0] - reference.values()[0]);
      // A higher risk is a lower survival.
      return scale.horizon().isPresent() ? -sign : sign;
    }
  }

  /**
   * One row of the table.
   *
   * @param subgroup the subgroup's position, or 0 if the people are not split
   * @param againstFirst whether the entry compares that subgroup's contrast with the first
   *     subgroup's
   * @param outcome the class or cause; empty if there is only one
   */
  public record Entry(
      Move move, int subgroup, boolean againstFirst, String outcome, Interval interval) {}

  private final StoredRows stored;
  private final Optional<Subgroups> subgroups;
  private final Measure measure;
  private final Scale scale;
  private final double level;
  private final boolean forPopulation;

  /**
   * The people of each subgroup, or everyone, and the sample of them on which an estimate begins.
   */
  private final List<Population> groups;

  private final List<Population> samples;

  /**
   * {@code forPopulation} is whether the intervals are for the population that the rows were drawn
   * from. Those of a survey always are.
   */
  public ContrastTable(
      StoredRows stored,
      Optional<Subgroups> subgroups,
      Measure measure,
      double level,
      boolean forPopulation) {
    JointPosterior posterior = stored.posterior();
    this.stored = stored;
    this.subgroups = subgroups;
    this.measure = measure;
    this.scale = measure.scale(posterior);
    this.level = level;
    Model model = posterior.model();
    this.forPopulation = forPopulation || model.survey().any();
    this.groups =
        subgroups
            .map(
                split ->
                    IntStream.range(0, split.count())
                        .mapToObj(g -> split.population(model, g))
                        .toList())
            .orElseGet(() -> List.of(Population.of(model)));
    this.samples = groups.stream().map(group -> firstSample(group, 1)).toList();
  }

  /**
   * Several moves share one variable's budget. A variance that sums over people or clusters needs
   * them all.
   */
  private Population firstSample(Population all, int moves) {
    Model model = all.model();
    boolean everyone =
        forPopulation
            || model.isClassical()
            || (scale.underLink() && model.training().dependence().any());
    return everyone
        ? all
        : all.within(
            WORK / (2.0 * moves * Math.max(1, model.requiredCount())),
            moves > 1 ? FEWEST_ROWS / 2 : FEWEST_ROWS);
  }

  /** The entries for some moves, all of which move the same variables. */
  public List<Entry> entries(List<Move> moves) {
    Estimator estimator =
        new Estimator(
            stored,
            moves.stream().flatMap(move -> Stream.of(move.at, move.reference)).toList(),
            subgroups,
            scale);
    List<Population> first =
        moves.size() > PosteriorVariance.MANY_LEVELS
            ? groups.stream().map(group -> firstSample(group, moves.size())).toList()
            : samples;
    return stored
        .posterior()
        .workers()
        .map(moves.size(), m -> entries(estimator, moves.get(m), groups, first))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /**
   * The effect of a column's being missing: the mean over the people who have a value, with that
   * value taken away, less their mean as they are.
   */
  public List<Entry> ofBeingMissing(Variable variable, Change blanked) {
    Population observed =
        Population.where(
            stored.posterior().model(), row -> !Double.isNaN(variable.observed().values()[row]));
    if (observed.count() == 0) {
      return List.of();
    }
    return entries(
        new Estimator(stored, List.of(blanked), Optional.empty(), scale),
        new Move(blanked, Change.NONE),
        List.of(observed),
        List.of(firstSample(observed, 1)));
  }

  private List<Entry> entries(
      Estimator estimator, Move move, List<Population> people, List<Population> firstSamples) {
    List<Entry> entries = new ArrayList<>();
    List<Average> averages = new ArrayList<>();
    Scale corrected = estimator.corrected(scale);
    for (int g = 0; g < people.size(); g++) {
      Average first =
          new Average(
              estimator,
              Estimand.difference(people.get(g), move.at, move.reference, corrected),
              firstSamples.get(g));
      List<Variance> variances =
          IntStream.range(0, scale.width())
              .mapToObj(output -> estimator.variance(first, output))
              .toList();
      averages.add(steadied(first, variances));
      for (int output = 0; output < scale.width(); output++) {
        Interval found =
            interval(
                estimator,
                move,
                List.of(averages.get(g)),
                new double[] {1},
                output,
                variances.get(output));
        entries.add(new Entry(move, g, false, outcome(output), found));
      }
    }
    double[] signs = {1, -1};
    for (int g = 1; g < people.size(); g++) {
      List<Average> pair = List.of(averages.get(g), averages.get(0));
      for (int output = 0; output < scale.width(); output++) {
        Interval found =
            interval(estimator, move, pair, signs, output, estimator.variance(pair, signs, output));
        entries.add(new Entry(move, g, true, outcome(output), found));
      }
    }
    return entries;
  }

  private String outcome(int output) {
    return scale.labels().isEmpty() ? "" : scale.labels().get(output);
  }

  /** The average on enough rows that its Monte Carlo error hardly widens any interval. */
  private static Average steadied(Average average, List<Variance> variances) {
    double excess =
        Vectors.max(
            Vectors.of(
                variances.size(),
                output ->
                    average.simulationVariance(output)
                        / (SIMULATION_SHARE * variances.get(output).value() + Double.MIN_NORMAL)));
    return excess > 1 ? steadied(average.enlarged(2 * excess), variances) : average;
  }

  private Interval interval(
      Estimator estimator,
      Move move,
      List<Average> averages,
      double[] signs,
      int output,
      Variance ofFit) {
    HazardTrend.Shift drift = estimator.ofDrift(averages, signs, output);
    double value = drift.mean();
    double ofRows = 0;
    for (int a = 0; a < signs.length; a++) {
      Average average = averages.get(a);
      value += signs[a] * average.value(output);
      ofRows += average.simulationVariance(output) + RowSampling.ofStoredRows(average, output);
    }
    Checks.require(
        Double.isFinite(value + ofFit.value() + ofRows),
        "The contrast of '%s' overflows. Check at and reference for extreme values.",
        move.at.variables().stream().map(Variable::name).collect(Collectors.joining(" + ")));
    Variance ofPopulation =
        forPopulation ? RowSampling.ofPopulation(averages, signs, output) : Variance.known(0);
    Interval interval =
        estimator
            .interval(value, ofFit.plus(ofRows + drift.variance()).plus(ofPopulation), level)
            .withSign(signs.length == 1 ? move.sign(scale) : 0);
    return measure.isRatio() ? interval.exponentiated() : interval;
  }
}
