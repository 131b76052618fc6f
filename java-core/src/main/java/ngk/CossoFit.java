package ngk;

import java.util.List;
import ngk.internal.frontend.calls.CossoCall;
import ngk.internal.frontend.calls.PlotCall;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.plot.Curves;
import ngk.internal.frontend.plot.Figure;
import ngk.internal.frontend.report.ComparatorReport;
import ngk.internal.frontend.report.HtmlReport;
import ngk.internal.frontend.result.CossoRecord;
import ngk.internal.numerics.linalg.Matrices;

/** A fitted COSSO: a sum of smooth components whose weights θ share a budget M. */
public final class CossoFit extends FittedModel {
  private final CossoRecord result;

  CossoFit(CossoRecord result) {
    this(Records.write(result), result);
  }

  CossoFit(Store fields, CossoRecord result) {
    super(fields, result.basics());
    this.result = result;
  }

  /** Returns the names of the components, such as {@code x1} and {@code x1:x2}. */
  public List<String> components() {
    return result.components();
  }

  /** Returns each component's weight at the chosen budget. */
  public double[] weights() {
    return result.weights().clone();
  }

  /** Returns the chosen budget. */
  public double budget() {
    return result.budget();
  }

  /** Returns the smoothing parameter. */
  public double lambda0() {
    return result.lambda0();
  }

  /** Returns the budgets of the path, ascending. */
  public double[] pathBudgets() {
    return result.path().budgets().clone();
  }

  /** Returns the weights along the path, points by components. */
  public double[][] pathWeights() {
    return Matrices.split(result.path().weights(), pathBudgets().length);
  }

  /** Returns the criterion along the path. */
  public double[] pathCriterion() {
    return result.path().fit().criterion().clone();
  }

  @Override
  public Prediction predict(Data data, Options options) {
    return new Prediction(
        CossoCall.predict(result, data.frame, options.request(Operation.PREDICT)));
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
