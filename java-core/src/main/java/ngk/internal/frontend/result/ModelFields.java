package ngk.internal.frontend.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ngk.internal.data.cleaning.Fence;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.People;
import ngk.internal.data.table.WeightType;
import ngk.internal.fit.posterior.Model;
import ngk.internal.fit.posterior.Representation;
import ngk.internal.frontend.input.ResponseDetails;
import ngk.internal.frontend.input.Schema;
import ngk.internal.frontend.io.Lists;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.OptionTable;
import ngk.internal.frontend.options.OptionType;
import ngk.internal.model.family.Family;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Component;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Kernel;
import ngk.internal.model.kernel.Proxies;
import ngk.internal.model.kernel.Term;
import ngk.internal.model.kernel.Terms;
import ngk.internal.model.noise.ErrorDistribution;
import ngk.internal.model.noise.NoiseModel;
import ngk.internal.model.noise.NoiseWeights;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.model.noise.VarianceFunction;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;

/**
 * The saved form of all that prediction needs. Its names are part of the model format. A field that
 * the first format lacks reads as what that format meant.
 */
public final class ModelFields {
  private ModelFields() {}

  /** {@code columns} gives each training column's position in the user's data. */
  public static Store write(Model model, int[] columns) {
    Dataset training = model.training();
    List<Component> components = model.covariance().components();
    NoiseModel noise = model.noise();

    int[][] proxies = Proxies.positions(training.columns());
    return new Store.Builder()
        .put("family", model.family().name())
        .put("family_parameters", model.family().parameters())
        .put("kernel", model.kernel().name())
        .put("columns", columns)
        .put("variable_count", model.variableCount())
        .put("background_weights", model.background().weights())
        .put(
            "x",
            Matrices.flatten(Matrices.of(columns.length, j -> training.columns().get(j).values())))
        .put("proxy_counts", Arrays.stream(proxies).mapToInt(ofColumn -> ofColumn.length).toArray())
        .put("proxy_columns", Arrays.stream(proxies).flatMapToInt(Arrays::stream).toArray())
        .put("y", training.y())
        .put("classes", training.response().classes())
        .put("events", training.response().events())
        .putAll(ResponseDetails.of(training.response()).toStore().without("event"))
        .put("row_weights", training.weights())
        .put("offset", model.needsOffset() ? training.offset() : new double[0])
        .putAll(DependenceFields.write(training.dependence(), model.randomEffects()))
        .putAll(model.detail().map(DetailFields::write).orElse(Store.EMPTY))
        .putAll(model.field().map(SpatialFields::write).orElse(Store.EMPTY))
        .put("limits", model.limits())
        .put("coverage", model.coverage())
        .put("row_counts", unlessAllOne(training.counts()))
        .put("represented_rows", unlessAllOne(model.representation().rows()))
        .put("people", model.representation().people())
        .put("score_sum_names", model.representation().scoreSums().keySet())
        .put(
            "score_sums",
            Matrices.flatten(model.representation().scoreSums().values().toArray(new double[0][])))
        .put("component_terms", components.stream().map(c -> c.term().name()).toList())
        .put("component_sizes", components.stream().mapToInt(c -> c.variables().length).toArray())
        .put(
            "component_variables",
            components.stream().flatMapToInt(c -> Arrays.stream(c.variables())).toArray())
        .put(
            "setting_sizes",
            components.stream().mapToInt(c -> c.term().settings().length).toArray())
        .put(
            "settings",
            components.stream().flatMapToDouble(c -> Arrays.stream(c.term().settings())).toArray())
        .put("parameters", model.covariance().parameters())
        .put("inducing_rows", model.inducingRows())
        .put("weights", Matrices.flatten(model.weights()))
        .put("fixed_effects", Matrices.flatten(model.fixedEffects()))
        .put("averaged_around", Matrices.flatten(model.averagedAround()))
        .put("sigma", model.sigma())
        .put("residual_df", model.residualDf())
        .put(
            "warp",
            noise.transform().any()
                ? new double[] {
                  noise.transform().pole(), noise.transform().low(), noise.transform().high()
                }
                : new double[0])
        .put("noise_knots", noise.variance().knots())
        .put("noise_factors", noise.variance().atKnots())
        .put("noise_quantiles", noise.errors().quantiles())
        .put("noise_lift", noise.errors().smearingCorrection())
        .put("size_columns", noise.variance().columns())
        .put("size_coefficients", noise.variance().coefficients())
        .put("size_factors", unlessAllOne(noise.weights().factors()))
        .put("smears_by_columns", noise.errors().smearsByColumns())
        .put("noiseless", noise.errors().noiseless())
        .put(
            "fences",
            model.fences().stream()
                .flatMapToDouble(fence -> DoubleStream.of(fence.low(), fence.high()))
                .toArray())
        .build();
  }

  private static double[] unlessAllOne(double[] values) {
    return Vectors.allOne(values) ? new double[0] : values;
  }

  private static double[] onesUnlessGiven(double[] values, int length) {
    return values.length == 0 ? Vectors.filled(length, 1) : values;
  }

