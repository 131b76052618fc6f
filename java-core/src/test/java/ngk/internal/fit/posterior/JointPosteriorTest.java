package ngk.internal.fit.posterior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.RandomNumbers;
import ngk.internal.fit.estimation.FinalFit;
import ngk.internal.fit.method.Method;
import ngk.internal.frontend.arguments.FitSettings;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.model.inference.Estimate;
import ngk.internal.model.inference.Likelihood;
import ngk.internal.model.inference.Newton;
import ngk.internal.model.inference.Parameters;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.KernelSum;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class JointPosteriorTest {
  private static final Workers WORKERS = Workers.serial();
  private static final int N = 60;

  /**
   * One curve among 20 columns, for 10 subjects. The background is then wide enough to tabulate.
   */
  private static final FinalFit FIT = fit();

  private static FinalFit fit() {
    double[][] x = Matrices.of(20, j -> RandomNumbers.normal(N, RandomNumbers.stream(j)));
    double[] subjectEffects = RandomNumbers.normal(10, RandomNumbers.stream(98));
    double[] noise = RandomNumbers.normal(N, RandomNumbers.stream(99));
    Grouping subjects =
        Grouping.of(
            Column.labelled(
                "id", IntStream.range(0, N).mapToObj(i -> "s" + i % 10).toArray(String[]::new)));
    Dataset table =
        Dataset.of(
                Column.numbered(x),
                Vectors.of(N, i -> 3 * Math.sin(x[0][i]) + subjectEffects[i % 10] + 0.5 * noise[i]))
            .withDependence(Dependence.of(List.of(subjects), new double[0]));
    return Method.fit(
        Method.select(
            Problem.of(
                table,
                FitSettings.read(new Request(Operation.FIT, Store.EMPTY, Watcher.NONE), List.of()),
                WORKERS),
            WORKERS),
        List.of(),
        WORKERS);
  }

  /** The posterior covariance of η on the training rows, from the textbook's dense formula. */
  private static SimpleMatrix literal(boolean withSubjects) {
    Model model = FIT.model();
    Inputs inputs = FIT.machine().sample().inputs();
    SimpleMatrix all =
        new SimpleMatrix(new KernelSum(inputs, model.covariance(), WORKERS).cross(inputs));
    SimpleMatrix ofTarget =
        withSubjects
            ? all
            : new SimpleMatrix(
                new KernelSum(inputs.withDependence(Dependence.NONE), model.covariance(), WORKERS)
                    .cross(inputs.withDependence(Dependence.NONE)));
    SimpleMatrix inverse =
        all.plus(SimpleMatrix.diag(Vectors.map(FIT.machine().sample().weights(), w -> 1 / w)))
            .invert();
    SimpleMatrix ones = SimpleMatrix.ones(N, 1);
    SimpleMatrix gap = ones.minus(ofTarget.mult(inverse).mult(ones));
    return ofTarget
        .minus(ofTarget.mult(inverse).mult(ofTarget))
        .plus(gap.mult(gap.transpose()).divide(inverse.elementSum()))
        .scale(model.sigma() * model.sigma());
  }

  private final JointPosterior posterior = new NormalPosterior(new Predictor(FIT.model()), WORKERS);
  private final Rows known = Rows.of(FIT.model().training());

  @Test
  void aKnownSubjectsVarianceHoldsItsCovarianceWithTheFunction() {
    assertArrayEquals(
        literal(true).diag().getDDRM().data,
        Vectors.scaled(
            posterior.relativeVariances(known, false)[0], Math.pow(FIT.model().sigma(), 2)),
        1e-8);
  }

  @Test
  void aSumsVarianceIsTheQuadraticForm() {
    double[] weights = RandomNumbers.normal(N, RandomNumbers.stream(5));
    SimpleMatrix w = new SimpleMatrix(weights);
    assertEquals(
        w.dot(literal(false).mult(w)),
        posterior.contrastVariance(
            List.of(new JointPosterior.Sum(known, new double[][] {weights}))),
        1e-6);
  }

  @Test
  void drawsHaveThatMeanAndCovariance() {
    int count = 20_000;
    double[] mean = posterior.eta(known)[0];
    SimpleMatrix errors =
        new SimpleMatrix(
            Arrays.stream(posterior.draws(known, count, 1).get(0))
                .map(draw -> Vectors.plus(draw, -1, mean))
                .toArray(double[][]::new));
    SimpleMatrix expected = literal(true);
    assertEquals(
        0,
        errors.transpose().mult(errors).divide(count).minus(expected).elementMaxAbs(),
        0.04 * expected.elementMaxAbs());
  }

  @Test
  void aTabulatedBackgroundGivesTheDevianceAndStepsOfItsFeatures() {
    Sample plain = FIT.machine().sample();
    Covariance start = FIT.model().covariance().amplified(3);
    assertTrue(start.components().stream().anyMatch(Component::hasBackground));
    List<Estimate> found =
        Stream.of(plain, plain.withInputs(plain.inputs().tabulating()))
            .map(
                sample -> {
                  Likelihood likelihood = Likelihood.of(sample, WORKERS);
                  return Newton.to(1e-9, 2)
                      .minimise(
                          likelihood,
                          Parameters.each(start, sample, false),
                          likelihood.at(start, Estimate.NONE));
                })
            .toList();
    assertEquals(found.get(0).deviance(), found.get(1).deviance(), 1e-3);
  }
}
