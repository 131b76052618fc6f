package ngk.internal.model;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.inference.Design;
import ngk.internal.inference.Inducing;
import ngk.internal.inference.Sample;
import ngk.internal.kernel.Background;
import ngk.internal.kernel.Inputs;
import ngk.internal.kernel.Proxies;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Knob;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;
import ngk.internal.search.Findings;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;
import ngk.internal.search.Settings;

/**
 * The columns of the final model: the selected variables, the covariates, then the background.
 *
 * @param positions each one's position in the user's table
 * @param noisy the places of those that move the noise's size
 */
record ModelColumns(
    Dataset table, int[] positions, int variableCount, Background background, int[] noisy) {
  /** A column weighs this much in the background, plus its inclusion probability. */
  private static final double LEAST_WEIGHT = 0.05;

  /** The most cells of the background that a model keeps, which bounds the size of its file. */
  private static final int MOST_CELLS = 600_000;

  static ModelColumns of(Selection selection) {
    Problem problem = selection.problem();
    Settings settings = problem.settings();
    int[] selected = selection.variables();
    int candidates = problem.columns().length;
    int[] own = Indices.join(selected, Indices.range(candidates, problem.table().columns().size()));
    double[] weights = new double[candidates];
    if (settings.background() && selection instanceof Findings findings) {
      weights =
          Vectors.shifted(
              Vectors.map(
                  findings.inclusion().probabilities(), p -> Math.pow(p, Knob.get("pow", 1))),
              Knob.get("least", LEAST_WEIGHT));
      Vectors.put(weights, selected, new double[selected.length]);
      int rows = problem.rowCount();
      weights =
          thinned(
              weights, settings.approximates(rows) ? Inducing.limit(rows) / 4 : MOST_CELLS / rows);
    }
    double[] all = weights;
    int[] noisy = selection instanceof Findings findings ? findings.noise().columns() : new int[0];
    int[] others =
        Indices.union(Indices.where(candidates, j -> all[j] > 0), Indices.minus(noisy, own));
    int[] chosen = Indices.join(own, others);
    // Prediction sees only the model's own columns, so the proxies must be among them.
    List<Column> columns =
        Proxies.chosen(
            problem.table().columns(chosen),
            Indices.range(0, own.length),
            Indices.range(selected.length, own.length),
            Workers.serial());
    return new ModelColumns(
        problem.table().withColumns(columns),
        Indices.take(Indices.join(problem.columns(), settings.covariates()), chosen),
        selected.length,
        new Background(
            own.length,
            Vectors.scaled(
                Vectors.take(all, others), 1 / Math.max(Vectors.sum(all), Double.MIN_NORMAL))),
        Arrays.stream(noisy).map(j -> Indices.find(chosen, j)).toArray());
  }

  /**
   * A systematic sample of at most {@code most} columns in proportion to their weights, each of
   * which stands for those that it passed over. Keeping the likeliest alone would fit the noise.
   */
  private static double[] thinned(double[] weights, int most) {
    if (Indices.where(weights.length, j -> weights[j] > 0).length <= most) {
      return weights;
    }
    double step = Vectors.sum(weights) / most;
    double[] kept = new double[weights.length];
    double passed = 0;
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] >= step) {
        kept[j] = weights[j];
      } else {
        passed += weights[j];
        kept[j] = passed >= step ? step : 0;
        passed -= kept[j];
      }
    }
    return kept;
  }

  /** The covariates among some rows of the table. */
  List<Column> covariates(Dataset rows) {
    return rows.columns().subList(variableCount, background.first());
  }

  /** All rows, in the scaling that the reference rows teach. */
  Sample sample(Settings settings, Dataset reference, Design design) {
    return Sample.of(
        settings.family(),
        Inputs.of(
            settings.kernel().term(),
            reference.columns(),
            variableCount,
            background,
            reference.rowCount()),
        table,
        design.at(covariates(table), table.rowCount()));
  }
}
