package ngk;

import java.nio.file.Path;
import java.util.List;
import ngk.internal.frontend.io.Document;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.frontend.options.Operation;
import ngk.internal.frontend.options.Request;
import ngk.internal.frontend.plot.Figure;
import ngk.internal.frontend.result.Basics;
import ngk.internal.frontend.result.CossoRecord;
import ngk.internal.frontend.result.FitRecord;
import ngk.internal.frontend.result.LassoRecord;
import ngk.internal.frontend.result.Migrations;

/** What every kind of fit offers. A fit is immutable plain data, and safe to share. */
public abstract sealed class FittedModel permits Fit, CossoFit, LassoFit {
  /** All that was saved, with what a wrapper has added. */
  private final Store fields;

  private final Basics basics;

  FittedModel(Store fields, Basics basics) {
    this.fields = fields;
    this.basics = basics;
  }

  /** Rebuilds a fit of any kind from the form that {@link #toFields} gives. */
  public static FittedModel from(Fields fields) {
    Store saved = Migrations.current(fields.store);
    return switch (saved.string("kind")) {
      case "cosso" -> new CossoFit(saved, Records.read(CossoRecord.class, saved));
      case "lasso" -> new LassoFit(saved, Records.read(LassoRecord.class, saved));
      default -> new Fit(saved, Records.read(FitRecord.class, saved));
    };
  }

  /** Returns the fit as named arrays. */
  public final Fields toFields() {
    return new Fields(fields);
  }

  /**
   * Writes a JSON file that {@link Ngk#load}, R and Python read. It replaces a file atomically. The
   * file holds training rows, so it is as confidential as the data.
   */
  public final void save(Path file) {
    Document.MODEL.at(file).write(fields);
  }

  /** Returns the names of all input columns. */
  public final List<String> names() {
    return basics.names();
  }

  /** Returns the names of the selected variables, in the order of the columns. */
  public final List<String> selected() {
    return basics.selected();
  }

  /** Returns the columns that prediction needs: the selected variables and any covariates. */
  public final List<String> used() {
    return basics.used();
  }

  /** Returns each input column's share of the importance. They sum to 1, or are all 0. */
  public final double[] featureImportances() {
    return basics.featureImportances().clone();
  }

  /** Returns the estimated standard deviation of the noise; 1 for two classes. */
  public double sigma() {
    return basics.sigma();
  }

  /**
   * Returns the log-likelihood of the training rows at the fitted values, with any random effects
   * and serial noise integrated out.
   */
  public final double logLik() {
    return basics.logLik();
  }

  /** Returns the degrees of freedom of {@link #logLik}, counting the noise variance as one. */
  public final double logLikDf() {
    return basics.logLikDf();
  }

  /** Returns the degrees of freedom that are left for the noise. */
  public double residualDf() {
    return nobs() - (logLikDf() - 1);
  }

  /**
   * Returns the number of rows that were fitted, without those of weight 0 or whose response is a
   * gross outlier.
   */
  public final int nobs() {
    return basics.nobs();
  }

  /**
   * Returns the fitted values, laid out as {@link Prediction#mean} is; but for the family {@code
   * cox}, the log risks.
   */
  public final double[] fitted() {
    return basics.fitted().clone();
  }

  /**
   * Returns the response minus the fitted values; for the family {@code cox}, martingale residuals.
   */
  public final double[] residuals() {
    return basics.residuals().clone();
  }

  /** Returns whether the chosen model converged. If not, a warning says what did not. */
  public final boolean converged() {
    return basics.converged();
  }

  /** Returns what the user should know about this fit. */
  public final List<String> warnings() {
    return basics.warnings();
  }

  /** Returns the options that the fit was made with, and its seed. */
  public final Options options() {
    return Options.from(new Fields(basics.options()));
  }

  /**
   * Returns {@link Prediction#mean} for new rows. Its {@link Prediction#warnings} go to the {@link
   * System.Logger} named {@code ngk}, which by default prints them.
   */
  public double[] predict(Data data) {
    Prediction prediction = predict(data, Options.defaults());
    prediction
        .warnings()
        .forEach(text -> System.getLogger("ngk").log(System.Logger.Level.WARNING, text));
    return prediction.mean();
  }

  /**
   * Returns predictions, made with the threads and progress of the options. Only the {@link #used}
   * columns are needed.
   */
  public abstract Prediction predict(Data data, Options options);

  /** Returns {@link #predict(Data)} for rows whose columns are in the training order. */
  public final double[] predict(double[][] rows) {
    return rows.length == 0 ? new double[0] : predict(Data.of(rows));
  }

  /** Returns a report of several lines. */
  public abstract String summary();

  /** Returns the summary as a fragment of HTML, in which every name is escaped. */
  public abstract String html();

  /**
   * Returns all that a plot shows, as the panels and layers that R and Python draw. The manual's
   * page on plots lists the kinds and the fields.
   *
   * @param kind such as {@code path} or {@code effects}; empty for the default
   * @param variables the variables whose effects are shown; none for the most important
   * @param options the options of an effect or a contrast
   */
  public final Fields plot(String kind, List<String> variables, Options options) {
    return new Fields(figure(kind, variables, options.request(Operation.PLOT)).toStore());
  }

  abstract Figure figure(String kind, List<String> variables, Request request);

  /** Returns the first lines of the summary. */
  public final String brief() {
    return summary().split("\n\n", -1)[0].strip() + "\n";
  }

  @Override
  public final String toString() {
    return summary();
  }
}
