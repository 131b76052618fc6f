package ngk.internal.fit.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ngk.Simulated;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Response;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Predictor;
import ngk.internal.fit.posterior.Rows;
import ngk.internal.frontend.arguments.FitSettings;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.model.family.Families;
import ngk.internal.model.family.Family;
import ngk.internal.model.family.RowFamily;
import ngk.internal.model.kernel.DistanceTerm;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.Term;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.Selection;
import org.junit.jupiter.api.Test;

/** A family or a term that the core has never seen is one class. */
class NewPiecesTest {
  private static final int ROWS = 200;
  private static final double[][] X = uniform(6, 1);
  private static final Workers WORKERS = Workers.serial();

  /** Waiting times with mean exp(η). */
  private record Exponential() implements RowFamily {
    @Override
    public String name() {
      return "exponential";
    }

    @Override
    public String describe(Response y) {
      return "Exponential times";
    }

    @Override
    public Response checked(Response y) {
      Checks.require(Vectors.min(y.values()) > 0, "The response y must be positive.");
      return y;
    }

    @Override
    public double deviance(double y, double eta) {
      return 2 * (y / mean(eta) - 1 + eta - Math.log(y));
    }

    @Override
    public double score(double y, double eta) {
      return y / mean(eta) - 1;
    }

    @Override
    public double curvature(double eta) {
      return 1;
    }

    @Override
    public double mean(double eta) {
      return Math.exp(eta);
    }

    @Override
    public double start(double y, double average) {
      return Math.log((y + average) / 2);
    }
  }

  /** K = 1 / (1 + d). */
  private record Cauchy() implements DistanceTerm {
    @Override
    public String name() {
      return "cauchy";
    }

    @Override
    public void values(double[] distances, int length, double[] out) {
      for (int l = 0; l < length; l++) {
        out[l] = 1 / (1 + distances[l]);
      }
    }

    @Override
    public void rates(double[] distances, int length, double[] out) {
      for (int l = 0; l < length; l++) {
        out[l] = Math.pow(1 + distances[l], -2);
      }
    }
  }

  /** The settings of a method's defaults, with the given family and kernel. */
  private static Settings settings(String method, Family family, Kernel kernel)
      throws ReflectiveOperationException {
    Store options = new Store.Builder().put("method", method).build();
    Settings usual = FitSettings.read(new Request(Operation.FIT, options, Watcher.NONE), List.of());
    RecordComponent[] parts = Settings.class.getRecordComponents();
    Object[] values = new Object[parts.length];
    for (int i = 0; i < parts.length; i++) {
      Class<?> type = parts[i].getType();
      values[i] =
          type == Family.class
              ? family
              : type == Kernel.class ? kernel : parts[i].getAccessor().invoke(usual);
    }
    return (Settings) Settings.class.getConstructors()[0].newInstance(values);
  }

  private static Kernel kernelOf(Term term) {
    return new Kernel(
        term.name(),
        term,
        /* curved= */ true,
        /* interacting= */ true,
        /* adaptive= */ false,
        3000);
  }

  /** Fits, checks that the first three columns are found, and that new rows are predicted well. */
  private static Model assertRecovers(Settings settings, double[] y, double mostError) {
    Dataset table = Dataset.of(Column.numbered(X), settings.family().checked(Response.of(y)));
    Selection selection = Method.select(Problem.of(table, settings, WORKERS), WORKERS);
    int[] found = selection.columns();
    // The paper's method keeps irrelevant columns as well, with any kernel.
    assertArrayEquals(new int[] {0, 1, 2}, settings.refined() ? found : Arrays.copyOf(found, 3));
    Model model = Method.fit(selection, List.of(), WORKERS).model();
    double[][] fresh = uniform(6, 7);
    Rows rows =
        new Rows(
            model.training().columns().stream()
                .map(
                    column ->
                        column.withValues(fresh[Integer.parseInt(column.name().substring(1)) - 1]))
                .toList(),
            new double[ROWS],
            Dependence.NONE);
    double[] eta = new Predictor(model).eta(rows, WORKERS)[0];
    double error = Vectors.sumOfSquares(Vectors.plus(eta, -1, truth(fresh))) / ROWS;
    assertTrue(error < mostError, "mean squared error " + error);
    return model;
  }

  private static double[][] uniform(int columns, long seed) {
    Random random = new Random(seed);
    return Matrices.of(columns, j -> random.doubles(ROWS, -1.5, 1.5).toArray());
  }

  /** The true function, whose variance is about 1. */
  private static double[] truth(double[][] x) {
    return Vectors.of(ROWS, i -> x[0][i] * x[1][i] + Math.sin(x[2][i]));
  }

  private static double[] waitingTimes() {
    Random random = new Random(3);
    return Vectors.map(truth(X), eta -> random.nextExponential() * Math.exp(eta));
  }

  @Test
  void aNewFamilySelectsAndPredicts() throws ReflectiveOperationException {
    Model model =
        assertRecovers(settings("refined", new Exponential(), Kernel.AUTO), waitingTimes(), 0.3);
    assertEquals("exponential", model.family().name());
  }

  @Test
  void aNewTermSelectsAndPredictsByBothMethods() throws ReflectiveOperationException {
    double[] y = Vectors.plus(truth(X), 0.3, Simulated.normal(1, ROWS, 5)[0]);
    for (String method : List.of("refined", "paper")) {
      Model model =
          assertRecovers(settings(method, Families.GAUSSIAN, kernelOf(new Cauchy())), y, 0.15);
      assertEquals("cauchy", model.covariance().components().get(0).term().name());
    }
  }

  @Test
  void theyWorkTogether() throws ReflectiveOperationException {
    assertRecovers(
        settings("refined", new Exponential(), kernelOf(new Cauchy())), waitingTimes(), 0.3);
  }
}
