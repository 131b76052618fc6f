package ngk.internal.inclusion;

import java.util.List;

/** Every constant that steers the default method, with its reason. */
public final class Tuning {

  // The prior on sets of terms.

  /** The odds of one more variable, summed over all columns. It sets the rate of false alarms. */
  public static final double SPARSE_ODDS = 0.42;

  /** With k variables in, those odds rise by the cube of k over this. */
  public static final double DENSE_FROM = 8;

  /** They also rise by this for each variable, times the square of the unexplained share. */
  public static final double NOISY_ODDS = 1.0;

  /** They rise by at most this times a power of k. */
  public static final double DENSE_ODDS = 0.65;

  /** That power. It is below 1, since the columns that are left hold ever fewer effects. */
  public static final double DENSE_POWER = 0.87;

  /** Two close correlates in one set multiply its odds by this power of 1 − r². */
  public static final double DILUTION = 1;

  /** That 1 − r² is raised by this, since spectra may need columns whose ranks nearly agree. */
  public static final double LEAST_NOVELTY = 0.005;

  /** The rate of a line in a variable's normal score, once the variable is paid for. */
  public static final double LINE_RATE = 0.2;

  /** That of a straight line in the column itself. */
  public static final double STRAIGHT_RATE = 0.25;

  /** That of a line with one bend. */
  public static final double BEND_RATE = 0.25;

  /** That of a smooth curve. */
  public static final double CURVE_RATE = 0.3;

  /** That of a rough curve, and of each band of rapid waves. */
  public static final double DETAIL_RATE = 0.03;

  /** That of a product, over the number of members for each variable after its first. */
  public static final double PRODUCT_RATE = 0.3;

  /** What each curved factor in a product multiplies that by. */
  public static final double CURVED_FACTOR = 0.15;

  /** The rate of a rule, before its cuts are paid for. */
  public static final double RULE_RATE = 0.3;

  /** How many distinct cuts a number offers, on each side. */
  public static final double CUTS = 8;

  /** What each of a kernel's fitted parameters multiplies its rate by. */
  public static final double SCALE_RATE = 0.7;

  /**
   * What a doubtful variable's scale multiplies it by again, since it was fitted and not averaged
   * over.
   */
  public static final double DOUBTFUL_RATE = 0.25;

  /** The prior variances of a term, in units of the sampling variance of its effect. */
  public static final List<Double> SIZES = List.of(7.0, 28.0, 140.0, 700.0, 1e4, 7e5, 7e8);

  /**
   * Beyond this many rows the sizes grow with the rows, and so stay the same shares of variance.
   */
  public static final double SIZE_ROWS = 3000;

  /** The pseudo-count of each size; their shares are learned from the terms that are in. */
  public static final double SIZE_COUNT = 0.1;

  /** The weight of {@link SetPrior#faintCount}. */
  public static final double FAINT_COUNT = 5;

  // The sampler.

  /** The sweeps that look for the best state in each round. */
  public static final int PILOT_SWEEPS = 8;

  /** The sweeps of each chain in one batch. */
  public static final int BATCH_SWEEPS = 12;

  /** The fewest batches, and the number added while the error is too large. */
  public static final int BATCHES = 5;

  /** The most batches; up to four times as many while the error is far too large. */
  public static final int MOST_BATCHES = 20;

  /** The Monte Carlo error that is good enough. */
  public static final double GOOD_ERROR = 0.06;

  /** The sweeps between visits to a site that is nearly always on, or nearly always off. */
  public static final int RARE_VISITS = 6;

  /** Variables with this rank correlation can stand in for each other, and share a credible set. */
  public static final double PURITY = 0.5;

  /** A credible set grows until it is this probable. */
  public static final double SET_AIM = 0.95;

  /** It is reported if it reaches this. */
  public static final double SET_LEVEL = 0.9;

  // The rounds of proposals.

  public static final int MOST_ROUNDS = 5;

  /** Rounds end when one raises the log posterior by less than this. */
  public static final double ROUND_GAIN = 5;

  /** Terms are proposed and tried on at most this many rows, and then judged on all. */
  public static final int EXPLORED_ROWS = 20_000;

  /** The outsiders whose main effects are offered in one round. */
  public static final int MAINS = 200;

