package ngk.internal.studies.simulate;

import java.util.Arrays;
import java.util.List;
import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Column;
import ngk.internal.data.table.Dataset;
import ngk.internal.data.table.Heap;
import ngk.internal.data.table.RandomNumbers;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A design: how its inputs, its signal and its response are drawn.
 *
 * @param noise the noise's standard deviation, where the response has one
 * @param relevant the columns on which the response depends
 */
public record Scenario(
    String name,
    int n,
    int p,
    double noise,
    int[] relevant,
    Source inputs,
    Signal signal,
    Responder responder) {
  private static final Responder NORMAL = Responders::normal;

  /** Draws the columns. */
  @FunctionalInterface
  public interface Source {
    double[][] draw(int n, int p, UniformRandomProvider random);
  }

  /** Gives the noiseless predictor. */
  @FunctionalInterface
  public interface Signal {
    double[] of(double[][] columns, UniformRandomProvider random);
  }

  /** Draws the response around the predictor. */
  @FunctionalInterface
  public interface Responder {
    Dataset draw(List<Column> columns, double[] f, double noise, UniformRandomProvider random);
  }

  /** A design with normal noise. */
  public Scenario(
      String name, int n, int p, double noise, int[] relevant, Source inputs, Signal signal) {
    this(name, n, p, noise, relevant, inputs, signal, NORMAL);
  }

  /** Whether the response is f plus normal noise of constant variance. */
  public boolean isNormal() {
    return responder.equals(NORMAL);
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
    return new Scenario(name, rows, columns, sd, relevant, inputs, signal, responder);
  }

  public Draw draw(long seed) {
    UniformRandomProvider random = RandomNumbers.stream(seed);
    double[][] columns = inputs.draw(n, p, random);
    double[] f = signal.of(columns, random);
    return new Draw(responder.draw(Column.numbered(columns), f, noise, random), f, relevant);
  }
}
