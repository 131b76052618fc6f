package ngk.internal.frontend.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.People;
import ngk.internal.data.table.Ranks;
import ngk.internal.data.table.Response;
import ngk.internal.data.table.Times;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.frontend.arguments.Horizons;
import ngk.internal.frontend.arguments.LoadedFit;
import ngk.internal.frontend.arguments.NewResponse;
import ngk.internal.frontend.input.DependenceChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.PredictionRecord;
import ngk.internal.frontend.result.ValidationRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.studies.validate.CalibrationTable;
import ngk.internal.studies.validate.Drift;
import ngk.internal.studies.validate.Folds;
import ngk.internal.studies.validate.HeldOutScores;
import ngk.internal.studies.validate.Predicted;
import ngk.internal.studies.validate.TrainingOverlap;

/** Judges a fit on new rows, or by repeating the whole fit in each of some folds. */
public final class ValidateCall {
  private final LoadedFit fit;
  private final Request request;
  private final Frame data;
  private final Dataset table;

  /** The positions in the user's data of the rows that have a weight. */
  private final int[] positions;

  private final List<String> warnings = new ArrayList<>();
  private final OptionalDouble time;

  private ValidateCall(LoadedFit fit, Frame given, Request request) {
    this.fit = fit;
    this.request = request;
    boolean crossed = request.has(OptionTable.CV);
    Frame recoded = NewResponse.recoded(fit.model(), given);
    Dataset all = NewResponse.table(fit, recoded, !crossed);
    this.positions = Indices.where(all.rowCount(), i -> all.weights()[i] > 0);
    Checks.require(
        positions.length > 1,
        "A validation needs at least two rows, and there are %s. Give more rows.",
        positions.length);
    this.data = positions.length == all.rowCount() ? recoded : recoded.rows(positions);
    this.table =
        all.rows(positions)
            .withDependence(
                crossed
                    ? DependenceChecks.of(data, new int[0], fit.result().model().flag("degrees"))
                    : Dependence.NONE);
    this.time = time();
  }

  public static ValidationRecord run(LoadedFit fit, Frame data, Request request) {
    ValidateCall call = new ValidateCall(fit, data, request);
    return request.run(
        workers ->
            request
                .find(OptionTable.CV)
                .map(count -> call.crossValidated(count, workers))
                .orElseGet(() -> call.onNewRows(workers)));
  }

  /**
   * The time that was asked for, or else the median time of the events. Late entry and matched sets
   * have none.
   */
  private OptionalDouble time() {
    Optional<double[]> given = Horizons.of(fit.schema(), request, warnings);
    given.ifPresent(times -> Horizons.requireCurves(fit.model()));
    if (!(table.response() instanceof Times y) || y.isMatched() || y.entries().length > 0) {
      Checks.require(
          given.isEmpty(), "Rows with entry times cannot be judged at a time. Leave times out.");
      return OptionalDouble.empty();
    }
    double[] ended =
        Vectors.sorted(
            Vectors.take(y.values(), Indices.where(table.rowCount(), i -> y.events()[i] > 0)));
    Checks.require(
        ended.length > 0,
        "The rows have no events, so nothing can be judged. Give rows with events.");
    double[] times = given.orElse(new double[] {ended[(ended.length - 1) / 2]});
    Checks.require(
        times.length == 1 && times[0] < Vectors.max(y.values()),
        "times must be one time, before the longest follow-up of these rows.");
    return OptionalDouble.of(times[0]);
  }

  private ValidationRecord onNewRows(Workers workers) {
    Rows rows = PredictCall.rows(fit, data, new ArrayList<>());
    TrainingOverlap.warning(fit.model(), rows.columns(), table.y()).ifPresent(warnings::add);
    List<Column> subjects = data.groupings().factors();
    int[] blocks = Indices.range(0, table.rowCount());
    if (data.groupings().design().any() || table.response().isMatched()) {
      blocks =
          Folds.Blocks.of(table.withDependence(DependenceChecks.of(data, new int[0], false)), 2)
              .ids();
    } else if (!subjects.isEmpty()
        && subjects.get(0).missingCount() == 0
        && subjects.get(0).levels().size() > 1) {
      blocks = Grouping.of(subjects.get(0)).ids();
    }
    return record(
        predicted(fit, data, warnings),
        Indices.range(0, table.rowCount()),
        new int[0],
        blocks,
        Drift.of(fit.model().training().columns(), rows.columns()),
        new ValidationRecord.Selection(List.of(), new double[0]),
        workers);
  }

  /** Folds that ignored how the fit's rows depend on each other would flatter it. */
  private void requireDependence() {
    FitRecord.Dependent fitted = fit.result().dependent();
    Dependence given = table.dependence();
    String advice = "The fit was given %s, so the folds must respect it. Give it here too.";
    Checks.require(fitted.subjectSd().isEmpty() || !given.groupings().isEmpty(), advice, "subject");
    Checks.require(fitted.serialCorrelation().isEmpty() || given.serial(), advice, "serial");
    Checks.require(fitted.spatialRange().isEmpty() || given.spatial(), advice, "coordinates");
    Checks.require(!fit.model().survey().any() || given.survey().any(), advice, "design");
  }

