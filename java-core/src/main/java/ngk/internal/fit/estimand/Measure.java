package ngk.internal.fit.estimand;

import java.util.Optional;
import ngk.internal.fit.posterior.JointPosterior;
import ngk.internal.model.family.Horizon;

/**
 * How two outcomes are compared.
 *
 * @param horizon for a difference in survival, up to which time
 */
public record Measure(Kind kind, Optional<Horizon> horizon) {
  /** The scale of a comparison. */
  public enum Kind {
    /** A difference of the linear predictor. */
    LINK,
    /** A difference of means or of probabilities. */
    RESPONSE,
    /** The exponential of a difference of the linear predictor, such as an odds ratio. */
    RATIO
  }

  public static Measure of(Kind kind) {
    return new Measure(kind, Optional.empty());
  }

  public static Measure of(Horizon horizon) {
    return new Measure(Kind.RESPONSE, Optional.of(horizon));
  }

  /** The scale on which the difference is taken. */
  public Scale scale(JointPosterior posterior) {
    return horizon
        .map(until -> Scale.upTo(posterior, until))
        .orElseGet(() -> kind == Kind.RESPONSE ? Scale.response(posterior) : Scale.link(posterior));
  }

  public boolean isRatio() {
    return kind == Kind.RATIO;
  }
}
