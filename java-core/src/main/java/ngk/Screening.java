package ngk;

import java.util.List;
import ngk.internal.frontend.report.ScreenReport;
import ngk.internal.frontend.result.ScreenRecord;

/** The columns that explain most of the response alone. A pure interaction does not show here. */
public final class Screening {
  private final ScreenRecord result;

  Screening(ScreenRecord result) {
    this.result = result;
  }

  /** Returns the positions, from 0, of the columns that are kept; the strongest is first. */
  public int[] indices() {
    return result.indices().clone();
  }

  /** Returns the names of the columns that are kept, the strongest first. */
  public List<String> selected() {
    return result.selected();
  }

  /** Returns every column's absolute correlation (SIS) or marginal R² (NIS). */
  public double[] scores() {
    return result.scores().clone();
  }

  /** Returns the result as named arrays. */
  public Fields toFields() {
    return Fields.of(result);
  }

  @Override
  public String toString() {
    return ScreenReport.of(result);
  }
}
