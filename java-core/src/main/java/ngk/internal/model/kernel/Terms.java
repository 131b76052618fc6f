package ngk.internal.model.kernel;

import java.util.List;

/** The terms that a model can hold. */
public final class Terms {
  public static final Term GAUSSIAN = new GaussianTerm();
  public static final Term LINEAR = new LinearTerm();
  public static final Term SPLINE = new SplineTerm();
  public static final Term MATERN = new MaternTerm();
  public static final Term CURVE = new CurveTerm("curve", 14);

  /** A curve of few features, for the many columns of a background. */
  public static final Term BEND = new CurveTerm("bend", 4);

  public static final Term TREND = new TrendTerm();
  public static final Term SCORE = new ScoreTerm();
  public static final List<Term> ALL =
      List.of(
          GAUSSIAN,
          LINEAR,
          SPLINE,
          MATERN,
          CURVE,
          BEND,
          TREND,
          SCORE,
          new RuleTerm(List.of()),
          new StepTerm(List.of(), new double[0]),
          PropensityTerm.NONE,
          new RampTerm(0, 1),
          new ProductTerm(new int[0], new int[0]));

  private Terms() {}
}
