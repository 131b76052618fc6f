package ngk;

/** A simulation design of one's own. */
@FunctionalInterface
public interface SimulationDesign {
  /** The n that a design gets if the options set none. */
  int DEFAULT_ROWS = 100;

  /**
   * Draws one data set. It may be called from several threads at once.
   *
   * @param n the option {@code n}
   * @param seed the run's seed, from which alone the data must follow
   */
  SimulatedData draw(int n, long seed);
}
