package ngk.internal.fit.correction;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import ngk.internal.data.table.WeightedQuantiles;
import ngk.internal.fit.estimand.Change;
import ngk.internal.fit.estimand.Gradient;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Averages a variable's main effect over two hypotheses: that it is the curve which the model
 * fitted, and that it is the line through that curve. The model gives every variable a curve, whose
 * wiggles are mostly noise when the evidence is for a line.
 */
public final class Straightening {
  /** The line is fitted to the curve at this many quantiles of the variable. */
  private static final int NODES = 16;

  /** The curve is averaged over this many people. */
  private static final int PEOPLE = 4;

  /** A curve that is more probable than this is taken as it is. */
  private static final double SURE = 0.99;

  private final StoredRows stored;
  private final Variable variable;
  private final double probability;
  private final Population people;

  /** For each value that a change sets, how far each predictor's curve lies above its line. */
  private final Map<Double, double[]> departures = new HashMap<>();

  private Straightening(
      StoredRows stored, Variable variable, double probability, List<Change> changes) {
    this.stored = stored;
    this.variable = variable;
    this.probability = probability;
    this.people = stored.typical(PEOPLE);
    WeightedQuantiles quantiles = Population.of(stored.model()).distribution(variable.observed());
    double[] nodes = Vectors.of(NODES, q -> quantiles.observedAt((q + 0.5) / NODES));
    double[] values =
        changes.stream().mapToDouble(this::value).filter(Double::isFinite).distinct().toArray();
    Rows rows = at(Matrices.flatten(new double[][] {nodes, values}));
    double[] line = means(stored.lines().at(rows, variable.columns()[0])[0]);
    double[] atNodes = Arrays.copyOf(line, NODES);
    double[] centred = Vectors.centred(atNodes);
    double[][] above =
        Arrays.stream(stored.posterior().eta(rows))
            .map(this::means)
            .map(
                curve -> {
                  double slope =
                      Vectors.dot(centred, curve, 0, NODES) / Vectors.sumOfSquares(centred);
                  double[] rest = Vectors.plus(curve, -slope, line);
                  return Vectors.shifted(rest, -Vectors.mean(Arrays.copyOf(rest, NODES)));
                })
            .toArray(double[][]::new);
    IntStream.range(0, values.length)
        .forEach(
            v -> departures.put(values[v], Vectors.of(above.length, k -> above[k][NODES + v])));
  }

  /**
   * The straightening of a variable under some changes, if it is a number with enough values whose
   * curve is in doubt.
   */
  public static Optional<Straightening> of(
      StoredRows stored, Variable variable, List<Change> changes) {
    if (variable.derived()
        || variable.sign(stored.model()) != 0
        || variable.observed().isFactor()
        || stored.lines().isCovariate(variable.columns()[0])) {
      return Optional.empty();
    }
    WeightedQuantiles quantiles = Population.of(stored.model()).distribution(variable.observed());
    double probability = stored.shapes().nonlinear()[variable.columns()[0]];
    boolean varies =
        quantiles.distinct().length > 2 && quantiles.observedAt(0.1) < quantiles.observedAt(0.9);
    return varies && probability < SURE && stored.model().kernel().curved()
        ? Optional.of(new Straightening(stored, variable, probability, changes))
        : Optional.empty();
  }

  /** The people at each of some values, value after value. */
  private Rows at(double[] values) {
    Rows rows =
        people
            .rows()
            .rows(
                IntStream.range(0, values.length * people.count())
                    .map(i -> i % people.count())
                    .toArray());
    for (int j : variable.columns()) {
      rows = rows.with(j, Vectors.of(rows.count(), i -> values[i / people.count()]));
    }
    return rows;
  }

  /** The people's mean at each value. */
  private double[] means(double[] byRow) {
    return Matrices.times(Matrices.split(byRow, byRow.length / people.count()), people.weights());
  }

  /** The value that a change gives the variable, or NaN if it gives none. */
  private double value(Change change) {
    int position = change.variables().indexOf(variable);
    return position < 0 ? Double.NaN : change.values()[position];
  }

  private double[] departure(Change change) {
    return departures.getOrDefault(value(change), new double[stored.model().weights().length]);
  }

  /** What averaging over the two hypotheses adds to each predictor under a change. */
  public double[] shift(Change change) {
    return Vectors.scaled(departure(change), probability - 1);
  }

  /** The variance between the two hypotheses of an estimate with this gradient. */
  public double variance(Gradient gradient) {
    double gap = 0;
    for (Gradient.Term term : gradient.terms()) {
      gap +=
          Vectors.dot(
              departure(term.change()),
              Arrays.stream(term.weights()).mapToDouble(Vectors::sum).toArray());
    }
    return probability * (1 - probability) * gap * gap;
  }
}
