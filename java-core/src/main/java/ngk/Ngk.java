package ngk;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import ngk.internal.frontend.calls.ConcordanceCall;
import ngk.internal.frontend.calls.CossoCall;
import ngk.internal.frontend.calls.FitCall;
import ngk.internal.frontend.calls.IncoherenceCall;
import ngk.internal.frontend.calls.LassoCall;
import ngk.internal.frontend.calls.Plan;
import ngk.internal.frontend.calls.PlotCall;
import ngk.internal.frontend.calls.ResampleCall;
import ngk.internal.frontend.calls.ScreenCall;
import ngk.internal.frontend.calls.SimulateCall;
import ngk.internal.frontend.input.ResponseDetails;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.SimulationRecord;
import ngk.internal.frontend.result.TrueData;
import ngk.internal.numerics.linalg.HotKernels;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.studies.simulate.Scenario;
import ngk.internal.studies.simulate.Scenarios;

/**
 * Nonlinear variable selection by the nonnegative garrote on a kernel machine.
 *
 * <pre>{@code
 * Fit fit = Ngk.fit(Data.of(rows, y));
 * List<String> selected = fit.selected();
 * double[] predictions = fit.predict(newRows);
 * }</pre>
 *
 * <p>Calls share no state, so they can run concurrently. Bad input throws {@link
 * IllegalArgumentException} with the cause and the remedy, work that cannot fit in the heap throws
 * {@link IllegalStateException}, and a file that cannot be read or written throws {@link
 * java.io.UncheckedIOException}. Start Java with {@code --add-modules=jdk.incubator.vector} for
 * full speed.
 */
public final class Ngk {
  private static final String VERSION = "0.1.0";

  private Ngk() {}

  /** Fits with the default options: the refined method, which also chooses the kernel. */
  public static Fit fit(Data data) {
    return fit(data, Options.defaults());
  }

  /** Selects variables, and fits a kernel machine to them. */
  public static Fit fit(Data data, Options options) {
    return new Fit(FitCall.run(data.frame, options.request(Operation.FIT)));
  }

  /** Fits COSSO, the component selection and smoothing operator of Lin and Zhang (2006). */
  public static CossoFit cosso(Data data, Options options) {
    return new CossoFit(CossoCall.run(data.frame, options.request(Operation.COSSO)));
  }

  /** Fits the lasso path, and chooses a point on it. */
  public static LassoFit lasso(Data data, Options options) {
    return new LassoFit(LassoCall.run(data.frame, options.request(Operation.LASSO)));
  }

  /** Reads a model of any kind that {@link FittedModel#save}, R or Python wrote. */
  public static FittedModel load(Path file) {
    return FittedModel.from(new Fields(Document.MODEL.at(file).read()));
  }

  /** Ranks the columns by their marginal fit. The options take {@code keep} and {@code method}. */
  public static Screening screen(Data data, Options options) {
    return new Screening(ScreenCall.run(data.frame, options.request(Operation.SCREEN)));
  }

  /** Repeats the selection on perturbed data. The options of a fit apply as well. */
  public static Resampling resample(Data data, Options options) {
    return resampleJob(data, options).finish();
  }

  /** Returns {@link #resample} as a job that can run in shards. */
  public static Job<Resampling> resampleJob(Data data, Options options) {
    Request request = options.request(Operation.RESAMPLE);
    return new Job<>(ResampleCall.plan(data.frame, request).then(Resampling::new), request);
  }

  /**
   * Returns Harrell's C: among the pairs whose order in time is known, the share in which the
   * earlier event has the higher risk. Tied risks count a half.
   *
   * @param weights one for each row, or none for equal weights
   */
  public static double concordance(
      double[] times, boolean[] events, double[] risks, double... weights) {
    return ConcordanceCall.run(
        times,
        ResponseDetails.NONE.withEvents(
            Vectors.of(events.length, i -> events[i] ? 1 : 0), List.of()),
        risks,
        weights);
  }

