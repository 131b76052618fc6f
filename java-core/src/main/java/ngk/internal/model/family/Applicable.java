package ngk.internal.model.family;

import ngk.internal.data.table.Checks;
import ngk.internal.data.table.Response;

/** Which responses, options and methods a family accepts. */
public interface Applicable {
  String name();

  /** The response as this family codes it, or an error that says why it does not fit. */
  Response checked(Response given);

  /** Whether the predictor is the log of the mean, so that an offset is the log of an exposure. */
  default boolean logLink() {
    return false;
  }

  /** The form of this family for a response, such as that for trials or for competing causes. */
  Family suited(Response y);

  /** Whether weights that come with this response are its trials or its exposures. */
  default boolean readsWeightsAsSizes(Response y) {
    return false;
  }

  /**
   * Whether the response is a measurement whose noise has a variance that must be estimated, so
   * that a weight is a precision unless the user says otherwise.
   */
  default boolean measured() {
    return false;
  }

  /** Returns this family at a quantile that the user has named. */
  default Family atQuantile(double level) {
    throw Checks.bad(
        "quantile applies only to family \"quantile\". Set that family, or leave quantile unset.");
  }

  /** This family as the paper's method fits it, or an error that says why it cannot. */
  default Family forPaper() {
    throw Checks.bad(
        "The paper's method has no form for family \"%s\". Use the default method.", name());
  }

  /** Refuses to permute the residuals, unless they have the same distribution in every row. */
  default void requireExchangeableResiduals() {
    throw Checks.bad(
        "Family \"%s\" has no residuals to permute. Use scheme \"bootstrap\" or \"stability\".",
        name());
  }
}
