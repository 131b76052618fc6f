package ngk.internal.fit.posterior;

import ngk.internal.model.local.Detail;

/**
 * A model's {@link Detail}, with what is known of it in the stored rows.
 *
 * @param function the main function f in the stored rows, for each predictor
 * @param heldOut the detail in each stored row without that row's observation. Residuals take this
 *     value, since the detail's own fit would hide much of the noise.
 */
public record StoredDetail(Detail detail, double[][] function, double[][] heldOut) {}
