package ngk.internal.garrote;

import ngk.internal.data.Checks;
import ngk.internal.data.Draws;
import ngk.internal.inference.Machine;
import ngk.internal.inference.Sample;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Matrices;
import ngk.internal.linalg.Vectors;
import ngk.internal.parallel.Workers;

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
    int[] fold = Draws.folds(n, folds, seed);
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
              double[] link =
                  Vectors.plus(machine.expansion().at(test.inputs(), workers)[0], 1, fixed);
              return test.deviance(new double[][] {Vectors.plus(link, 1, test.offset())});
            })
        .toArray();
  }
}