  /** The products, and the rules, that are offered in one round. */
  public static final int PRODUCTS = 80;

  public static final int RULES = 30;

  /** A product or rule is offered if its rough log odds exceed this. */
  public static final double LEAST_LOG_ODDS = -6;

  /** A term stays on offer if it was on this often. */
  public static final double KEPT_SHARE = 0.01;

  /** The multiplications that one scan for products may take, which sets the size of its pool. */
  public static final double SCAN_WORK = 2e8;

  /** The variables that rules are built from. */
  public static final int RULE_POOL = 30;

  /** A rule holds at least this many rows, so that it cannot just set an outlier apart. */
  public static final int RULE_ROWS = 6;

  /** A term is also offered with a variable replaced by one that correlates this closely. */
  public static final double TWIN_CORRELATION = 0.85;

  public static final int TWINS = 3;

  /** A term that is only on now and then gets twins for correlations from this up. */
  public static final double NEAR_COPY = 0.98;

  /** It must be on this often. */
  public static final double TWINNED_SHARE = 0.04;

  /**
   * A likelihood's quadratic stand-in also takes the curvature this far from the fit toward a
   * constant.
   */
  public static final double TOWARD_NULL = 0.4;

  /** A rule or product joins the final model if it was in this often. */
  public static final double FOUND_SHARE = 0.15;

  /**
   * The final model expects such a term to have this share of its variance in the search, times the
   * square of how often it was in. It was chosen to fit, so it must prove itself again.
   */
  public static final double FOUND_SHRINKAGE = 0.15;

  /** The share of a row's curvature in a stand-in that is its own squared score. */
  public static final double OWN_SQUARE = 0.3;

  // The joint kernel among the proposers.

  /** It is fitted to a few blocks of about this many rows. */
  public static final int KERNEL_BLOCK = 220;

  public static final int KERNEL_BLOCKS = 2;

  /** The outsiders that its first fit takes beside the members. */
  public static final int KERNEL_POOL = 30;

  /** The outsiders that a second, narrow fit takes. */
  public static final int KERNEL_FEW = 2;

  /** A variable leaves it if the deviance rises by less than this without it. */
  public static final double KERNEL_IDLE = 4;

  /** It is also offered without variables whose loss is below this. */
  public static final double KERNEL_DOUBT = 22;

  /** At most this many of those stay in it. */
  public static final int KERNEL_DOUBTFUL = 3;

  /** A member starts with this many times an outsider's scale. */
  public static final double KERNEL_HEAD_START = 4;

  /** The most features that stand for it in the sampler. */
  public static final int KERNEL_RANK = 80;

  // The final model.

  /** Its hyperparameters are fitted to blocks of about this many rows. */
  public static final int MODEL_BLOCK = 450;

  public static final int MODEL_BLOCKS = 6;

  /** The standard deviation of the priors on the logarithms of its parameters. */
  public static final double MODEL_PRIOR = 1.25;

  /** The same for the smooth kernel, which must reach both near-polynomials and rapid waves. */
  public static final double SMOOTH_PRIOR = 3;

  /** The deviance that the smooth kernel is spared if the search's best state held one. */
  public static final double SMOOTH_FAVOUR = 6;

  /** The prior's sum of the Matérn kernel's scales, per unit of variance. */
  public static final double MATERN_SCALE = 0.3;

  /** The prior's shares of the signal for all the curves, and for all the lines. */
  public static final double CURVE_SHARE = 0.1;

  public static final double LINE_SHARE = 0.2;

  /** That of the splines beside the smooth kernel. */
  public static final double SPLINE_SHARE = 0.5;

  /** That of the lines there. With less, the kernel takes a trend and ends it. */
  public static final double SMOOTH_LINE_SHARE = 2;

  /**
   * Two rival sums are mixed by the logistic function of their deviances' difference over this
   * times the root of the rows. The evidence itself is too sure, since neither sum is the truth.
   */
  public static final double MIXING = 1;

  /** A sum with a smaller share than this is left out. */
  public static final double LEAST_MIXED = 0.15;

  /** Its optimiser stops when a step promises less than this for each parameter. */
  public static final double MODEL_TOLERANCE = 0.02;

  /** A response whose skewness exceeds this is also tried on a log scale. */
  public static final double SKEWNESS = 0.8;

  private Tuning() {}
}
