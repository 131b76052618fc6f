package ngk;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ngk.internal.numerics.linalg.Matrices;
import ngk.internal.numerics.linalg.Vectors;
import org.junit.jupiter.api.function.Executable;

/** Data and options for tests of the public API. */
final class Samples {
  static final Options DEFAULTS = Options.defaults();
  static final Options PAPER = DEFAULTS.method("paper");

  private Samples() {}

  static Data draw(String design, int n, int p, long seed) {
    return Ngk.draw(design, DEFAULTS.n(n).p(p).seed(seed)).data();
  }

  static Data friedman(int n, int p) {
    return draw("friedman1", n, p, 1);
  }

  /** The names x1 to x{count}. */
  static List<String> first(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList();
  }

  static Data.Builder builder(Data data) {
    Data.Builder builder = Data.builder();
    data.names().forEach(name -> builder.numeric(name, data.column(name)));
    return builder.response(data.y());
  }

  static double[][] rows(Data data) {
    double[][] columns = data.names().stream().map(data::column).toArray(double[][]::new);
    return Matrices.transpose(columns, columns.length, data.rowCount());
  }

  /** Standard normal inputs, and a function of each row plus normal noise. */
  static Data normal(int n, int p, double noise, ToDoubleFunction<double[]> f) {
    double[][] rows = Simulated.normal(n, p, 1);
    double[] errors = Simulated.normal(1, n, 2)[0];
    return Data.of(rows, Vectors.of(n, i -> f.applyAsDouble(rows[i]) + noise * errors[i]));
  }

  /** Two classes with P(1) = logistic(f). */
  static Data classes(int n, int p, ToDoubleFunction<double[]> f) {
    double[][] rows = Simulated.normal(n, p, 1);
    Random random = new Random(2);
    return Data.of(
        rows,
        Vectors.of(
            n, i -> random.nextDouble() < 1 / (1 + Math.exp(-f.applyAsDouble(rows[i]))) ? 1 : 0));
  }

  static Path resource(String name) {
    return Path.of("src/test/resources", name);
  }

  static List<String[]> csv(String name) throws IOException {
    return Files.readAllLines(resource(name)).stream().map(line -> line.split(",", -1)).toList();
  }

  static void assertRefused(Executable call, String... parts) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }
}
