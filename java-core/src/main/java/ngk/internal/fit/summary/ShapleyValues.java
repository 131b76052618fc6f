package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Column;
import ngk.internal.fit.estimand.Population;
import ngk.internal.fit.estimand.Scale;
import ngk.internal.fit.estimand.Variable;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Interventional Shapley values of the reported predictor. The players are the variables, the
 * covariates and the background, and one who is absent takes the values of the training rows.
 */
public final class ShapleyValues {
  /** The budget of multiplications for one row. */
  private static final double ROW_WORK = 1.5e7;

  /** The budget of multiplications for the means that all rows share. */
  private static final double SHARED_WORK = 2e9;

  private static final int FEWEST_ROWS = 200;

  /** Mixed rows are evaluated about this many at a time. */
  private static final int BATCH = 4096;

  private final JointPosterior posterior;
  private final Scale scale;
  private final List<Variable> players;
  private final Rows references;
  private final List<Coalitions.Mix> mixes;

  /** What the function's value at the explained row adds to each player. */
  private final double[] ofWhole;

  /** For each predictor, what each player gets whatever the row. */
  private final double[][] constants;

  private final double[] base;

  public ShapleyValues(JointPosterior posterior, List<Variable> players) {
    this.posterior = posterior;
    this.scale = Scale.reported(posterior);
    Model model = posterior.model();
    this.players = players;
    int count = players.size();
    Population all = Population.of(model);
    Coalitions plan = Coalitions.of(all, count, ROW_WORK / Population.cost(model));
    this.references = plan.references().rows();
    this.mixes = plan.sized(1, count - 1);
    this.ofWhole = new double[count];
    plan.sized(count, count).forEach(mix -> Vectors.addScaled(ofWhole, 1, mix.credits()));
    double[][] empty = function(references);
    this.constants = Matrices.zeros(empty.length, count);
    for (Coalitions.Mix mix : plan.sized(0, 0)) {
      for (int k = 0; k < empty.length; k++) {
        Vectors.addScaled(constants[k], empty[k][mix.reference()], mix.credits());
      }
    }
    Population many = all.within(SHARED_WORK / (count + 1), FEWEST_ROWS);
    this.base = Matrices.times(posterior.reported(many.rows()), many.weights());
    // A control variate: what each player adds alone is centred on many rows, not on a few.
    for (int j = 0; j < count && plan.references().sampled(); j++) {
      double[] shift = Vectors.plus(alone(j, plan.references(), all), -1, alone(j, many, all));
      for (int k = 0; k < shift.length; k++) {
        constants[k][j] += shift[k];
      }
    }
  }

  private double[][] function(Rows rows) {
    return scale.of(rows);
  }

  /** The mean over some rows of what their values of one player give a typical row. */
  private double[] alone(int player, Population some, Population all) {
    return Matrices.times(
        function(all.inTypicalRow(some.rows(), players.get(player).columns())), some.weights());
  }

  /** For each row and then each predictor: each player's value, and last the base. */
  public double[][] of(Rows given) {
    Rows rows = posterior.filled(given);
    int size = Math.max(1, BATCH / Math.max(1, mixes.size()));
    return posterior
        .workers()
        .map(
            (rows.count() + size - 1) / size,
            b -> batch(rows.rows(Indices.range(b * size, Math.min(rows.count(), (b + 1) * size)))))
        .stream()
        .flatMap(List::stream)
        .toArray(double[][]::new);
  }

  private List<double[]> batch(Rows rows) {
    double[][] mixed = mixes.isEmpty() ? new double[0][] : function(mixed(rows));
    double[][] plain = function(Rows.of(rows.columns(), rows.count()));
    double[][] withOffsetAndEffects = function(rows);
    double[][] reported = posterior.reported(rows);
    List<double[]> lines = new ArrayList<>();
    for (int i = 0; i < rows.count(); i++) {
      for (int k = 0; k < base.length; k++) {
        double[] values = Vectors.plus(constants[k], plain[k][i], ofWhole);
        for (int m = 0; m < mixes.size(); m++) {
          Vectors.addScaled(values, mixed[k][i * mixes.size() + m], mixes.get(m).credits());
        }
        // A row's offset and random effects belong to its base.
        lines.add(
            completed(
                values, base[k] + (withOffsetAndEffects[k][i] - plain[k][i]), reported[k][i]));
      }
    }
    return lines;
  }

  /**
   * The values and the base, with a sum of exactly {@code total}. The small remainder, from
   * sampling and from averaging probabilities over the posterior, is divided between the players in
   * proportion to their absolute values.
   */
  static double[] completed(double[] values, double base, double total) {
    double[] magnitudes = Vectors.map(values, Math::abs);
    double left = total - base - Vectors.sum(values);
    return Vectors.sum(magnitudes) > 0
        ? Vectors.append(Vectors.plus(values, left / Vectors.sum(magnitudes), magnitudes), base)
        : Vectors.append(values, total);
  }

  /**
   * Every mix of each row, row after row. A missing cell keeps the fill of the row that it comes
   * from.
   */
  private Rows mixed(Rows rows) {
    int count = rows.count() * mixes.size();
    int[] explained = IntStream.range(0, count).map(at -> at / mixes.size()).toArray();
    List<Column> columns = new ArrayList<>(rows.withoutSubjects().rows(explained).columns());
    for (int p = 0; p < players.size(); p++) {
      int[] sources = explained.clone();
      for (int at = 0; at < count; at++) {
        Coalitions.Mix mix = mixes.get(at % mixes.size());
        sources[at] = mix.present().get(p) ? sources[at] : rows.count() + mix.reference();
      }
      for (int j : players.get(p).columns()) {
        columns.set(
            j,
            Column.stacked(List.of(rows.columns().get(j), references.columns().get(j)))
                .rows(sources));
      }
    }
    return Rows.of(columns, count);
  }
}
