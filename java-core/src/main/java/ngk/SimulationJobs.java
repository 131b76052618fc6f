package ngk;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import ngk.internal.data.Checks;
import ngk.internal.model.FinalFit;
import ngk.internal.search.Problem;
import ngk.internal.search.Selection;
import ngk.internal.search.Settings;
import ngk.internal.simulate.Comparison;
import ngk.internal.simulate.Draw;
import ngk.internal.simulate.Scenario;
import ngk.internal.simulate.Scenarios;

/** Makes the job of a simulation from its design and options. */
final class SimulationJobs {
  private static final List<String> METHODS =
      List.of(
          "refined",
          "paper-gaussian",
          "paper-linear",
          "cosso",
          "lasso",
          "refined-linear",
          "refined-additive",
          "paper-additive");
  private static final int DEFAULT_METHODS = 5;
  private static final int DEFAULT_RUNS = 100;

  private SimulationJobs() {}

  /** A built-in design at the n, p and noise of the options. */
  static Scenario scenario(String name, OptionReader reader) {
    Scenario scenario = OptionReader.pick("design", name, Scenarios.ALL, Scenario::name);
    double noise = reader.has("noise") ? reader.fields().number("noise") : scenario.noise();
    Checks.require(
        noise >= 0 && Double.isFinite(noise),
        "noise must be a standard deviation of 0 or more, not %s.",
        noise);
    return scenario.sized(
        reader.count("n", 2, scenario.n()), reader.count("p", 1, scenario.p()), noise);
  }

  static int[] seeds(OptionReader reader) {
    long seed = reader.seed();
    return IntStream.range(0, reader.count("runs", 1, DEFAULT_RUNS))
        .map(run -> Comparison.dataSeed(seed, run))
        .toArray();
  }

  static Job<Simulation> of(String name, Options options) {
    OptionReader reader = new OptionReader(options);
    Scenario scenario = scenario(name, reader);
    int[] seeds = seeds(reader);
    return of(
        name,
        run -> SimulatedData.of(scenario.draw(seeds[run])),
        seeds.length,
        new Fields.Builder().put("design", name).build(),
        reader,
        options);
  }

  static Job<Simulation> of(SimulationDesign design, Options options) {
    OptionReader reader = new OptionReader(options);
    int n = reader.count("n", 2, SimulationDesign.DEFAULT_ROWS);
    int[] seeds = seeds(reader);
    return of(
        "custom",
        run -> design.draw(n, seeds[run]),
        seeds.length,
        design.draw(n, seeds[0]).toFields(),
        reader,
        options);
  }

  static Job<Simulation> of(List<SimulatedData> sets, Options options) {
    OptionReader reader = new OptionReader(options);
    int runs = reader.count("runs", 1, sets.size());
    Checks.require(
        runs > 0 && runs <= sets.size(),
        "The design has %s data sets, which is too few for %s runs.",
        sets.size(),
        Math.max(1, runs));
    List<String> sums = sets.stream().map(set -> Document.checksum(set.toFields())).toList();
    return of(
        "custom", sets::get, runs, new Fields.Builder().put("sets", sums).build(), reader, options);
  }

  private static Job<Simulation> of(
      String name,
      IntFunction<SimulatedData> sets,
      int runs,
      Fields identity,
      OptionReader reader,
      Options options) {
    List<String> labels =
        reader.has("methods")
            ? reader.fields().strings("methods").stream().distinct().toList()
            : METHODS.subList(0, DEFAULT_METHODS);
    Checks.require(!labels.isEmpty(), "methods is empty. Use some of %s.", Checks.quoted(METHODS));
    int limit = reader.count("max_selected", 1, 0);
    List<Comparison.Method> methods =
        labels.stream()
            .map(label -> method(OptionReader.pick("method", label, METHODS, m -> m), limit))
            .toList();
    Checks.require(
        identity.has("design") || !(reader.fields().has("p") || reader.fields().has("noise")),
        "p and noise apply only to a built-in design. Set them inside your own.");
    reader.allow("checkpoint");
    reader.finish();
    SimulatedData first = sets.apply(0);
    IntFunction<Supplier<Draw>> draws =
        run -> {
          SimulatedData set = sets.apply(run);
          Checks.require(
              set.data().names().equals(first.data().names()),
              "The data set of run %s has other columns than the first. Give every run the same columns.",
              run + 1);
          return set::draw;
        };
    Fields known =
        new Fields.Builder()
            .put("design", name)
            .put("methods", labels)
            .put("names", first.data().names())
            .put("relevant", first.relevant())
            .put("n", first.data().rowCount())
            .put("run_count", runs)
            .put("options", reader.recorded())
            .build();
    return new Job<>(
        new Comparison(draws, methods, runs, reader.seed()),
        identity,
        options,
        outcomes -> Simulation.of(known, outcomes));
  }

  private static Comparison.Method method(String label, int limit) {
    return (table, seed, workers) -> {
      Options options = Options.defaults().seed(seed);
      if (label.equals("cosso")) {
        return CossoFit.compare(table, options, workers);
      }
      if (label.equals("lasso")) {
        return LassoFit.compare(table, options, workers);
      }
      String[] parts = (label + "-gaussian").split("-", -1);
      Settings settings =
          FitSettings.read(new OptionReader(options.method(parts[0]).kernel(parts[1])), List.of());
      Selection selection =
          Selection.of(Problem.of(table, settings.withMaxSelected(limit), workers), workers);
      return new Comparison.Result(
          selection.columns(), FinalFit.of(selection, workers).fitted(), selection.converged());
    };
  }
}
