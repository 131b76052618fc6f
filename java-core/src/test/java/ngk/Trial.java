package ngk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import ngk.internal.numerics.linalg.Vectors;

/**
 * A seeded trial of a treatment t, with a covariate a, a dose and a site, for any family and kind
 * of row. Each array has an entry for each row.
 */
record Trial(String family, Kind kind, Map<String, double[]> arrays) {
  static final List<String> FAMILIES =
      List.of(
          "gaussian",
          "skewed",
          "quantile",
          "binomial",
          "trials",
          "multinomial",
          "ordinal",
          "poisson",
          "rates",
          "negative_binomial",
          "gamma",
          "tweedie",
          "cox",
          "causes");

  /** What the rows have besides their columns and response. */
  enum Kind {
    PLAIN,
    WEIGHTS,
    HOLES,
    SUBJECTS,
    OFFSET,
    STRATA,
    PLACES,
    SURVEY
  }

  static Trial of(String family, Kind kind, int n) {
    Random random = new Random(family.hashCode() + 31L * kind.name().hashCode());
    Map<String, double[]> arrays = new HashMap<>();
    double[] t = Vectors.of(n, i -> random.nextInt(2));
    double[] a = Vectors.of(n, i -> Math.rint(2 * random.nextGaussian() + t[i]) / 2);
    double[] dose = Vectors.of(n, i -> random.nextInt(5));
    double[] subject = Vectors.of(n, i -> i % 20);
    double[] effects = Vectors.of(20, s -> kind == Kind.SUBJECTS ? 0.7 * random.nextGaussian() : 0);
    double[] offset = Vectors.of(n, i -> kind == Kind.OFFSET ? random.nextDouble() : 0);
    double[] east = Vectors.of(n, i -> kind == Kind.PLACES ? random.nextInt(12) : 0);
    double[] north = Vectors.of(n, i -> kind == Kind.PLACES ? random.nextInt(12) : 0);
    arrays.putAll(Map.of("east", east, "north", north));
    double[] eta =
        Vectors.of(
            n,
            i ->
                0.7 * a[i]
                    + 0.8 * t[i]
                    + 0.25 * dose[i]
                    - 1
                    + offset[i]
                    + effects[i % 20]
                    + Math.sin(east[i] / 2) * Math.cos(north[i] / 3));
    double[] size = Vectors.of(n, i -> 1 + random.nextInt(a[i] > 0 ? 12 : 3));
    arrays.putAll(Map.of("t", t, "dose", dose, "subject", subject, "offset", offset, "size", size));
    arrays.put(
        "a",
        Vectors.map(a, value -> kind == Kind.HOLES && random.nextInt(5) == 0 ? Double.NaN : value));
    arrays.put("y", Vectors.of(n, i -> response(family, eta[i], size[i], random)));
    arrays.put(
        "weight",
        Vectors.of(
            n,
            i ->
                kind == Kind.WEIGHTS || kind == Kind.SURVEY
                    ? 1 + random.nextInt(a[i] > 0 ? 4 : 2)
                    : 1));
    arrays.put("event", Vectors.of(n, i -> arrays.get("y")[i] < 3 ? 1 + random.nextInt(2) : 0));
    arrays.put("entry", new double[n]);
    return new Trial(family, kind, arrays);
  }

  /**
   * A trial whose predictor, under the name "eta", has more waves in a and the dose than a few
   * inducing rows can follow.
   */
  static Trial intricate(String family, int n) {
    Random random = new Random(n);
    double[] a = Vectors.of(n, i -> random.nextDouble());
    double[] dose = Vectors.of(n, i -> random.nextDouble());
    Trial plain = of(family, Kind.PLAIN, n);
    double[] eta =
        Vectors.of(
            n,
            i ->
                0.8 * plain.get("t")[i]
                    + 2 * a[i]
                    + dose[i]
                    - 1.5
                    + 2 * Math.sin(55 * a[i]) * Math.sin(50 * dose[i] + 5 * a[i]));
    double[] y = Vectors.of(n, i -> response(family, eta[i], plain.get("size")[i], random));
    return plain
        .with("a", a)
        .with("dose", dose)
        .with("eta", eta)
        .with("y", y)
        .with("event", Vectors.map(y, time -> time < 3 ? 1 + random.nextInt(2) : 0));
  }

