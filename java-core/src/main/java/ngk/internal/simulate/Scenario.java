package ngk.internal.simulate;

import java.util.Arrays;
import ngk.internal.data.Checks;
import ngk.internal.data.Column;
import ngk.internal.data.Dataset;
import ngk.internal.data.Draws;
import ngk.internal.data.Heap;
import ngk.internal.linalg.Vectors;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A built-in simulation design, with its usual n, p and noise standard deviation.
 *
 * @param relevant the columns that the signal uses
 */
public record Scenario(
    String name, int n, int p, double noise, int[] relevant, Source inputs, Signal signal) {
  /** Draws the columns. */
  @FunctionalInterface
  public interface Source {
    double[][] draw(int n, int p, UniformRandomProvider random);
  }

  /** Gives f from the columns; it may be random. */
  @FunctionalInterface
  public interface Signal {
    double[] of(double[][] columns, UniformRandomProvider random);
  }

  public Scenario sized(int rows, int columns, double sd) {
    int fewest = Math.max(1, Arrays.stream(relevant).max().orElse(0) + 1);
    Checks.require(
        columns >= fewest,
        "The design '%s' needs p of at least %s, not %s.",
        name,
        fewest,
        columns);
    Heap.require(24.0 * rows * columns, "A data set of this n and p", "Lower n or p");
    return new Scenario(name, rows, columns, sd, relevant, inputs, signal);
  }

  public Draw draw(long seed) {
    UniformRandomProvider random = Draws.stream(seed);
    double[][] columns = inputs.draw(n, p, random);
    double[] f = signal.of(columns, random);
    double[] y = Vectors.plus(f, noise, Draws.normal(n, random));
    return new Draw(Dataset.of(Column.numbered(columns), y), f, relevant);
  }
}
