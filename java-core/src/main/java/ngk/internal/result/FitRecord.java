package ngk.internal.result;

import java.util.List;
import ngk.internal.io.Flat;
import ngk.internal.io.Lists;
import ngk.internal.io.ModelFields;
import ngk.internal.io.Store;
import ngk.internal.model.Model;

/**
 * All that an NGK fit found.
 *
 * @param importance for each selected variable, how much the score worsens without it
 * @param candidates the columns that were left after screening
 * @param model what {@link ModelFields} wrote
 */
public record FitRecord(
    @Flat Basics basics,
    String family,
    String kernel,
    String method,
    String criterion,
    List<String> classes,
    double[] scales,
    double rho,
    double lambda0,
    double df,
    double looR2,
    double[] importance,
    Rejected rejected,
    Covariates covariates,
    Groups groups,
    Path path,
    int candidates,
    boolean approximate,
    List<String> notes,
    Store model) {
  public Model predictor() {
    return ModelFields.read(model, basics.schema());
  }

  /** The nearest rejected variables, and how much the score worsens with each. */
  public record Rejected(List<String> names, double[] loss) {}

  /** The terms that enter linearly. */
  public record Covariates(List<String> names, double[] estimates, double[] standardErrors) {}

  /** The selected groups, with their selected columns end to end. */
  public record Groups(List<String> names, double[] weights, int[] sizes, List<String> columns) {
    public List<List<String>> members() {
      return Lists.split(columns, sizes);
    }
  }

  /** The garrote's path; {@code scales} is points by columns. */
  public record Path(
      double[] lambdas,
      double[] scales,
      double[] bic,
      double[] df,
      double[] rss,
      double[] criterion,
      boolean[] converged,
      int[] iterations,
      double[] gap,
      int chosen,
      double lambda0) {}
}
