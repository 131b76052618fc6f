package ngk.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.kernel.Component;
import ngk.internal.kernel.Covariance;
import ngk.internal.linalg.Matrices;
import ngk.internal.model.Model;

/** The saved form of all that prediction needs. Its names are part of the model format. */
public final class ModelFields {
  private ModelFields() {}

  /** {@code columns} gives each training column's position in the user's data. */
  public static Store write(Model model, int[] columns) {
    Dataset training = model.training();
    List<Component> components = model.covariance().components();
    return new Store.Builder()
        .put("family", model.family().label())
        .put("kernel", model.kernel().name())
        .put("columns", columns)
        .put(
            "x",
            Matrices.flatten(Matrices.of(columns.length, j -> training.columns().get(j).values())))
        .put("y", training.y())
        .put("row_weights", training.weights())
        .put("component_sizes", components.stream().mapToInt(c -> c.variables().length).toArray())
        .put(
            "component_variables",
            components.stream().flatMapToInt(c -> Arrays.stream(c.variables())).toArray())
        .put("parameters", model.covariance().parameters())
        .put("inducing_rows", model.inducingRows())
        .put("weights", model.weights())
        .put("fixed_effects", model.fixedEffects())
        .put("sigma", model.sigma())
        .put("residual_df", model.residualDf())
        .build();
  }

  public static Model read(Store fields, Schema schema) {
    int[] positions = fields.integers("columns");
    double[][] x = Matrices.split(fields.numbers("x"), positions.length);
    List<Column> columns =
        IntStream.range(0, x.length).mapToObj(j -> schema.column(positions[j], x[j])).toList();
    List<Component> components = new ArrayList<>();
    int at = 0;
    for (int size : fields.integers("component_sizes")) {
      int[] variables = Arrays.copyOfRange(fields.integers("component_variables"), at, at + size);
      components.add(new Component(components.size(), variables, new double[size], 1));
      at += size;
    }

    return new Model(
        OptionTable.FAMILY.read(fields),
        OptionTable.KERNEL.read(fields),
        new Dataset(columns, fields.numbers("y"), fields.numbers("row_weights")),
        new Covariance(components).withParameters(fields.numbers("parameters")),
        fields.integers("inducing_rows"),
        fields.numbers("weights"),
        fields.numbers("fixed_effects"),
        fields.number("sigma"),
        fields.number("residual_df"));
  }
}
