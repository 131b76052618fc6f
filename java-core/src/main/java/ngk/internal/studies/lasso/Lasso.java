package ngk.internal.studies.lasso;

import java.util.List;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Heap;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** Minimises RSS/2n + λ‖β‖₁ on terms standardised to variance 1, and chooses λ. */
public final class Lasso {
  private final Dataset table;
  private final LassoSettings settings;
  private final Workers workers;
  private final List<Regressor> terms;
  private final int[] termColumns;
  private final int[] termLevels;
  private final int rows;

  /** The number of folds, or 0 without cross-validation. */
  private final int folds;

  private Lasso(Dataset table, LassoSettings settings, Workers workers) {
    this.table = table;
    this.settings = settings;
    this.workers = workers;
    terms = Regressor.of(table.columns());
    termColumns = terms.stream().mapToInt(Regressor::column).toArray();
    termLevels = terms.stream().mapToInt(Regressor::level).toArray();
    rows = table.rowCount();
    folds = settings.criterion().equals("cv") ? Math.min(settings.folds(), rows) : 0;
  }

  public static LassoResult fit(Dataset table, LassoSettings settings, Workers workers) {
    return new Lasso(table, settings, workers).tuned();
  }

  private LassoResult tuned() {
    requireHeap();
    LassoPath path = new LassoPath(terms, table, workers);
    double[] lambdas = grid(path.lambdaMax());
    int count = lambdas.length;
    PenaltyChoice.Errors heldOut =
        folds == 0
            ? new PenaltyChoice.Errors(new double[0], new boolean[0])
            : PenaltyChoice.crossValidate(
                rows, folds, settings.seed(), (in, out) -> foldErrors(in, out, lambdas), workers);
    double[][] coefficients = new double[count][];
    double[] intercepts = new double[count];
    double[] df = new double[count];
    double[] rss = new double[count];
    boolean[] converged = new boolean[count];
    LassoModel[] models = new LassoModel[count];
    for (int k = 0; k < count; k++) {
      LassoPath.Point point = path.at(lambdas[k]);
      models[k] = model(point);
      coefficients[k] = point.coefficients();
      intercepts[k] = point.intercept();
      df[k] = models[k].columns().length;
      rss[k] = squaredError(models[k], table);
      converged[k] = point.converged() && (folds == 0 || heldOut.converged()[k]);
      workers.advanced(folds * count + k + 1, (folds + 1) * count);
    }
    double total = Vectors.sumOfSquares(Vectors.centred(table.y()));
    double[] bic = Vectors.of(count, k -> PenaltyChoice.bic(rss[k], total, df[k], rows));
    int chosen = folds > 0 ? PenaltyChoice.best(heldOut.squares()) : bestByBic(bic, df);
    return new LassoResult(
        lambdas,
        coefficients,
        intercepts,
        terms.stream().map(term -> term.name(table.columns())).toList(),
        termColumns,
        termLevels,
        df,
        rss,
        bic,
        heldOut.squares(),
        converged,
        chosen,
        Indices.union(models[chosen].columns()),
        models[chosen].predict(table.columns(), rows));
  }

  private int bestByBic(double[] bic, double[] df) {
    boolean canInterpolate = terms.size() >= rows - 1;
    return PenaltyChoice.bestWithin(bic, df, canInterpolate ? rows / 2.0 : rows);
  }

  private void requireHeap() {
    double width = terms.size();
    double points = settings.lambdas().length > 0 ? settings.lambdas().length : settings.nLambdas();
    double perPath = width * (2.0 * rows + 2.0 * Math.min(rows, width));
    Heap.require(
        8
            * (perPath * (1 + PenaltyChoice.concurrentFolds(folds))
                + points * (3 * width + 30 + 2 * folds)),
        "The lasso on " + rows + " rows and " + terms.size() + " terms",
        "Use fewer columns, factor levels or n_lambdas");
  }

  private double[] grid(double lambdaMax) {
    if (settings.lambdas().length > 0) {
      return settings.lambdas().clone();
    }
    if (lambdaMax == 0) {
      return new double[] {0};
    }
    double ratio = terms.size() > rows ? 1e-2 : 1e-4;
    return Vectors.logSpaced(lambdaMax, ratio * lambdaMax, settings.nLambdas());
  }

  private PenaltyChoice.Errors foldErrors(int[] training, int[] heldOut, double[] lambdas) {
    LassoPath path = new LassoPath(terms, table.rows(training), workers);
    Dataset test = table.rows(heldOut);
    double[] squares = new double[lambdas.length];
    boolean[] converged = new boolean[lambdas.length];
    for (int k = 0; k < lambdas.length; k++) {
      LassoPath.Point point = path.at(lambdas[k]);
      squares[k] = squaredError(model(point), test);
      converged[k] = point.converged();
    }
    return new PenaltyChoice.Errors(squares, converged);
  }

  private LassoModel model(LassoPath.Point point) {
    return new LassoModel(termColumns, termLevels, point.coefficients(), point.intercept())
        .withoutZeros();
  }

  private static double squaredError(LassoModel model, Dataset data) {
    double[] predictions = model.predict(data.columns(), data.rowCount());
    return Vectors.sumOfSquares(Vectors.plus(data.y(), -1, predictions));
  }
}
