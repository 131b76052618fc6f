package ngk.bridge;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import ngk.Data;
import ngk.Fields;
import ngk.Fit;
import ngk.FittedModel;
import ngk.Incoherence;
import ngk.Info;
import ngk.Interaction;
import ngk.Job;
import ngk.Ngk;
import ngk.Options;
import ngk.Progress;
import ngk.Resampling;
import ngk.RowEffects;
import ngk.Screening;
import ngk.SimulatedData;
import ngk.Simulation;
import ngk.Validation;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Heap;
import ngk.internal.fit.estimand.Formula;
import ngk.internal.frontend.io.Ledger;

/**
 * The façade as operations on named arrays. It is the one contract for R, Python and GraalVM, and
 * the manual's page on the bridge lists its fields.
 */
public final class Bridge {
  private Bridge() {}

  /** Runs an operation. It throws what the façade throws. */
  public static Fields run(String operation, Fields request, Progress progress) {
    return run(operation, request, progress, Optional.empty());
  }

  /** A model that is given stands for the request's {@code fit.} fields. */
  static Fields run(
      String operation, Fields request, Progress progress, Optional<FittedModel> given) {
    try {
      return dispatch(operation, request, progress, given);
    } catch (Formula.Unevaluated missing) {
      List<Formula.Setting> settings = missing.settings();
      return new Fields.Builder()
          .put(
              "unevaluated.sizes",
              settings.stream().mapToInt(setting -> setting.values().length).toArray())
          .put(
              "unevaluated.variables",
              settings.stream().flatMap(setting -> setting.variables().stream()).toList())
          .put(
              "unevaluated.values",
              settings.stream()
                  .flatMapToDouble(setting -> Arrays.stream(setting.values()))
                  .toArray())
          .build();
    }
  }

  private static Fields dispatch(
      String operation, Fields request, Progress progress, Optional<FittedModel> given) {
    Supplier<FittedModel> model =
        () -> given.orElseGet(() -> FittedModel.from(request.nested("fit").without("text")));
    Options options = Options.from(request.nested("options")).progress(progress);
    return switch (operation) {
      case "info" -> info(Ngk.info());
      case "fit" -> described(Ngk.fit(data(request), options));
      case "cosso" -> described(Ngk.cosso(data(request), options));
      case "lasso" -> described(Ngk.lasso(data(request), options));
      case "load" -> described(Ngk.load(Path.of(request.string("file"))));
      case "upgrade" -> described(model.get());
      case "save" -> save(model.get(), request);
      case "predict" -> model.get().predict(data(request), options).toFields();
      case "effect" ->
          kernelFit(model.get()).effect(request.strings("variables"), options).toFields();
      case "interactions" -> interactions(kernelFit(model.get()).interactions(options));
      case "contrast" ->
          kernelFit(model.get()).contrast(request.strings("variables"), options).toFields();
      case "row_effects" -> rowEffects(kernelFit(model.get()), request, options).toFields();
      case "modifiers" -> kernelFit(model.get()).modifiers(variable(request), options).toFields();
      case "explain" -> kernelFit(model.get()).explain(data(request), options).toFields();
      case "sensitivity" -> kernelFit(model.get()).sensitivityFields(options);
      case "draws" -> kernelFit(model.get()).draws(data(request), options).toFields();
      case "validate" -> validation(kernelFit(model.get()).validate(data(request), options));
      case "limits" -> limits(kernelFit(model.get()).coefficientLimits(options));
      case "freedom" -> new Fields.Builder().put("residual_df", model.get().residualDf()).build();
      case "pearson" ->
          new Fields.Builder().put("residuals", kernelFit(model.get()).pearsonResiduals()).build();
      case "plot" -> plot(request, model, options);
      case "concordance" -> concordance(request);
      case "screen" -> screen(Ngk.screen(data(request), options));
      case "draw" -> Ngk.draw(request.string("design"), options).toFields();
      case "checkpoint_seed" -> checkpointSeed(request);
      case "seeds" -> new Fields.Builder().put("seeds", Ngk.runSeeds(options)).build();
      case "resample" ->
          staged(Ngk.resampleJob(data(request), options), request, Resampling::toFields);
      case "simulate" -> staged(simulation(request, options), request, Simulation::toFields);
      case "incoherence" ->
          incoherence(Ngk.incoherence(data(request), request.strings("active"), options));
      default -> throw Checks.bad("Unknown operation '%s'.", operation);
    };
  }

  private static Data data(Fields request) {
    return Data.from(request.nested("data"));
  }

  private static String variable(Fields request) {
    List<String> names = request.strings("variables");
    Checks.require(
        names.size() == 1, "variable must name one column, and it names %s.", names.size());
    return names.get(0);
  }

  private static RowEffects rowEffects(Fit fit, Fields request, Options options) {
    return request.has("data.rows")
        ? fit.rowEffects(variable(request), data(request), options)
        : fit.rowEffects(variable(request), options);
  }

  private static Fields plot(Fields request, Supplier<FittedModel> model, Options options) {
    String kind = request.strings("kind").isEmpty() ? "" : request.string("kind");
    if (request.has("data.rows")) {
      return kernelFit(model.get()).plot(kind, data(request), options);
    }
    return request.has("of")
        ? Ngk.plot(request.string("of"), kind, request.nested("result"))
        : model.get().plot(kind, request.strings("variables"), options);
  }

