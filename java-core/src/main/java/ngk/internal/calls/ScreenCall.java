package ngk.internal.calls;

import ngk.internal.data.Dataset;
import ngk.internal.family.Families;
import ngk.internal.family.Family;
import ngk.internal.input.DataChecks;
import ngk.internal.input.Frame;
import ngk.internal.io.Lists;
import ngk.internal.linalg.Indices;
import ngk.internal.options.OptionTable;
import ngk.internal.options.Request;
import ngk.internal.result.ScreenRecord;
import ngk.internal.screen.Screen;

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
        Slips.ofColumns(data));
  }
}
