package ngk.internal.calls;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import ngk.internal.data.Column;
import ngk.internal.input.Frame;
import ngk.internal.input.Schema;
import ngk.internal.io.Store;
import ngk.internal.linalg.Indices;
import ngk.internal.model.FinalFit;
import ngk.internal.model.JointPosterior;
import ngk.internal.model.Model;
import ngk.internal.model.Predictor;
import ngk.internal.options.Operation;
import ngk.internal.options.Request;
import ngk.internal.parallel.Workers;
import ngk.internal.result.ContrastRecord;
import ngk.internal.search.DefaultSelection;
import ngk.internal.search.Shapes;
import ngk.internal.summary.Scale;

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
          if (!names.isEmpty() && Scale.link(model).width() == 1) {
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
