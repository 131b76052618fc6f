package ngk.internal.frontend.calls;

import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.arguments.DataWarnings;
import ngk.internal.frontend.arguments.FitSettings;
import ngk.internal.frontend.input.DataChecks;
import ngk.internal.frontend.input.Frame;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.ScreenRecord;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.selection.screen.Screen;

/** Ranks the columns by their marginal fit. */
public final class ScreenCall {
  private ScreenCall() {}

  public static ScreenRecord run(Frame data, Request request) {
    Screen screen = request.get(OptionTable.RANKING);
    Family family =
        FitSettings.family(
            request
                .find(OptionTable.SCREEN_FAMILY)
                .orElseGet(() -> Families.natural(DataChecks.response(data))),
            request);
    Dataset table = DataChecks.table(data, family);
    int keep = request.find(OptionTable.KEEP).orElse(Screen.defaultKeep(table.rowCount()));

    double[] scores =
        request.run(
            workers ->
                screen.scores(
                    table,
                    Indices.range(0, table.columns().size()),
                    new int[0],
                    family.suited(table.response()),
                    workers));
    int[] kept = Indices.largest(scores, keep);
    return new ScreenRecord(
        screen.label(),
        data.names(),
        scores,
        kept,
        Lists.take(data.names(), kept),
        DataWarnings.ofColumns(data));
  }
}