  private ValidationRecord crossValidated(int count, Workers workers) {
    Checks.require(
        data.columns().size() == fit.schema().names().size(),
        "Cross-validation repeats the selection, and so needs all %s columns of the fit. The data have %s.",
        fit.schema().names().size(),
        data.columns().size());
    requireDependence();
    Folds folds = Folds.of(table, fit.model().family(), count, request.seed(), workers);
    double[] frequencies = new double[data.columns().size()];
    List<double[][][]> parts = new ArrayList<>();
    for (int fold = 0; fold < count; fold++) {
      LoadedFit refit = refitted(data.rows(folds.fitted(fold)), fold);
      Arrays.stream(refit.result().basics().selectedPositions())
          .forEach(j -> frequencies[j] += 1.0 / count);
      parts.add(predicted(refit, data.rows(folds.heldOut(fold)), new ArrayList<>()));
      workers.advanced(fold + 1, count);
    }
    int[] rows =
        IntStream.range(0, count).flatMap(fold -> Arrays.stream(folds.heldOut(fold))).toArray();
    int[] order = Ranks.order(Arrays.stream(rows).asDoubleStream().toArray());
    double[][][] joined = new double[parts.get(0).length][][];
    Arrays.setAll(
        joined,
        part ->
            Matrices.of(
                parts.get(0)[part].length,
                k ->
                    Vectors.take(
                        Matrices.flatten(Matrices.of(count, fold -> parts.get(fold)[part][k])),
                        order)));
    int[] held = Indices.take(rows, order);
    if (table.response() instanceof Times y
        && y.entries().length > 0
        && !table.dependence().any()
        && Vectors.min(People.weights(table)) == 0) {
      warnings.add(
          "Some rows look like pieces of one person's follow-up, and were put in different folds. Give each row's person as subject.");
    }
    return record(
        joined,
        held,
        Indices.take(folds.ofRows(), held),
        Indices.take(Folds.Blocks.of(table, count).ids(), held),
        Drift.NONE,
        new ValidationRecord.Selection(
            data.names(), Vectors.map(frequencies, share -> Math.min(1, share))),
        workers);
  }

  /**
   * The fit with its own options on some rows. It stops when the validation is cancelled, and
   * reports no progress of its own.
   */
  private LoadedFit refitted(Frame rows, int fold) {
    Watcher silent =
        new Watcher() {
          @Override
          public boolean cancelled() {
            return request.watcher().cancelled();
          }
        };
    try {
      Store options =
          request.inner(Operation.FIT, fit.result().basics().options().toBuilder()).options();
      LoadedFit refit =
          new LoadedFit(FitCall.run(rows, new Request(Operation.FIT, options, silent)));
      Checks.require(
          refit.model().training().response().classes().equals(table.response().classes()),
          "It lacks one of the classes or causes. Merge the rare ones.");
      if (!refit.result().basics().converged()) {
        warnings.add("The fit in fold " + (fold + 1) + " did not converge.");
      }
      return refit;
    } catch (IllegalArgumentException failure) {
      throw Checks.bad("The fit in fold %s failed. %s", fold + 1, failure.getMessage());
    }
  }

  /** The link, the means and the limits of some rows, each as outputs by rows. */
  private double[][][] predicted(LoadedFit model, Frame rows, List<String> said) {
    Response y = table.response();
    boolean bounded =
        y instanceof Response.Numbers && !fit.model().family().reported().containsKey("quantile");
    Store.Builder options =
        new Store.Builder()
            .put("interval", bounded ? "prediction" : "none")
            .put("level", request.get(OptionTable.LEVEL).doubleValue());
    time.ifPresent(until -> options.put("times", until));
    PredictionRecord found =
        PredictCall.run(
            model,
            bounded && model.result().weighting().isPresent() ? rows : rows.unweighted(),
            request.inner(Operation.PREDICT, options));
    said.addAll(found.warnings());
    int n = rows.rowCount();
    Function<double[], double[][]> byOutput =
        values -> Matrices.transpose(Matrices.split(values, n), n, values.length / n);
    return new double[][][] {
      byOutput.apply(found.link()),
      byOutput.apply(
          y.isTimes()
              ? found.curves().map(PredictionRecord.Curves::incidence).orElse(new double[0])
              : found.mean()),
      found
          .intervals()
          .map(limits -> new double[][] {limits.lower(), limits.upper()})
          .orElse(new double[0][])
    };
  }

  private ValidationRecord record(
      double[][][] found,
      int[] rows,
      int[] folds,
      int[] blocks,
      Drift drift,
      ValidationRecord.Selection selection,
      Workers workers) {
    Dataset scored = table.rows(rows);
    Predicted predicted =
        new Predicted(
            fit.model().family(),
            scored.response(),
            scored.weights(),
            found[0],
            found[1],
            found[2],
            time);
    double level = request.get(OptionTable.LEVEL);
    double[][] limits = found[2].length == 0 ? Matrices.zeros(2, 0) : found[2];
    return new ValidationRecord(
        HeldOutScores.of(predicted, blocks, workers.quiet()),
        CalibrationTable.of(predicted, level),
        new ValidationRecord.Predictions(
            Indices.take(positions, rows),
            folds,
            Matrices.interleaved(found[0]),
            found[1].length == 0 ? new double[0] : Matrices.interleaved(found[1]),
            limits[0],
            limits[1]),
        drift,
        selection,
        found[0].length > 1 || found[1].length > 1 ? scored.response().classes() : List.of(),
        time.stream().boxed().findFirst(),
        fit.result().outcome().quantile(),
        level,
        request.find(OptionTable.CV).orElse(0),
        warnings);
  }
}
