package ngk.internal.studies.cosso;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Heap;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.studies.lasso.PenaltyChoice;

/** The component selection and smoothing operator of Lin and Zhang (2006), with a tuned budget. */
public final class Cosso {
  private final Dataset table;
  private final CossoSettings settings;
  private final Workers workers;
  private final Scaling scaling;
  private final Points points;
  private final Components components;
  private final int rows;
  private final int basisSize;

  /** The number of folds, or 0 without cross-validation. */
  private final int folds;

  private Cosso(Dataset table, CossoSettings settings, Workers workers) {
    this.table = table;
    this.settings = settings;
    this.workers = workers;
    rows = table.rowCount();
    folds = settings.criterion().equals("cv") ? Math.min(settings.folds(), rows) : 0;
    scaling = Scaling.of(table.columns());
    int[] varying =
        Indices.where(table.columns().size(), j -> !table.columns().get(j).isConstant());
    long count = Components.count(varying.length, settings.interactions());
    int asked = settings.basisSize();
    basisSize = Math.min(rows, asked > 0 ? asked : Basis.automaticSize(count, scaling.levels()));
    requireHeap((double) count);
    points = scaling.apply(table.columns(), rows);
    components = Components.of(varying, settings.interactions());
  }

  public static CossoResult fit(Dataset table, CossoSettings settings, Workers workers) {
    return new Cosso(table, settings, workers).tuned();
  }

  private void requireHeap(double count) {
    double columns = table.columns().size();
    double path = Math.max(100, settings.budgets().length);
    double program = count * (rows + Math.min(rows, count) + basisSize + path);
    double smoother = basisSize * (10.0 * basisSize + 3.0 * Smoother.BLOCK_ROWS);
    double inputs = columns * (rows + 4.0 * basisSize);
    Heap.require(
        8 * (program + smoother + inputs) * (1 + PenaltyChoice.concurrentFolds(folds)),
        "COSSO on " + rows + " rows and " + (long) count + " components",
        "Use a smaller basis_size, fewer columns or no interactions");
  }

  private CossoResult tuned() {
    OneStep step = oneStep(points, table.y(), settings.lambda0());
    double[] budgets =
        settings.budgets().length > 0
            ? settings.budgets().clone()
            : Budgets.upTo(step.slackBudget());
    int count = budgets.length;
    PenaltyChoice.Errors heldOut =
        folds == 0
            ? new PenaltyChoice.Errors(new double[0], new boolean[0])
            : PenaltyChoice.crossValidate(
                rows,
                folds,
                settings.seed(),
                (in, out) -> foldErrors(in, out, budgets, step.lambda0()),
                workers);
    OneStep.Weights[] path = step.weights(budgets);
    int[] done = {folds * count};
    List<Smoother.Spline> splines =
        workers.map(
            count,
            k -> {
              Smoother.Spline spline = step.refit(path[k].theta()).spline();
              synchronized (done) {
                workers.advanced(++done[0], (folds + 1) * count);
              }
              return spline;
            });
    double total = Vectors.sumOfSquares(Vectors.centred(table.y()));
    double[] rss = Vectors.of(count, k -> splines.get(k).rss());
    double[] df = Vectors.of(count, k -> splines.get(k).df());
    double[] bic = Vectors.of(count, k -> PenaltyChoice.bic(rss[k], total, df[k], rows));
    boolean[] converged = new boolean[count];
    for (int k = 0; k < count; k++) {
      converged[k] = path[k].converged() && (folds == 0 || heldOut.converged()[k]);
    }
    double[] criterion =
        folds > 0
            ? heldOut.squares()
            : Vectors.of(count, k -> ExtendedBic.of(bic[k], df[k], path[k].theta(), rows));
    int chosen = folds > 0 ? PenaltyChoice.best(criterion) : bestByBic(criterion, df, step);
    CossoModel model = model(path[chosen].theta(), step.basis(), splines.get(chosen));
    return new CossoResult(
        components.names(table.columns()),
        budgets,
        Matrices.of(count, k -> path[k].theta()),
        rss,
        df,
        bic,
        criterion,
        converged,
        chosen,
        step.lambda0(),
        model.columns(),
        model.predict(table.columns(model.columns()), rows, workers),
        model);
  }

  /**
   * Chooses by BIC under a limit on the degrees of freedom. A refit may be as flexible as the first
   * spline, which nearly noiseless data needs. The limit never rules out every model but the empty
   * one.
   */
  private int bestByBic(double[] bic, double[] df, OneStep step) {
    double sparsest = Arrays.stream(df).filter(value -> value > 1).findFirst().orElse(1);
    return PenaltyChoice.bestWithin(
        bic, df, Math.max(rows / 2.0, Math.max(step.initialDf(), sparsest)));
  }

  private OneStep oneStep(Points inputs, double[] y, double lambda0) {
    long seed = RandomNumbers.childSeed(settings.seed(), 0);
    Points basis = Basis.choose(inputs, components, basisSize, seed, workers);
    return new OneStep(inputs, y, components, basis, lambda0, workers);
  }

  /** Every step is repeated on the training rows; only λ₀ and the scaling are shared. */
  private PenaltyChoice.Errors foldErrors(
      int[] training, int[] heldOut, double[] budgets, double lambda0) {
    OneStep step = oneStep(points.rows(training), Vectors.take(table.y(), training), lambda0);
    OneStep.Weights[] path = step.weights(budgets);
    Points test = points.rows(heldOut);
    double[] y = Vectors.take(table.y(), heldOut);
    double[] squares = new double[budgets.length];
    boolean[] converged = new boolean[budgets.length];
    for (int k = 0; k < budgets.length; k++) {
      double[] predictions = step.refit(path[k].theta()).predict(test, workers);
      squares[k] = Vectors.sumOfSquares(Vectors.plus(y, -1, predictions));
      converged[k] = path[k].converged();
    }
    return new PenaltyChoice.Errors(squares, converged);
  }

  private CossoModel model(double[] theta, Points basis, Smoother.Spline spline) {
    int[] active = Indices.where(theta.length, c -> theta[c] > 0);
    Components kept = components.take(active);
    Components compact = kept.compact();
    int[] columns = kept.columns();
    return new CossoModel(
        columns,
        Indices.take(scaling.levels(), columns),
        Vectors.take(scaling.minima(), columns),
        Vectors.take(scaling.ranges(), columns),
        compact.first(),
        compact.second(),
        Vectors.take(theta, active),
        Matrices.of(columns.length, j -> basis.values()[columns[j]]),
        spline.coefficients(),
        spline.intercept());
  }
}
