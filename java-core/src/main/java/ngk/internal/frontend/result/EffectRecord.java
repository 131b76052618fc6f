package ngk.internal.frontend.result;

import java.util.List;
import java.util.Optional;
import ngk.internal.frontend.io.Flat;

/**
 * A curve with its band, or a surface on which x changes fastest. Values are points by {@code
 * width}.
 */
public record EffectRecord(
    Axis x,
    Optional<Axis> y,
    double[] values,
    @Flat Optional<Band> band,
    int width,
    List<String> classes,
    @Flat Optional<Curves> curves,
    List<String> warnings) {
  /** The mean probability of no event yet and its pointwise limits, each points by times. */
  public record Curves(
      double[] survival, double[] times, double[] survivalLower, double[] survivalUpper) {}

  /** A variable's grid; for a factor, positions in its levels. NaN stands for missing cells. */
  public record Axis(String name, double[] grid, List<String> levels) {}

  /** The pointwise uncertainty of a curve. */
  public record Band(double[] standardErrors, double[] lower, double[] upper) {}
}
