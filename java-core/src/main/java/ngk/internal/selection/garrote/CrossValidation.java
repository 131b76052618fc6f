package ngk.internal.selection.garrote;

import ngk.internal.data.table.Checks;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.model.inference.Machine;
import ngk.internal.model.inference.Sample;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;

/** The mean held-out misfit. Each fold estimates α and the scales anew, at the same ρ, λ0 and λ. */
record CrossValidation(int folds, long seed) implements Criterion {
  @Override
  public String name() {
    return "cv";
  }

  @Override
  public double[] values(GarrotePath path, Workers workers) {
    int n = path.sample().y().length;
    Checks.require(
        folds <= n, "n_folds is %s, but there are only %s rows. Use fewer folds.", folds, n);
    int[] fold = RandomNumbers.folds(n, folds, seed);
    double[] total = new double[path.points().size()];
    for (double[] misfit : workers.map(folds, k -> heldOut(path, fold, k, workers.quiet()))) {
      Vectors.addScaled(total, 1.0 / n, misfit);
    }
    return total;
  }

  private static double[] heldOut(GarrotePath path, int[] fold, int held, Workers workers) {
    Sample train = path.sample().rows(Indices.where(fold.length, i -> fold[i] != held));
    Sample test = path.sample().rows(Indices.where(fold.length, i -> fold[i] == held));
    Machine initial = path.start().machine(train, path.groups().variables(), workers);
    Garrote garrote =
        new Garrote(initial, initial.response(0), path.start().lambda0(), path.groups(), workers);
    return path.plan().at(path.lambdas()).solve(garrote).stream()
        .mapToDouble(
            point -> {
              Machine machine = Machine.exact(train, point.covariance(), workers);
              double[] fixed =
                  Matrices.combine(test.design(), machine.fixedEffects()[0], test.count());
              double[] eta =
                  Vectors.plus(machine.expansion().at(test.inputs(), workers)[0], 1, fixed);
              return test.deviance(new double[][] {Vectors.plus(eta, 1, test.offset())});
            })
        .toArray();
  }
}
