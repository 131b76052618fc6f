package ngk.internal.frontend.calls;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import ngk.internal.data.table.Checks;
import ngk.internal.fit.estimation.GivenRows;
import ngk.internal.fit.method.Method;
import ngk.internal.frontend.arguments.FitSettings;
import ngk.internal.frontend.arguments.PlainRows;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.OptionType;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.result.SimulationRecord;
import ngk.internal.frontend.result.SimulationTally;
import ngk.internal.frontend.result.TrueData;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.Selection;
import ngk.internal.studies.simulate.Comparison;
import ngk.internal.studies.simulate.Draw;
import ngk.internal.studies.simulate.Scenario;
import ngk.internal.studies.simulate.Scenarios;

/** Draws from a design, and plans a simulation from its design and options. */
public final class SimulateCall {
  private static final int DEFAULT_METHODS = 5;

  private SimulateCall() {}

  /** A built-in design at the n, p and noise of the options. */
  private static Scenario scenario(String name, Request request) {
    Scenario scenario = OptionType.pick("design", name, Scenarios.ALL, Scenario::name);
    return scenario.sized(
        request.find(OptionTable.N).orElse(scenario.n()),
        request.find(OptionTable.P).orElse(scenario.p()),
        request.find(OptionTable.NOISE).orElse(scenario.noise()));
  }

  public static TrueData draw(String name, Request request) {
    return TrueData.of(scenario(name, request).draw(request.seed()));
  }

  public static int[] seeds(Request request) {
    long seed = request.seed();
    return IntStream.range(0, request.get(OptionTable.RUNS))
        .map(run -> Comparison.dataSeed(seed, run))
        .toArray();
  }

  public static Plan<SimulationRecord> plan(String name, Request request) {
    Scenario scenario = scenario(name, request);
    Checks.require(
        scenario.isNormal(),
        "A simulation compares methods only on designs with normal noise, and '%s' has another response. Draw its data sets, and fit them with their family.",
        name);
    int[] seeds = seeds(request);
    return plan(
        name,
        run -> TrueData.of(scenario.draw(seeds[run])),
        seeds.length,
        new Store.Builder().put("design", name).build(),
        request);
  }

  /** {@code design} draws a data set from a seed. */
  public static Plan<SimulationRecord> plan(IntFunction<TrueData> design, Request request) {
    int[] seeds = seeds(request);
    return plan(
        "custom",
        run -> design.apply(seeds[run]),
        seeds.length,
        design.apply(seeds[0]).toStore(),
        request);
  }

  public static Plan<SimulationRecord> plan(List<TrueData> sets, Request request) {
    int runs = request.has(OptionTable.RUNS) ? request.get(OptionTable.RUNS) : sets.size();
    Checks.require(
        runs > 0 && runs <= sets.size(),
        "The design has %s data sets, which is too few for %s runs.",
        sets.size(),
        Math.max(1, runs));
    Checks.require(
        !request.has(OptionTable.N),
        "Unknown option 'n' for given data sets, which have their own rows. Leave it unset.");
    List<String> sums = sets.stream().map(set -> Document.checksum(set.toStore())).toList();
    return plan("custom", sets::get, runs, new Store.Builder().put("sets", sums).build(), request);
  }

  private static Plan<SimulationRecord> plan(
      String name, IntFunction<TrueData> sets, int runs, Store identity, Request request) {
    List<String> labels =
        request.find(OptionTable.METHODS).orElse(OptionTable.COMPARED.subList(0, DEFAULT_METHODS));
    List<Comparison.Method> methods = labels.stream().map(label -> method(label, request)).toList();
    Checks.require(
        identity.has("design") || !(request.has(OptionTable.P) || request.has(OptionTable.NOISE)),
        "p and noise apply only to a built-in design. Set them inside your own.");
    TrueData first = sets.apply(0);
    PlainRows.require(first.frame(), "A simulation");
    List<String> names = first.frame().names();
    IntFunction<Supplier<Draw>> draws =
        run -> {
          TrueData set = sets.apply(run);
          Checks.require(
              set.frame().names().equals(names),
              "The data set of run %s has other columns than the first. Give every run the same columns.",
              run + 1);
          return () -> {
            PlainRows.require(set.frame(), "A simulation");
            return set.draw();
          };
        };
    SimulationRecord.Setup setup =
        new SimulationRecord.Setup(
            name,
            labels,
            names,
            first.relevantNames(),
            first.frame().rowCount(),
            runs,
            request.recorded());
    return new Plan<>(
        new Comparison(draws, methods, runs, request.seed()),
        identity,
        outcomes -> SimulationTally.of(setup, outcomes));
  }

  private static Comparison.Method method(String label, Request request) {

    return (table, seed, workers) -> {
      Store.Builder options = new Store.Builder().put("seed", Long.toString(seed));
      if (label.equals("cosso")) {
        return CossoCall.compare(table, request.inner(Operation.COSSO, options), workers);
      }
      if (label.equals("lasso")) {
        return LassoCall.compare(table, request.inner(Operation.LASSO, options), workers);
      }
      String[] parts = (label + "-auto").split("-", -1);
      options.put("method", parts[0]).put("kernel", parts[1]);
      Settings settings = FitSettings.read(request.inner(Operation.FIT, options), List.of());
      Settings limited =
          request.find(OptionTable.MAX_SELECTED).map(settings::selectingAtMost).orElse(settings);
      Selection selection = Method.select(Problem.of(table, limited, workers), workers);
      return new Comparison.Result(
          selection.columns(),
          GivenRows.of(
                  table,
                  selection.problem().rows(),
                  Method.fit(selection, List.of(), workers),
                  workers)
              .eta()[0],
          selection.converged());
    };
  }
}
