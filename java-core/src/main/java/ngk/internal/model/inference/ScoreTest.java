package ngk.internal.model.inference;

/** Turns a χ² score statistic into evidence for a random effect on the tested features. */
public final class ScoreTest {
  private ScoreTest() {}

  /**
   * The likelihood ratio statistic for a variance component, which is about twice its log Bayes
   * factor. Where it is 0, a slightly negative value keeps the tests in order.
   */
  public static double gain(double statistic, int df) {
    return statistic > df ? statistic - df - df * Math.log(statistic / df) : (statistic - df) / 100;
  }
}
