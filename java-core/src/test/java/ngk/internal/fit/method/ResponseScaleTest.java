package ngk.internal.fit.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import ngk.Simulated;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.frontend.arguments.FitSettings;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.model.family.Families;
import ngk.internal.model.noise.ResponseTransform;
import ngk.internal.model.noise.SearchScale;
import ngk.internal.numerics.linalg.Vectors;
import ngk.internal.numerics.parallel.Watcher;
import ngk.internal.numerics.parallel.Workers;
import ngk.internal.selection.problem.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResponseScaleTest {
  /** A transform is found on a sample of the rows, in which just over half need not be zeros. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void amountsThatTweediesLikelihoodJudgesHaveNoLogScale(long seed) {
    int n = 10_000;
    double[][] x = Simulated.normal(3, n, seed);
    double[] y = Vectors.of(n, i -> i <= n / 2 ? 0 : Math.exp(x[0][i]));
    Request defaults = new Request(Operation.FIT, new Store.Builder().build(), Watcher.NONE);
    Problem problem =
        Problem.of(
            Dataset.of(Column.numbered(x), y),
            FitSettings.read(defaults, List.of()),
            Workers.serial());
    assertEquals(Families.TWEEDIE, problem.searchFamily());
    assertEquals(
        List.of(ResponseTransform.NONE),
        problem.searchScales().stream().map(SearchScale::transform).toList());
  }
}
