package ngk.internal.frontend.result;

import java.util.List;

/** Every column's marginal score, and the columns that are kept, the strongest first. */
public record ScreenRecord(
    String method,
    List<String> names,
    double[] scores,
    int[] indices,
    List<String> selected,
    List<String> warnings) {}
