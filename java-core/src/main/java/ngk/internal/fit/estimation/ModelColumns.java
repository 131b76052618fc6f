package ngk.internal.fit.estimation;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.model.inference.Design;
import ngk.internal.model.inference.Sample;
import ngk.internal.model.kernel.Background;
import ngk.internal.model.kernel.Inputs;
import ngk.internal.model.kernel.Proxies;
import ngk.internal.numerics.linalg.Indices;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import ngk.internal.selection.problem.Settings;
import ngk.internal.selection.search.Selection;

/**
 * The columns of the final model: the selected variables, the covariates, then the background.
 *
 * @param positions each column's position in the user's table
 * @param noisy the positions, among these columns, of those that change the noise variance
 */
public record ModelColumns(
    Dataset table, int[] positions, int variableCount, Background background, int[] noisy) {

  static ModelColumns of(Selection selection, double[] weights, int[] noisy) {
    Problem problem = selection.problem();

    int[] selected = selection.variables();
    int candidates = problem.columns().length;
    int[] required =
        Indices.join(selected, Indices.range(candidates, problem.table().columns().size()));

    int[] others =
        Indices.union(
            Indices.where(candidates, j -> weights[j] > 0),
            Indices.minus(
                Indices.union(
                    noisy, problem.settings().background() ? problem.monotone() : new int[0]),
                required));
    int[] chosen = Indices.join(required, others);
    // Prediction sees only the model's columns, so the proxies must be among them.
    List<Column> columns =
        Proxies.chosen(
            problem.table().columns(chosen),
            Indices.range(0, required.length),
            Indices.range(selected.length, required.length),
            Workers.serial());
    // A monotone column fills no other's cells, or it would act through them too.
    List<String> monotone =
        problem.table().columns(problem.monotone()).stream().map(Column::name).toList();
    return new ModelColumns(
        problem
            .table()
            .withColumns(
                columns.stream()
                    .map(
                        column ->
                            column.withProxies(
                                column.proxies().stream()
                                    .filter(proxy -> !monotone.contains(proxy.name()))
                                    .toList()))
                    .toList()),
        Indices.take(
            Indices.join(problem.columns(), problem.settings().roles().covariates()), chosen),
        selected.length,
        new Background(
            required.length,
            Vectors.scaled(
                Vectors.take(weights, others),
                1 / Math.max(Vectors.sum(weights), Double.MIN_NORMAL))),
        Arrays.stream(noisy).map(j -> Indices.find(chosen, j)).toArray());
  }

  /** The covariates among some rows of the table. */
  List<Column> covariates(Dataset rows) {
    return rows.columns().subList(variableCount, background.first());
  }

  /** All rows, standardised as the stored rows are. */
  Sample sample(Settings settings, Dataset reference, Design design) {
    return Sample.of(
        settings.family(),
        Inputs.of(
            settings.kernel().term(),
            reference.columns(),
            variableCount,
            background,
            reference.rowCount()),
        table,
        design.at(covariates(table), table.rowCount()));
  }
}