  public static Model read(FitRecord fit, Schema schema) {
    Store fields = fit.model();
    Kernel kernel = OptionTable.KERNEL.read(fields);
    Dataset training = counted(training(fields, schema), fit);
    Family family =
        OptionTable.FAMILY
            .read(fields)
            .suited(training.response())
            .withParameters(fields.numbers("family_parameters"));
    Covariance covariance =
        Covariance.of(components(fields, kernel)).withParameters(fields.numbers("parameters"));
    int predictors = family.predictors(training.response());

    double[] background = fields.numbers("background_weights");
    double[] around = fields.numbers("averaged_around");
    double[] fences = fields.numbers("fences");
    return new Model(
        noise(fields, family, training.rowCount()),
        kernel,
        training,
        representation(fields, training),
        fields.has("variable_count")
            ? (int) fields.number("variable_count")
            : covariance.variables().length,
        new Background(training.columns().size() - background.length, background),
        covariance,
        fields.integers("inducing_rows"),
        Matrices.split(fields.numbers("weights"), predictors),
        Matrices.split(fields.numbers("fixed_effects"), predictors),
        Matrices.split(around, around.length == 0 ? 0 : predictors),
        fields.number("residual_df"),
        DependenceFields.effects(fields, training.dependence(), predictors),
        IntStream.range(0, training.columns().size())
            .mapToObj(
                j -> fences.length == 0 ? Fence.OPEN : new Fence(fences[2 * j], fences[2 * j + 1]))
            .toList(),
        DetailFields.read(fields, training, predictors),
        SpatialFields.read(fields, predictors),
        fields.numbers("limits"),
        fields.numbers("offset").length > 0,
        fit.garrote().method().equals("paper"));
  }

  /** Format 3 did not keep the rows' counts, which follow from how it read the weights. */
  private static Dataset counted(Dataset rows, FitRecord fit) {
    if (fit.model().has("row_counts")) {
      return rows.withCounts(onesUnlessGiven(fit.model().numbers("row_counts"), rows.rowCount()));
    }
    return fit.weighting()
        .map(
            read -> WeightType.valueOf(read.type().toUpperCase(Locale.ROOT)).counts(rows.weights()))
        .map(rows::withCounts)
        .orElse(rows);
  }

  private static Representation representation(Store fields, Dataset training) {
    double coverage = fields.has("coverage") ? fields.number("coverage") : 1;
    if (!fields.has("people")) {
      return Representation.even(coverage, People.weights(training));
    }
    List<String> names = fields.strings("score_sum_names");
    double[][] values = Matrices.split(fields.numbers("score_sums"), names.size());
    Map<String, double[]> sums = new LinkedHashMap<>();
    names.forEach(name -> sums.put(name, values[sums.size()]));
    return new Representation(
        coverage,
        onesUnlessGiven(fields.numbers("represented_rows"), training.rowCount()),
        fields.numbers("people"),
        sums);
  }

  private static NoiseModel noise(Store fields, Family family, int rows) {
    double[] transform = Arrays.copyOf(fields.numbers("warp"), 3);
    double[] noiseWeights = fields.numbers("size_factors");
    return NoiseModel.of(
        family,
        new ResponseTransform(transform[0], transform[1], transform[2]),
        new VarianceFunction(
            fields.numbers("noise_knots"),
            fields.numbers("noise_factors"),
            fields.integers("size_columns"),
            fields.numbers("size_coefficients"),
            1),
        noiseWeights.length == 0 ? NoiseWeights.equal(rows) : NoiseWeights.of(noiseWeights),
        new ErrorDistribution(
            fields.numbers("noise_quantiles"),
            Vectors.sum(fields.numbers("noise_lift")),
            fields.flag("noiseless"),
            fields.flag("smears_by_columns")),
        fields.number("sigma"));
  }

  private static int[][] proxies(Store fields) {
    List<Integer> all = Arrays.stream(fields.integers("proxy_columns")).boxed().toList();
    return Lists.split(all, fields.integers("proxy_counts")).stream()
        .map(ofColumn -> ofColumn.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  private static Dataset training(Store fields, Schema schema) {
    int[] positions = fields.integers("columns");
    double[][] x = Matrices.split(fields.numbers("x"), positions.length);
    double[] y = fields.numbers("y");
    double[] events = fields.numbers("events");
    ResponseDetails details =
        ResponseDetails.from(fields)
            .withEvents(events.length > 0 ? events : null, fields.strings("causes"));
    return new Dataset(
        Proxies.attached(
            IntStream.range(0, x.length).mapToObj(j -> schema.column(positions[j], x[j])).toList(),
            proxies(fields)),
        details.response(y, fields.strings("classes")),
        fields.numbers("row_weights"),
        Arrays.copyOf(fields.numbers("offset"), y.length),
        DependenceFields.dependence(fields));
  }

  private static List<Component> components(Store fields, Kernel kernel) {
    int[] sizes = fields.integers("component_sizes");
    int[] settingSizes = Arrays.copyOf(fields.integers("setting_sizes"), sizes.length);
    List<String> names = fields.strings("component_terms");
    List<Component> components = new ArrayList<>();
    int variable = 0;
    int setting = 0;
    for (int c = 0; c < sizes.length; c++) {
      Term term =
          names.isEmpty()
              ? kernel.term()
              : OptionType.pick("The model's term", names.get(c), Terms.ALL, Term::name);
      components.add(
          new Component(
              term.withSettings(
                  Arrays.copyOfRange(
                      fields.numbers("settings"), setting, setting + settingSizes[c])),
              c,
              Arrays.copyOfRange(
                  fields.integers("component_variables"), variable, variable + sizes[c]),
              new double[sizes[c]],
              1));
      variable += sizes[c];
      setting += settingSizes[c];
    }
    return components;
  }
}
