package ngk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.model.Effects;
import ngk.internal.model.Model;

/** A fitted nonnegative garrote on a kernel machine. */
public final class Fit extends FittedModel {
  Fit(Fields fields) {
    super(fields);
  }

  /** Reads a file that {@link #save} wrote, in any of the three languages. */
  public static Fit load(Path file) {
    if (Ngk.load(file) instanceof Fit fit) {
      return fit;
    }
    throw Checks.bad("'%s' holds a COSSO or lasso model. Read it with Ngk.load.", file);
  }

  /** Returns the scale ξ of each input column, for columns with sum of squares 1. */
  public double[] scales() {
    return fields.numbers("scales").clone();
  }

  /** Returns ρ, the common scale from which the path starts. */
  public double rho() {
    return fields.number("rho");
  }

  /** Returns λ0, the ridge of the final model. */
  public double lambda0() {
    return fields.number("lambda0");
  }

  /** Returns the garrote's solutions along λ. */
  public ScalePath path() {
    return new ScalePath(fields.nested("path"));
  }

  /** Returns the estimated standard deviation of the noise; 1 for two classes. */
  public double sigma() {
    return fields.number("sigma");
  }

  /** Returns the effective degrees of freedom. */
  public double df() {
    return fields.number("df");
  }

  /** Returns the leave-one-out R², or for two classes the share of deviance explained. */
  public double looR2() {
    return fields.number("loo_r2");
  }

  /** Returns whether the fit used the approximation for many rows. */
  public boolean approximate() {
    return fields.flag("approximate");
  }

  /** Returns the two class labels, or none for a numeric response. */
  public List<String> classes() {
    return fields.strings("classes");
  }

  /** Returns, for each selected variable, how much the score worsens without it. */
  public Map<String, Double> importance() {
    return byName(selected(), "importance");
  }

  /** Returns the nearest rejected variables, and how much the score worsens with each. */
  public Map<String, Double> rejected() {
    return byName(fields.strings("rejected.names"), "rejected.loss");
  }

  /** Returns the coefficient of each covariate term, in the user's units. */
  public Map<String, Double> coefficients() {
    return byName(fields.strings("covariates.names"), "covariates.estimates");
  }

  /** Returns the standard error of each of {@link #coefficients}. */
  public Map<String, Double> coefficientErrors() {
    return byName(fields.strings("covariates.names"), "covariates.standard_errors");
  }

  /** Returns the selected groups, each with its selected columns. */
  public Map<String, List<String>> selectedGroups() {
    List<List<String>> members =
        Lists.split(fields.strings("groups.columns"), fields.integers("groups.sizes"));
    Map<String, List<String>> groups = new LinkedHashMap<>();
    fields.strings("groups.names").forEach(name -> groups.put(name, members.get(groups.size())));
    return Collections.unmodifiableMap(groups);
  }

  private Map<String, Double> byName(List<String> names, String field) {
    return Lists.byName(names, fields.numbers(field));
  }

  @Override
  public double[] predict(Data data) {
    return predict(data, Options.defaults()).mean();
  }

  /**
   * Returns predictions, with standard errors and intervals if the options set {@code interval}.
   * They also take {@code level}.
   */
  public Prediction predict(Data data, Options options) {
    List<Column> columns = columns(data, fields.integers("model.columns"));
    return Prediction.of(model(), columns, data.rowCount(), options);
  }

  /** Returns the partial dependence on a selected variable, with a 95% band. */
  public Effect effect(String variable) {
    return effect(List.of(variable), Options.defaults());
  }

  /**
   * Returns the partial dependence on one selected variable, with a band, or the surface over two.
   * The options take {@code level} and {@code points}.
   */
  public Effect effect(List<String> variables, Options options) {
    return Effect.of(model(), variables, options);
  }

  /** Returns the pairs of selected variables, those that interact most first. */
  public List<Interaction> interactions() {
    return interactions(Options.defaults());
  }

  /** Returns {@link #interactions()}, with the threads and progress of the options. */
  public List<Interaction> interactions(Options options) {
    new OptionReader(options).finish();
    double[][] shares = options.run(workers -> new Effects(model(), workers).interactions());
    List<Interaction> pairs = new ArrayList<>();
    for (int j = 0; j < shares.length; j++) {
      for (int k = 0; k < j; k++) {
        pairs.add(new Interaction(selected().get(k), selected().get(j), shares[j][k]));
      }
    }
    pairs.sort(Comparator.comparingDouble(Interaction::strength).reversed());
    return pairs;
  }

  @Override
  public String summary() {
    return FitReport.of(this);
  }

  private Model model() {
    return ModelFields.read(fields.nested("model"), schema());
  }
}
