package ngk;

import java.util.List;
import ngk.internal.frontend.calls.LassoCall;
import ngk.internal.frontend.calls.PlotCall;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.plot.Curves;
import ngk.internal.frontend.plot.Figure;
import ngk.internal.frontend.report.ComparatorReport;
import ngk.internal.frontend.report.HtmlReport;
import ngk.internal.frontend.result.LassoRecord;
import ngk.internal.numerics.linalg.Matrices;

/** A fitted lasso. It minimises RSS/2n + λ‖β‖₁ on columns standardised to variance 1. */
public final class LassoFit extends FittedModel {
  private final LassoRecord result;

  LassoFit(LassoRecord result) {
    this(Records.write(result), result);
  }

  LassoFit(Store fields, LassoRecord result) {
    super(fields, result.basics());
    this.result = result;
  }

  /** Returns the names of the terms: numeric columns, and levels such as {@code site[b]}. */
  public List<String> terms() {
    return result.terms();
  }

  /** Returns each term's coefficient at the chosen λ, in the user's units. */
  public double[] coefficients() {
    return result.coefficients().clone();
  }

  /** Returns the intercept at the chosen λ. */
  public double intercept() {
    return result.intercept();
  }

  /** Returns the chosen λ. */
  public double lambda() {
    return result.lambda();
  }

  /** Returns the penalties of the path, descending. */
  public double[] pathLambdas() {
    return result.path().lambdas().clone();
  }

  /** Returns the coefficients along the path, points by terms. */
  public double[][] pathCoefficients() {
    return Matrices.split(result.path().coefficients(), pathLambdas().length);
  }

  /** Returns the criterion along the path. */
  public double[] pathCriterion() {
    return result.path().fit().criterion().clone();
  }

  @Override
  public Prediction predict(Data data, Options options) {
    return new Prediction(
        LassoCall.predict(result, data.frame, options.request(Operation.PREDICT)));
  }

  @Override
  Figure figure(String kind, List<String> variables, Request request) {
    return PlotCall.path(Curves.of(result), kind, variables, request);
  }

  @Override
  public String html() {
    return HtmlReport.of(brief(), result);
  }

  @Override
  public String summary() {
    return ComparatorReport.of(result);
  }
}
