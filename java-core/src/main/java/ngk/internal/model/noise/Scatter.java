package ngk.internal.model.noise;

/**
 * How new numeric responses scatter around the predictor.
 *
 * @param noiseless whether the noise is so small that it cannot be told from the model's own error
 */
public record Scatter(ErrorDistribution noise, NoiseSize size, boolean noiseless) {
  public static final Scatter NORMAL =
      new Scatter(ErrorDistribution.NORMAL, NoiseSize.EQUAL, false);
}