  private static Fields concordance(Fields request) {
    double[] times = request.numbers("time");
    Data rows = Data.from(request.toBuilder().put("y", times).put("rows", times.length).build());
    double share = Ngk.concordance(rows, request.numbers("risk"));
    return new Fields.Builder().put("concordance", share).build();
  }

  private static Fields checkpointSeed(Fields request) {
    Optional<String> seed = Ledger.savedSeed(Path.of(request.string("options.checkpoint")));
    return new Fields.Builder().put("seed", seed.stream().toList()).build();
  }

  private static Fit kernelFit(FittedModel model) {
    if (model instanceof Fit fit) {
      return fit;
    }
    throw Checks.bad(
        "Only an NGK fit has intervals, effects and interactions; COSSO and the lasso do not.");
  }

  private static Fields printed(Fields fields, Object result) {
    return fields.toBuilder().put("text.summary", result.toString()).build();
  }

  private static Fields described(FittedModel model) {
    return printed(model.toFields(), model).toBuilder()
        .put("text.brief", model.brief())
        .put("text.html", model.html())
        .build();
  }

  private static Fields validation(Validation result) {
    return printed(result.toFields(), result);
  }

  private static Fields screen(Screening result) {
    return printed(result.toFields(), result);
  }

  private static Fields incoherence(Incoherence result) {
    return printed(result.toFields(), result).toBuilder()
        .put("ngk_fit", described(result.ngkFit()))
        .put("lasso_fit", described(result.lassoFit()))
        .build();
  }

  private static Fields info(Info info) {
    Fields.Builder fields =
        new Fields.Builder()
            .put("version", info.version())
            .put("java_version", info.javaVersion())
            .put("heap_bytes", (double) info.heapBytes())
            .put("threads", info.threads())
            .put("vector", info.vector())
            .put("designs", Ngk.designs());
    return printed(fields.build(), info);
  }

  private static Fields save(FittedModel model, Fields request) {
    model.save(Path.of(request.string("file")));
    return Fields.EMPTY;
  }

  private static Fields limits(Map<String, List<Double>> terms) {
    return new Fields.Builder()
        .put("lower", terms.values().stream().mapToDouble(ends -> ends.get(0)).toArray())
        .put("upper", terms.values().stream().mapToDouble(ends -> ends.get(1)).toArray())
        .build();
  }

  private static Fields interactions(List<Interaction> pairs) {
    double[] probabilities = pairs.stream().mapToDouble(Interaction::probability).toArray();
    Fields.Builder fields = new Fields.Builder();
    if (Arrays.stream(probabilities).noneMatch(Double::isNaN)) {
      fields.put("probability", probabilities);
    }
    return fields
        .put("first", pairs.stream().map(Interaction::first).toList())
        .put("second", pairs.stream().map(Interaction::second).toList())
        .put("strength", pairs.stream().mapToDouble(Interaction::strength).toArray())
        .put("lower", pairs.stream().mapToDouble(Interaction::lower).toArray())
        .put("upper", pairs.stream().mapToDouble(Interaction::upper).toArray())
        .build();
  }

  private static Job<Simulation> simulation(Fields request, Options options) {
    if (request.has("design")) {
      return Ngk.simulateJob(request.string("design"), options);
    }
    List<SimulatedData> sets =
        IntStream.range(0, (int) request.number("set_count"))
            .mapToObj(i -> SimulatedData.from(request.nested("sets." + i)))
            .toList();
    return Ngk.simulateJob(sets, options);
  }

  /** One stage of a job: say what is pending, run a shard, or finish. */
  private static <R> Fields staged(Job<R> job, Fields request, Function<R, Fields> fields) {
    if (request.has("only")) {
      return new Fields.Builder().put("shard", job.runShard(request.integers("only"))).build();
    }
    job.merge(request.strings("shards").toArray(new String[0]));
    if (request.flag("plan")) {
      return new Fields.Builder().put("pending", job.pending()).put("total", job.size()).build();
    }
    R result = job.finish();
    return printed(fields.apply(result), result);
  }

  /** What went wrong, as {@code error.kind} and a one-paragraph {@code error.message}. */
  public static Fields error(Throwable failure) {
    String kind = "internal";
    String message = Objects.requireNonNullElse(failure.getMessage(), "no detail");
    if (failure instanceof OutOfMemoryError) {
      kind = "memory";
      long limit = Runtime.getRuntime().maxMemory() >> 20;
      message =
          "Java ran out of memory: its heap is limited to "
              + limit
              + " MB. Use fewer rows, columns or threads, or "
              + Heap.remedy(Math.max(1, limit / 512))
              + ".";
    } else if (failure instanceof Heap.TooSmall) {
      kind = "memory";
    } else if (failure instanceof CancellationException) {
      kind = "cancelled";
    } else if (failure instanceof UncheckedIOException) {
      kind = "file";
    } else if (failure instanceof IllegalArgumentException
        || failure instanceof ArithmeticException) {
      kind = "input";
    } else {
      message =
          "ngk failed unexpectedly ("
              + failure.getClass().getSimpleName()
              + ": "
              + message
              + "). If a fitted object was edited, fit it again; otherwise please report this.";
    }
    return new Fields.Builder().put("error.kind", kind).put("error.message", message).build();
  }
}
