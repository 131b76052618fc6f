package ngk.internal.inclusion;

import java.util.List;
import java.util.stream.Stream;

/** Every constant that steers the default method, with its reason. */
public final class Tuning {
  private static double t(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  // The prior on sets of terms.

  /** The odds of one more variable, summed over all columns. It sets the rate of false alarms. */
public static final double SPARSE_ODDS = t("first", 0.5);

/** With k variables in, those odds rise by the cube of k over this. */
public static final double DENSE_FROM = t("knee", 8);

/** They also rise by this for each variable, times the square of the unexplained share. */
public static final double NOISY_ODDS = t("noisy", 1.0);

/** They rise by at most this for each variable. */
public static final double DENSE_ODDS = t("next", 0.6);

  /** The rate of a variable's straight line, once the variable is paid for. */
  public static final double LINE_RATE = t("line", 0.2);

  /** That of a straight line in the column itself. */
public static final double STRAIGHT_RATE = t("straight", 0.25);

/** That of a line with one bend. */
  public static final double BEND_RATE = t("bend", 0.25);

  /** That of a smooth curve. */
  public static final double CURVE_RATE = t("curve", 0.3);

  /** That of a rough curve, and of each band of rapid waves. */
  public static final double DETAIL_RATE = t("detail", 0.03);

  /** That of a product, over the number of members for each variable after its first. */
  public static final double PRODUCT_RATE = t("product", 0.3);

  /** What each curved factor in a product multiplies that by. */
  public static final double CURVED_FACTOR = t("curved", 0.15);

  /** The rate of a rule, before its cuts are paid for. */
  public static final double RULE_RATE = t("rule", 0.3);

  /** How many distinct cuts a number offers, on each side. */
  public static final double CUTS = t("cuts", 8);

  /** What each of a kernel's fitted parameters multiplies its rate by. */
  public static final double SCALE_RATE = t("scale", 0.7);

  /** The prior variances of a term, in units of the sampling variance of its effect. */
  public static final List<Double> SIZES =
      Stream.of(1.0, 4.0, 20.0, 100.0, 1.5e3, 1e5, 1e8).map(size -> size * t("size", 7)).toList();

  /** Beyond this many rows the sizes grow with the rows, and so stay the same shares of variance. */
public static final double SIZE_ROWS = 3000;

/** The pseudo-count of each size; their shares are learned from the terms that are in. */
  public static final double SIZE_COUNT = t("count", 0.1);

  /** The weight of {@link SetPrior#faintCount}. */
public static final double FAINT_COUNT = t("faint", 5);

// The sampler.

  /** The sweeps that look for the best state in each round. */
  public static final int PILOT_SWEEPS = (int) t("pilot", 8);

  /** The sweeps of each chain in one batch. */
  public static final int BATCH_SWEEPS = (int) t("batch", 12);

  /** The fewest batches, and the number added while the error is too large. */
  public static final int BATCHES = 5;

  public static final int MOST_BATCHES = 20;

  /** The Monte Carlo standard error that is good enough. */
  public static final double GOOD_ERROR = 0.05;

  /** Chains whose probabilities still differ by this much are reported. */
  public static final double DISAGREEMENT = 0.35;

  /** The sweeps between visits to a site that is nearly always on, or nearly always off. */
  public static final int RARE_VISITS = 6;

  /** Variables with this rank correlation can stand in for each other, and share a credible set. */
  public static final double PURITY = 0.5;

  /** A credible set grows until it is this probable. */
  public static final double SET_AIM = 0.95;

  /** It is reported if it reaches this. */
  public static final double SET_LEVEL = 0.9;

  // The rounds of proposals.

  public static final int MOST_ROUNDS = (int) t("rounds", 5);

  /** Rounds end when one raises the log posterior by less than this. */
  public static final double ROUND_GAIN = t("gain", 5);

  /** Terms are proposed and tried on at most this many rows, and then judged on all. */
  public static final int EXPLORED_ROWS = 20_000;

  /** The outsiders whose main effects are offered in one round. */
  public static final int MAINS = 200;

  /** The products, and the rules, that are offered in one round. */
  public static final int PRODUCTS = (int) t("products", 80);

  public static final int RULES = (int) t("rules", 30);

  /** A product or rule is offered if its rough log odds exceed this. */
  public static final double LEAST_LOG_ODDS = t("least", -6);

  /** A term stays on offer if it was on this often. */
  public static final double KEPT_SHARE = 0.01;

  /** The multiplications that one scan for products may take, which sets the size of its pool. */
  public static final double SCAN_WORK = 2e8;

  /** The variables that rules are built from. */
  public static final int RULE_POOL = 30;

  /** A rule holds at least this many rows, so that it cannot just set an outlier apart. */
  public static final int RULE_ROWS = 6;

  /** A term is also offered with a variable replaced by one that correlates this closely. */
  public static final double TWIN_CORRELATION = t("twin", 0.85);

  public static final int TWINS = 3;

  /** Rows beyond this many robust standard deviations count as if they were at it. */
  public static final double CLIP = t("clip", 2.5);

  /** How often normal noise sets off that reweighting. */
  public static final double OUTLIER_ALARM = 0.01;

  /** A likelihood's quadratic stand-in also takes the curvature this far from the fit toward a constant. */
public static final double TOWARD_NULL = t("toward", 0.4);

/** A rule joins the final model if it was in this often. */
public static final double RULE_SHARE = t("rshare", 0.15);

/** The share of a row's curvature in a stand-in that is its own squared score. */
public static final double OWN_SQUARE = t("own", 0.3);

  // The joint kernel among the proposers.

  /** It is fitted to a few blocks of about this many rows. */
  public static final int KERNEL_BLOCK = (int) t("kblock", 220);

  public static final int KERNEL_BLOCKS = (int) t("kblocks", 2);

  /** The outsiders that its first fit takes beside the members. */
  public static final int KERNEL_POOL = (int) t("kpool", 30);

  /** The outsiders that a second, narrow fit takes. */
public static final int KERNEL_FEW = (int) t("kfew", 2);

/** A variable leaves it if the deviance rises by less than this without it. */
  public static final double KERNEL_IDLE = t("kidle", 4);

  /** It is also offered without variables whose loss is below this. */
  public static final double KERNEL_DOUBT = t("kdoubt", 22);

  /** The most features that stand for it in the sampler. */
  public static final int KERNEL_RANK = (int) t("krank", 80);

  // The final model.

  /** Its hyperparameters are fitted to blocks of about this many rows. */
  public static final int MODEL_BLOCK = (int) t("mblock", 450);

  public static final int MODEL_BLOCKS = (int) t("mblocks", 6);

  /** The standard deviation of the priors on the logarithms of its parameters. */
  public static final double MODEL_PRIOR = t("msd", 1.5);

  /** Its optimiser stops when a step promises less than this for each parameter. */
  public static final double MODEL_TOLERANCE = t("mtol", 0.02);

  /** A response whose skewness exceeds this is also tried on a log scale. */
  public static final double SKEWNESS = t("skew", 0.8);

  private Tuning() {}
}
