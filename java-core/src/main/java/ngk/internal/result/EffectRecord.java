package ngk.internal.result;

import java.util.List;
import java.util.Optional;
import ngk.internal.io.Flat;

/** A curve with its band, or a surface on which x changes fastest. */
public record EffectRecord(Axis x, Optional<Axis> y, double[] values, @Flat Optional<Band> band) {
  /** A variable's grid; for a factor, positions in its levels. */
  public record Axis(String name, double[] grid, List<String> levels) {}

  /** The pointwise uncertainty of a curve. */
  public record Band(double[] standardErrors, double[] lower, double[] upper) {}
}
