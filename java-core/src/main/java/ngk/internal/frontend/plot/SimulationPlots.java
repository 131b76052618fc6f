package ngk.internal.frontend.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/** How the methods of a simulation did. */
public final class SimulationPlots {
  public static final List<String> KINDS = List.of("statistics", "frequencies");

  /** What the plots need of a simulation; {@code frequencies} is methods by names. */
  public record Results(
      List<String> methods,
      List<String> names,
      List<String> relevant,
      double[] frequencies,
      Store table) {}

  private record Statistic(String field, String label, boolean isShare) {}

  private static final List<Statistic> STATISTICS =
      List.of(
          new Statistic("fp", "false positive rate", true),
          new Statistic("fn", "false negative rate", true),
          new Statistic("ms", "model size", false),
          new Statistic("rss", "mean squared residual", false),
          new Statistic("se", "mean squared error against f", false),
          new Statistic("exact", "exact recovery", true));

  private SimulationPlots() {}

  public static Figure of(Results results, String kind) {
    return kind.equals("frequencies") ? frequencies(results) : statistics(results);
  }

  private static Figure statistics(Results results) {
    List<Panel> panels =
        STATISTICS.stream()
            .filter(
                s -> Arrays.stream(results.table().numbers(s.field())).anyMatch(Double::isFinite))
            .map(statistic -> panel(results, statistic))
            .toList();
    boolean hasSds = Arrays.stream(results.table().numbers("ms_sd")).anyMatch(Double::isFinite);
    return Figure.of(3, 3.9, 1.3 + 0.3 * results.methods().size(), panels)
        .titled(hasSds ? "Mean ± standard deviation over the runs" : "One run");
  }

  private static Panel panel(Results results, Statistic statistic) {
    double[] means = results.table().numbers(statistic.field());
    double[] sds = results.table().numbers(statistic.field() + "_sd");
    double most = statistic.isShare() ? 1 : Double.POSITIVE_INFINITY;
    int[] known = Indices.where(means.length, m -> Double.isFinite(means[m] + sds[m]));
    double[] rows = Arrays.stream(known).asDoubleStream().toArray();
    double[] lower =
        Arrays.stream(known).mapToDouble(m -> Math.max(0, means[m] - sds[m])).toArray();
    double[] upper =
        Arrays.stream(known).mapToDouble(m -> Math.min(most, means[m] + sds[m])).toArray();
    return Panel.of(
        "",
        Axis.around(statistic.label(), means, upper, new double[] {0, most}),
        Axis.rows(results.methods()),
        List.of(
            Layer.segments(lower, rows, upper, rows),
            Layer.points(means, Vectors.of(means.length, m -> m))));
  }

  private static Figure frequencies(Results results) {
    List<String> names = results.names();
    int[] relevant = Indices.where(names.size(), j -> results.relevant().contains(names.get(j)));
    double[][] shares = Matrices.split(results.frequencies(), results.methods().size());
    Axis across = ScorePlots.columns(names, relevant);
    List<Panel> panels = new ArrayList<>();
    for (int m = 0; m < shares.length; m++) {
      panels.add(
          Panel.of(
              results.methods().get(m),
              across,
              Axis.share("frequency"),
              ScorePlots.spikes(shares[m], relevant)));
    }
    return Figure.of(1, ScorePlots.WIDTH, 2.1 + ScorePlots.depth(across), panels)
        .titled("The relevant columns are in colour");
  }
}
