package ngk.polyglot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import ngk.Fields;
import ngk.Resampling;
import ngk.SimulationDesign;
import ngk.bridge.Bridge;
import ngk.internal.data.table.Checks;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;

/** The functions of the guest's {@code ngk}, each an operation of the bridge. */
record GuestApi(boolean files) {
  ProxyObject functions() {
    Map<String, Object> api = new LinkedHashMap<>();
    for (String operation : List.of("fit", "cosso", "lasso")) {
      api.put(operation, function(a -> model(run(operation, withData(a, 2)))));
    }
    api.put("screen", function(a -> GuestResults.object(run("screen", withData(a, 2)))));
    api.put("resample", function(a -> resampling(run("resample", withData(a, 2)))));
    api.put(
        "incoherence",
        function(
            a ->
                GuestResults.object(
                    run(
                        "incoherence",
                        withData(a, 3)
                            .putAll(GuestValues.field("active", a.required(2, "active")))))));
    api.put(
        "draw",
        function(
            a -> GuestResults.drawn(run("draw", a.request(1).put("design", a.text(0, "design"))))));
    api.put("concordance", function(this::concordance));
    api.put("simulate", function(this::simulate));
    api.put(
        "load",
        function(a -> model(run("load", new Fields.Builder().put("file", a.text(0, "file"))))));
    api.put("info", function(a -> GuestResults.object(run("info", new Fields.Builder()))));
    return ProxyObject.fromMap(api);
  }

  /** A call's arguments. */
  private record Arguments(Value[] values) {
    boolean has(int position) {
      return position < values.length && !values[position].isNull();
    }

    Value required(int position, String name) {
      Checks.require(has(position), "The argument %s is missing.", name);
      return values[position];
    }

    String text(int position, String name) {
      Checks.require(
          required(position, name).isString(), "The argument %s must be a string.", name);
      return values[position].asString();
    }

    Fields options(int position) {
      if (!has(position)) {
        return Fields.EMPTY;
      }
      Checks.require(
          GuestValues.ofRows(values[position]).names().isEmpty(),
          "This call has no rows, so it takes no weights, offset or subject.");
      return GuestValues.options(values[position]);
    }

    /** A request on rows, which the options may give weights, an offset and subjects. */
    Fields.Builder request(int optionsPosition, Fields data) {
      Fields.Builder request = new Fields.Builder().put("data", data);
      return has(optionsPosition)
          ? request
              .put("data", GuestValues.ofRows(values[optionsPosition]))
              .put("options", GuestValues.options(values[optionsPosition]))
          : request;
    }

    Fields.Builder request(int optionsPosition) {
      return new Fields.Builder().put("options", options(optionsPosition));
    }
  }

  private static ProxyExecutable function(Function<Arguments, Object> body) {
    return values -> body.apply(new Arguments(values));
  }

  private static Fields.Builder withData(Arguments a, int optionsPosition) {
    return a.request(optionsPosition, GuestValues.data(a.required(0, "X"), a.required(1, "y")));
  }

  private Fields run(String operation, Fields.Builder builder) {
    Fields request = builder.build();
    Checks.require(
        files || !(request.has("file") || request.has("options.checkpoint")),
        "This context may not use files. The host allows it with NgkPolyglot.installWithFileAccess.");
    try {
      return Bridge.run(operation, request, (done, total) -> {});
    } catch (OutOfMemoryError full) {
      throw new IllegalStateException(Bridge.error(full).string("error.message"), full);
    }
  }

