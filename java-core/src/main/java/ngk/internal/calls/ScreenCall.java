package ngk.internal.calls;

import ngk.internal.data.Dataset;
import ngk.internal.family.Family;
import ngk.internal.io.DataChecks;
import ngk.internal.io.Frame;
import ngk.internal.io.Lists;
import ngk.internal.io.OptionTable;
import ngk.internal.io.Request;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.result.ScreenRecord;
import ngk.internal.screen.Screen;

/** Ranks the columns by their marginal fit. */
public final class ScreenCall {
  private ScreenCall() {}

  public static ScreenRecord run(Frame data, Request request) {
    Screen screen = request.get(OptionTable.RANKING);
    Dataset table = DataChecks.table(data, data.y().isFactor() ? Family.BINOMIAL : Family.GAUSSIAN);
    int keep = request.find(OptionTable.KEEP).orElse(Screen.defaultKeep(table.rowCount()));
    double[][] intercept = {Vectors.filled(table.rowCount(), 1)};
    double[] scores =
        request.run(workers -> screen.scores(table.columns(), table.y(), intercept, workers));
    int[] kept = Indices.largest(scores, keep);
    return new ScreenRecord(
        screen.label(),
        data.names(),
        scores,
        kept,
        Lists.take(data.names(), kept),
        FitSettings.constantColumns(table));
  }
}