  /**
   * Returns Harrell's C for the times of some data, with their weights, entries and strata. Pairs
   * lie in one stratum, and the pairs of competing causes are pooled.
   *
   * @param risks for each row, one for each cause
   */
  public static double concordance(Data data, double[] risks) {
    double[] weights = data.frame.weights();
    return ConcordanceCall.run(
        data.y(), data.frame.details(), risks, weights == null ? new double[0] : weights);
  }

  /** Returns the names of the built-in designs. */
  public static List<String> designs() {
    return Scenarios.ALL.stream().map(Scenario::name).toList();
  }

  /** Draws one data set. The options take {@code n}, {@code p}, {@code noise} and {@code seed}. */
  public static SimulatedData draw(String design, Options options) {
    return new SimulatedData(SimulateCall.draw(design, options.request(Operation.DRAW)));
  }

  /** Returns the seed with which each run of a simulation with these options draws its data. */
  public static int[] runSeeds(Options options) {
    return SimulateCall.seeds(options.request(Operation.SIMULATE));
  }

  /** Compares methods on a built-in design. */
  public static Simulation simulate(String design, Options options) {
    return simulateJob(design, options).finish();
  }

  /** Compares methods on a design of one's own. */
  public static Simulation simulate(SimulationDesign design, Options options) {
    return simulateJob(design, options).finish();
  }

  /** Compares methods on given data sets, one for each run. */
  public static Simulation simulate(List<SimulatedData> sets, Options options) {
    return simulateJob(sets, options).finish();
  }

  /** Returns {@link #simulate(String, Options)} as a job that can run in shards. */
  public static Job<Simulation> simulateJob(String design, Options options) {
    return simulation(options, request -> SimulateCall.plan(design, request));
  }

  /** Returns {@link #simulate(SimulationDesign, Options)} as a job that can run in shards. */
  public static Job<Simulation> simulateJob(SimulationDesign design, Options options) {
    return simulation(
        options,
        request -> {
          int n = request.find(OptionTable.N).orElse(SimulationDesign.DEFAULT_ROWS);
          return SimulateCall.plan(seed -> design.draw(n, seed).set, request);
        });
  }

  /** Returns {@link #simulate(List, Options)} as a job that can run in shards. */
  public static Job<Simulation> simulateJob(List<SimulatedData> sets, Options options) {
    List<TrueData> given = sets.stream().map(data -> data.set).toList();
    return simulation(options, request -> SimulateCall.plan(given, request));
  }

  private static Job<Simulation> simulation(
      Options options, Function<Request, Plan<SimulationRecord>> plan) {
    Request request = options.request(Operation.SIMULATE);
    return new Job<>(plan.apply(request).then(Simulation::new), request);
  }

  /**
   * Checks whether the lasso and NGK can recover a set of columns. The options take {@code kernel},
   * which is linear by default, {@code lambdas}, {@code rho} and {@code lambda0}.
   */
  public static Incoherence incoherence(Data data, List<String> active, Options options) {
    return new Incoherence(
        IncoherenceCall.run(data.frame, active, options.request(Operation.INCOHERENCE)));
  }

  /**
   * Returns all that the plot of a result shows, as {@link FittedModel#plot} does for a model.
   *
   * @param operation {@code resample}, {@code screen}, {@code simulate} or {@code incoherence}
   * @param kind for a simulation, {@code statistics} or {@code frequencies}; empty for the default
   * @param result what the result's {@code toFields} gives
   */
  public static Fields plot(String operation, String kind, Fields result) {
    return new Fields(PlotCall.result(operation, kind, result.store).toStore());
  }

  /** Returns the versions, heap, threads and whether the vector path is on. */
  public static Info info() {
    return new Info(
        VERSION,
        System.getProperty("java.version"),
        Runtime.getRuntime().maxMemory(),
        Workers.defaultThreads(),
        HotKernels.CHOSEN.vectorised());
  }
}