  private static double response(String family, double eta, double size, Random random) {
    double logistic = -Math.log(1 / random.nextDouble() - 1);
    return switch (family) {
      case "gaussian", "quantile" -> eta + random.nextGaussian();
      case "skewed" -> Math.exp(eta + 0.4 * random.nextGaussian());
      case "binomial" -> eta + logistic > 0 ? 1 : 0;
      case "trials" ->
          random.doubles((long) size).filter(u -> u < 1 / (1 + Math.exp(-eta))).count();
      case "multinomial", "ordinal" ->
          Vectors.clamp(Math.rint((1.5 * eta + logistic) / 2) + 1, 0, 2);
      case "poisson" -> poisson(Math.exp(eta), random);
      case "rates" -> poisson(size * Math.exp(eta - 1), random);
      case "negative_binomial" ->
          poisson(Math.exp(eta) * (random.nextExponential() + 1) / 2, random);
      case "gamma" -> Math.exp(eta) * (random.nextExponential() + random.nextExponential()) / 2;
      case "tweedie" -> poisson(Math.exp(eta), random) * (0.5 + random.nextDouble());
      default -> Math.min(3, random.nextExponential() * Math.exp(-eta));
    };
  }

  private static double poisson(double mean, Random random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  /**
   * The fit with its effects as the posterior alone gives them, which is how those of the paper's
   * method are read.
   */
  static Fit uncorrected(Fit fit) {
    return (Fit) FittedModel.from(fit.toFields().toBuilder().put("method", "paper").build());
  }

  boolean isTimes() {
    return family.equals("cox") || family.equals("causes");
  }

  /** Whether the family takes this kind of row. */
  boolean isPossible() {
    return switch (kind) {
      case OFFSET -> !List.of("multinomial", "causes").contains(family);
      case STRATA -> isTimes();
      default -> true;
    };
  }

  double[] get(String name) {
    return arrays.get(name);
  }

  int count() {
    return get("y").length;
  }

  Trial with(String name, double[] values) {
    Map<String, double[]> changed = new HashMap<>(arrays);
    changed.put(name, values);
    return new Trial(family, kind, changed);
  }

  Trial holding(String name, double value) {
    return with(name, Vectors.filled(count(), value));
  }

  Trial rows(int[] rows) {
    Map<String, double[]> taken = new HashMap<>();
    arrays.forEach((name, values) -> taken.put(name, Vectors.take(values, rows)));
    return new Trial(family, kind, taken);
  }

  /** The share of the people that each row stands for. */
  double[] people() {
    double[] people =
        List.of("trials", "rates").contains(family)
            ? Vectors.times(get("weight"), get("size"))
            : get("weight");
    return Vectors.scaled(people, 1 / Vectors.sum(people));
  }

  private String[] labels(String name, int levels) {
    return Arrays.stream(get(name))
        .mapToObj(value -> "level " + (int) value % levels)
        .toArray(String[]::new);
  }

  /** The rows without their response. */
  Data.Builder columns(boolean withSubjects) {
    Data.Builder data =
        Data.builder().numeric("t", get("t")).numeric("a", get("a")).numeric("dose", get("dose"));
    return switch (kind) {
      case SUBJECTS -> withSubjects ? data.subject(labels("subject", 20)) : data;
      case OFFSET -> data.offset(get("offset"));
      case STRATA -> data.strata(labels("subject", 3));
      default -> data;
    };
  }

  /** The rows with their response, and all that a fit is told of them. */
  Data data() {
    Data.Builder data = columns(true);
    double[] y = get("y");
    switch (family) {
      case "trials" -> data.successes(y, get("size"));
      case "rates" ->
          data =
              Data.from(
                  data
                      .response(Vectors.of(count(), i -> y[i] / get("size")[i]))
                      .build()
                      .toFields()
                      .toBuilder()
                      .put("trials", get("size"))
                      .build())
                  .toBuilder();
      case "cox" -> data.survival(y, events());
      case "causes" ->
          data.competingRisks(
              y,
              Arrays.stream(get("event"))
                  .mapToObj(code -> code == 0 ? null : "cause " + code)
                  .toArray(String[]::new));
      default -> data.response(y);
    }
    if (kind == Kind.PLACES) {
      data.coordinates(get("east"), get("north"));
    }
    if (kind == Kind.SURVEY) {
      data.design(labels("subject", 2), labels("subject", 20));
    }
    if (Vectors.max(get("entry")) > 0) {
      data.entry(get("entry"));
    }
    return (Vectors.allOne(get("weight")) ? data : data.weights(get("weight"))).build();
  }

  Fit fit(Options options) {
    String name =
        switch (family) {
          case "skewed" -> "gaussian";
          case "trials" -> "binomial";
          case "rates" -> "poisson";
          case "causes" -> "cox";
          default -> family;
        };
    boolean weighted = !Vectors.allOne(get("weight"));
    return Ngk.fit(
        data(),
        (weighted && kind != Kind.SURVEY ? options.weightType("frequency") : options).family(name));
  }

  private boolean[] events() {
    boolean[] events = new boolean[count()];
    for (int i = 0; i < events.length; i++) {
      events[i] = get("event")[i] > 0;
    }
    return events;
  }

  @Override
  public String toString() {
    return family + ", " + kind.name().toLowerCase(Locale.ROOT);
  }
}
