package ngk.internal.fit.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.summary.MeanDifference.Averaged;
import ngk.internal.fit.summary.MeanDifference.Move;

/**
 * Computes contrasts: mean differences within each subgroup, and between each subgroup and the
 * first.
 */
public final class ContrastTable {
  /** The scale on which a contrast is stated. */
  public enum Measure {
    /** A difference of the linear predictor. */
    LINK,
    /** A difference of means or of probabilities. */
    RESPONSE,
    /** The exponential of a difference of the linear predictor, such as an odds ratio. */
    RATIO
  }

  /**
   * One row of the table.
   *
   * @param subgroup empty if the rows are not split
   * @param outcome the class or cause; empty if there is only one
   */
  public record Line(Move move, String subgroup, String outcome, Interval interval) {}

  private final JointPosterior posterior;
  private final Optional<Subgroups> subgroups;
  private final Measure measure;
  private final double level;

  /** The rows of each subgroup, or all rows. */
  private final List<Averaged> averaged;

  public ContrastTable(
      JointPosterior posterior, Optional<Subgroups> subgroups, Measure measure, double level) {
    this.posterior = posterior;
    this.subgroups = subgroups;
    this.measure = measure;
    this.level = level;
    Model model = posterior.model();
    this.averaged =
        subgroups
            .map(
                groups ->
                    IntStream.range(0, groups.labels().size())
                        .mapToObj(group -> Averaged.of(groups.population(model, group)))
                        .toList())
            .orElseGet(() -> List.of(Averaged.of(Population.of(model))));
  }

  /** The lines for some moves, all of which move the same variables. */
  public List<Line> lines(List<Variable> variables, List<Move> moves) {
    JointPosterior unshrunk = UnshrunkTerms.added(posterior, variables, subgroups);
    List<String> labels = subgroups.map(Subgroups::labels).orElse(List.of(""));
    List<Line> lines = new ArrayList<>();
    for (Move move : moves) {
      List<MeanDifference> within =
          averaged.stream()
              .map(rows -> new MeanDifference(unshrunk, move, rows, measure == Measure.RESPONSE))
              .toList();
      Scale outputs = within.get(0).scale();
      for (int g = 0; g < within.size(); g++) {
        lines.addAll(lines(move, labels.get(g), outputs, within.get(g)::estimate));
      }
      for (int g = 1; g < within.size(); g++) {
        MeanDifference other = within.get(g);
        String label =
            "("
                + labels.get(g)
                + (measure == Measure.RATIO ? ") / (" : ") - (")
                + labels.get(0)
                + ")";
        lines.addAll(lines(move, label, outputs, output -> other.minus(within.get(0), output)));
      }
    }
    return lines;
  }

  private List<Line> lines(
      Move move, String subgroup, Scale outputs, IntFunction<MeanDifference.Estimate> estimates) {
    double critical =
        posterior
            .model()
            .criticalValue(
                level, move.variables().stream().map(moved -> moved.columns()[0]).toList());
    List<Line> lines = new ArrayList<>();
    for (int output = 0; output < outputs.width(); output++) {
      MeanDifference.Estimate found = estimates.apply(output);
      Checks.require(
          Double.isFinite(found.value() + found.error()),
          "The contrast of '%s' overflows. Check at and reference for extreme values.",
          move.variables().stream().map(Variable::name).collect(Collectors.joining(" + ")));
      Interval interval = Interval.of(found.value(), found.error(), critical);
      String outcome = outputs.labels().isEmpty() ? "" : outputs.labels().get(output);
      lines.add(
          new Line(
              move,
              subgroup,
              outcome,
              measure == Measure.RATIO ? interval.exponentiated() : interval));
    }
    return lines;
  }
}