  private ProxyObject model(Fields fit) {
    Map<String, Object> members = GuestResults.model(fit);
    members.put("predict", function(a -> predict(fit, a)));
    members.put(
        "predictSurvival",
        function(
            a -> {
              Fields times = GuestValues.field("times", a.required(1, "times"));
              Fields result =
                  run(
                      "predict",
                      a.request(2, GuestValues.columns(a.required(0, "X")))
                          .put("options", times)
                          .put("fit", fit));
              return GuestResults.rows(result.numbers("survival"), times.numbers("times").length);
            }));
    members.put(
        "effect",
        function(
            a -> {
              Fields variables = GuestValues.field("variables", a.required(0, "variables"));
              return GuestResults.effect(
                  run("effect", a.request(1).put("fit", fit).putAll(variables)));
            }));
    members.put(
        "contrast",
        function(
            a -> {
              Fields variables =
                  a.has(0)
                      ? GuestValues.field("variables", a.required(0, "variables"))
                      : Fields.EMPTY;
              return GuestResults.object(
                  run("contrast", a.request(1).put("fit", fit).putAll(variables)));
            }));
    members.put(
        "modifiers",
        function(
            a ->
                GuestResults.object(
                    run(
                        "modifiers",
                        a.request(1).put("fit", fit).put("variables", a.text(0, "variable"))))));
    members.put(
        "rowEffects",
        function(
            a -> {
              Fields.Builder request =
                  a.has(1) ? a.request(2, GuestValues.columns(a.required(1, "X"))) : a.request(2);
              return GuestResults.object(
                  run(
                      "row_effects",
                      request.put("fit", fit).put("variables", a.text(0, "variable"))));
            }));
    members.put(
        "validate",
        function(a -> GuestResults.object(run("validate", withData(a, 2).put("fit", fit)))));
    members.put("explain", function(a -> GuestResults.explanation(onRows("explain", fit, a))));
    members.put("draws", function(a -> GuestResults.draws(onRows("draws", fit, a))));
    members.put(
        "sensitivity",
        function(a -> GuestResults.object(run("sensitivity", a.request(0).put("fit", fit)))));
    members.put(
        "interactions",
        function(a -> GuestResults.object(run("interactions", a.request(0).put("fit", fit)))));
    members.put(
        "save",
        function(
            a ->
                GuestResults.object(
                    run(
                        "save",
                        new Fields.Builder().put("fit", fit).put("file", a.text(0, "file"))))));
    return ProxyObject.fromMap(members);
  }

  private Fields onRows(String operation, Fields fit, Arguments a) {
    return run(operation, a.request(1, GuestValues.columns(a.required(0, "X"))).put("fit", fit));
  }

  /** Predicts the means alone, unless the options ask for more. */
  private Object predict(Fields fit, Arguments a) {
    Fields request = a.request(1, GuestValues.columns(a.required(0, "X"))).put("fit", fit).build();
    Fields result = run("predict", request.toBuilder());
    int width = (int) result.number("width");
    return request.has("options.interval") || request.has("options.times")
        ? GuestResults.prediction(result, request.numbers("options.times").length)
        : GuestResults.numbers(result.numbers("mean"), width);
  }

  private Object concordance(Arguments a) {
    Fields.Builder request = new Fields.Builder();
    List<String> names = List.of("time", "event", "risk", "weights");
    for (int i = 0; i < (a.has(3) ? 4 : 3); i++) {
      request.put(names.get(i), GuestValues.numbers(a.required(i, names.get(i)), names.get(i)));
    }
    return run("concordance", request).number("concordance");
  }

  private static ProxyObject resampling(Fields result) {
    Map<String, Object> members = GuestResults.members(result);
    members.put(
        "selected",
        function(
            a -> {
              double threshold =
                  a.has(0)
                      ? GuestValues.field("threshold", a.required(0, "threshold"))
                          .number("threshold")
                      : result.number("threshold");
              return GuestResults.array(Resampling.from(result).selected(threshold));
            }));
    return ProxyObject.fromMap(members);
  }

  /** A guest function draws its data sets here, because only this thread may enter the context. */
  private Object simulate(Arguments a) {
    Value design = a.required(0, "design");
    if (design.isString()) {
      return GuestResults.object(run("simulate", a.request(1).put("design", design.asString())));
    }
    Fields options = a.options(1);
    List<Value> sets = new ArrayList<>();
    if (design.canExecute()) {
      double n = options.has("n") ? options.number("n") : SimulationDesign.DEFAULT_ROWS;
      Arrays.stream(run("seeds", a.request(1)).integers("seeds"))
          .forEach(seed -> sets.add(design.execute(n, seed)));
      options = options.without("n");
    } else {
      sets.addAll(GuestValues.elements(design, "design"));
    }
    Fields.Builder request =
        new Fields.Builder().put("options", options).put("set_count", sets.size());
    for (int i = 0; i < sets.size(); i++) {
      request.put("sets." + i, GuestValues.simulated(sets.get(i)));
    }
    return GuestResults.object(run("simulate", request));
  }
}
