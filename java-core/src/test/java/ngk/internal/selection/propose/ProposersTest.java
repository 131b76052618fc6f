package ngk.internal.selection.propose;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.family.Families;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Groups;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Terms;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.inclusion.CandidateTerm;
import ngk.internal.selection.inclusion.VariablePrior;
import ngk.internal.selection.terms.Bins;
import ngk.internal.selection.terms.Oscillation;
import org.junit.jupiter.api.Test;

class ProposersTest {
  private static final Workers WORKERS = Workers.serial();
  private static final int N = 400;
  private static final int P = 12;

  private final Random random = new Random(4);
  private final double[][] x = Matrices.of(P, j -> Vectors.of(N, i -> 2 * random.nextDouble() - 1));
  private final Inputs inputs = Inputs.of(Terms.GAUSSIAN, Column.numbered(x), N);
  private final MarginalScan scan = new MarginalScan(inputs, WORKERS);

  private double[] noisy(IntToDoubleFunction f) {
    return Vectors.centred(Vectors.of(N, i -> f.applyAsDouble(i) + 0.3 * random.nextGaussian()));
  }

  private ResidualScan scan(double[] y, Groups groups) {
    Residuals residuals =
        new Residuals(y, Vectors.filled(N, 1), Vectors.sumOfSquares(y) / N, Vectors.filled(N, 1));
    return ResidualScan.of(
        scan,
        inputs,
        groups,
        VariablePrior.of(groups, P, P, new int[0]),
        new int[0],
        List.of(residuals));
  }

  private CandidateTerm first(Proposer proposer, double[] y) {
    return proposer.propose(scan(y, Groups.single(P))).get(0).get(0);
  }

  @Test
  void aPureProductOfThreeComesFirst() {
    assertArrayEquals(
        new int[] {2, 5, 7},
        first(new ProductProposer(WORKERS), noisy(i -> 4 * x[2][i] * x[5][i] * x[7][i]))
            .variables());
  }

  @Test
  void noProductCrossesGroups() {
    Groups groups = new Groups(List.of(Indices.range(0, 6), Indices.range(6, P)));
    List<List<CandidateTerm>> alternativeSets =
        new ProductProposer(WORKERS)
            .propose(scan(noisy(i -> x[0][i] * (x[1][i] + x[9][i])), groups));
    assertArrayEquals(new int[] {0, 1}, alternativeSets.get(0).get(0).variables());
    assertTrue(
        alternativeSets.stream()
            .allMatch(alternatives -> groups.together(alternatives.get(0).variables())));
  }

  @Test
  void aRuleIsFoundWithItsCuts() {
    double[] truth = Vectors.of(N, i -> x[3][i] > 0.3 && x[8][i] <= -0.1 ? 1 : 0);
    CandidateTerm rule =
        first(new RuleProposer(new Bins(inputs), 3, WORKERS), noisy(i -> 2 * truth[i]));
    assertArrayEquals(new int[] {3, 8}, rule.variables());
    assertTrue(Vectors.sumOfSquares(Vectors.plus(truth, -1, rule.features(inputs)[0])) < 0.03 * N);
  }

  @Test
  void rapidWavesGetEnoughCosines() {
    Oscillation ripple =
        (Oscillation) first(new DetailProposer(), noisy(i -> Math.sin(15 * x[4][i])));
    assertEquals(4, ripple.variable());
    assertTrue(ripple.orders() > 30 / Math.PI);
  }

  @Test
  void theJointKernelKeepsJustTheVariablesOfASmoothFunction() {
    double[] y = noisy(i -> Math.sin(3 * x[0][i] * x[1][i]) + x[6][i] * x[6][i]);
    Sample sample =
        Sample.of(Families.GAUSSIAN, Terms.GAUSSIAN, Dataset.of(Column.numbered(x), y), P);
    List<CandidateTerm> alternatives =
        new KernelProposer(List.of(sample), WORKERS).propose(scan(y, Groups.single(P))).get(0);
    assertTrue(
        alternatives.stream()
            .anyMatch(candidate -> Arrays.equals(new int[] {0, 1, 6}, candidate.variables())));
  }
}
