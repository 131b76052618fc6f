package ngk.internal.model.dependence;

import java.util.ArrayList;
import java.util.List;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The noise of all rows as an operator W with WᵀW = V⁻¹, where V = I + S·C·S for the roots S of the
 * rows' precisions and a {@link RowCovariance} C. It is all that the sampler and the fit know of
 * random effects, time and space. The rows of one cluster must lie together.
 */
public final class Whitener {
  private final double[] rootPrecisions;
  private final List<Stage> stages = new ArrayList<>();

  public Whitener(RowCovariance covariance, double[] rootPrecisions) {
    this.rootPrecisions = rootPrecisions;
    Dependence dependence = covariance.dependence();
    if (dependence.serial()) {
      stages.add(new SerialStage(covariance, rootPrecisions));
    }
    if (dependence.spatial()) {
      stages.add(covariance.spatial().stage(rootPrecisions));
    }
    boolean nested = !dependence.crossesLevels();
    Grouping finer = null;
    for (int g : dependence.finestFirst()) {
      Grouping grouping = dependence.groupings().get(g);
      nested &= finer == null || finer.nestedIn(grouping);
      stages.add(
          new GroupStage(
              covariance.groups().get(g),
              nested ? grouping.ids() : dependence.clusters(),
              rootPrecisions,
              List.copyOf(stages)));
      finer = grouping;
    }
  }

  /** Returns the whitener of independent rows. */
  public static Whitener of(double[] rootPrecisions) {
    return new Whitener(new RowCovariance(Dependence.NONE, new double[0]), rootPrecisions);
  }

  public double[] rootPrecisions() {
    return rootPrecisions;
  }

  /** W times each vector. The vectors hold whole clusters, from row {@code from} on. */
  public double[][] whiten(double[][] vectors, int from) {
    if (stages.isEmpty()) {
      return vectors;
    }
    double[][] results = Matrices.of(vectors.length, v -> vectors[v].clone());
    stages.forEach(stage -> stage.whiten(results, from));
    return results;
  }

  /** Returns V⁻¹ times each vector. The vectors hold whole clusters, from row {@code from} on. */
  public double[][] solve(double[][] vectors, int from) {
    double[][] results = whiten(vectors, from);
    for (int s = stages.size() - 1; s >= 0; s--) {
      stages.get(s).whitenBack(results, from);
    }
    return results;
  }

  public double[] solve(double[] vector) {
    return solve(new double[][] {vector}, 0)[0];
  }

  public double logDeterminant() {
    return stages.stream().mapToDouble(Stage::logDeterminant).sum();
  }

  public double[] inverseDiagonal() {
    double[] diagonal = Vectors.filled(rootPrecisions.length, 1);
    for (int s = 0; s < stages.size(); s++) {
      stages.get(s).updateInverseDiagonal(diagonal, stages.subList(0, s));
    }
    return diagonal;
  }
}
