package ngk.internal.frontend.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import ngk.internal.data.table.Column;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.fit.summary.Scale;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.ContrastRecord;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.search.DefaultSelection;
import ngk.internal.selection.search.Shapes;

/**
 * What the default method's summary leads with. It is found during the fit, so that a summary needs
 * no more computing, and only for the most important variables, so that it adds little time.
 *
 * @param effects absent if the family reports several contrasts of its predictors
 */
record Headlines(Optional<ContrastRecord> effects, Shapes shapes) {

  private static final int MOST_VARIABLES = 20;
  private static final int MOST_LEVELS = 8;

  static Headlines of(
      DefaultSelection selection,
      FinalFit finalFit,
      double[] importance,
      Frame data,
      Request request,
      Workers workers) {
    Model model = finalFit.model();
    int[] leading = Indices.union(Indices.largest(importance, MOST_VARIABLES));
    if (leading.length == 0) {
      return new Headlines(Optional.empty(), new Shapes(new double[0], new double[0]));
    }
    List<String> names =
        Arrays.stream(leading)
            .mapToObj(model.variables()::get)
            .filter(column -> column.levels().size() <= MOST_LEVELS)
            .map(Column::name)
            .toList();
    AtomicReference<Shapes> shapes = new AtomicReference<>();
    AtomicReference<ContrastRecord> effects = new AtomicReference<>();
    workers.together(
        () -> shapes.set(selection.shapes().run(selection.variables(), leading, workers)),
        () -> {
          if (!names.isEmpty() && Scale.eta(model).width() == 1) {
            effects.set(effects(finalFit, names, data, request, workers));
          }
        });
    return new Headlines(Optional.ofNullable(effects.get()), shapes.get());
  }

  private static ContrastRecord effects(
      FinalFit finalFit, List<String> names, Frame data, Request request, Workers workers) {
    Model model = finalFit.model();
    Predictor predictor =
        model.coverage() < 1
            ? new Predictor(model)
            : new Predictor(model, finalFit.machine().uncertainty());
    return ContrastCall.table(
        new JointPosterior(predictor, workers),
        Schema.from(Schema.describe(data)),
        names,
        request.inner(Operation.CONTRAST, new Store.Builder()));
  }
}
