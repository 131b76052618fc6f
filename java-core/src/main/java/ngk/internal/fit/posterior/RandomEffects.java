package ngk.internal.fit.posterior;

import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.model.dependence.GroupCovariance;
import ngk.internal.model.inference.Machine;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/**
 * The estimated random effects of one grouping, for standardised slopes.
 *
 * @param effects for each predictor, effects by levels
 * @param conditional what {@link GroupCovariance#conditional} gives; none if the model's training
 *     rows hold every level, so that the joint posterior covers the effects
 */
public record RandomEffects(List<double[][]> effects, double[][] conditional) {
  /**
   * The random effects of each grouping. {@code kept} is the dependence of the rows that the model
   * keeps.
   */
  public static List<RandomEffects> of(Machine machine, Dependence kept, Workers workers) {
    List<GroupCovariance> groups = machine.rowCovariance().groups();
    boolean joint =
        IntStream.range(0, groups.size())
            .allMatch(
                g ->
                    kept.groupings().get(g).levelsPresent()
                        == groups.get(g).grouping().levelsPresent());
    double[] roots = machine.rootPrecisions(0);
    return groups.stream()
        .map(
            group ->
                new RandomEffects(
                    IntStream.range(0, machine.eta().length)
                        .mapToObj(k -> group.effects(machine.alpha(k)))
                        .toList(),
                    joint
                        ? new double[0][]
                        : group.conditional(Vectors.times(roots, roots), workers)))
        .toList();
  }

  /** The conditional variance of the effects in some rows; 0 for a level that is not known. */
  double[] variances(Grouping rows) {
    double[][] design = rows.design();
    double[] total = new double[rows.ids().length];
    for (int ab = 0; ab < conditional.length; ab++) {
      Vectors.addScaled(
          total,
          1,
          Vectors.times(
              rows.spread(conditional[ab]),
              Vectors.times(design[ab / design.length], design[ab % design.length])));
    }
    return total;
  }
}
