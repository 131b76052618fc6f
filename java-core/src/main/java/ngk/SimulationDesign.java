package ngk;

/** A simulation design of one's own. */
@FunctionalInterface
public interface SimulationDesign {
  /**
   * Draws one data set. It may be called from several threads at once.
   *
   * @param n the option {@code n}, which is 100 by default
   * @param seed the run's own seed, from which alone the data must follow
   */
  SimulatedData draw(int n, long seed);
}
