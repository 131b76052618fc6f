package ngk.internal.fit.estimand;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ngk.internal.data.table.Column;
import ngk.internal.numerics.linalg.Indices;

/**
 * How a model's columns and offset derive from the user's variables, as those of the R formula
 * {@code y ~ age + I(age^2)} derive from age. Only the caller can evaluate such terms. So a summary
 * first says at which values it needs them, by throwing {@link Unevaluated}, and the caller asks
 * again with the terms.
 */
public record Formula(List<Source> sources, List<Evaluation> evaluations) {
  /** A model whose columns are the user's variables. */
  public static final Formula NONE = new Formula(List.of(), List.of());

  /**
   * A variable that some term transforms.
   *
   * @param observed its values in the model's stored rows; empty if the caller no longer has them
   * @param columns the positions of the model's columns that depend on it, ascending
   */
  public record Source(String name, Optional<Column> observed, int[] columns, boolean inOffset) {}

  /** Some variables at one set of values. */
  public record Setting(List<String> variables, double[] values) {
    boolean matches(Setting other) {
      return variables.equals(other.variables) && Arrays.equals(values, other.values);
    }
  }

  /**
   * Under a setting, the columns that change and the offset, if it changes, in every stored row.
   */
  public record Evaluation(
      Setting setting, Map<Integer, double[]> columns, Optional<double[]> offset) {}

  /** Says at which settings a summary needs the terms. */
  public static final class Unevaluated extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final transient List<Setting> settings;

    Unevaluated(List<Setting> settings) {
      super("The option formula lacks the terms at some values. Evaluate them, and ask again.");
      this.settings = List.copyOf(settings);
    }

    public List<Setting> settings() {
      return settings;
    }
  }

  Optional<Evaluation> find(Setting setting) {
    return evaluations.stream().filter(known -> known.setting.matches(setting)).findFirst();
  }

  /** The sources from which one of the model's columns derives. */
  List<Source> of(int column) {
    return sources.stream().filter(source -> Indices.find(source.columns, column) >= 0).toList();
  }
}
