package ngk.internal.model.kernel;

import ngk.internal.numerics.parallel.Workers;

/** A term of given features, with no scales: K = ΦᵀΦ, and only its amplitude is free. */
@FunctionalInterface
public interface FixedTerm extends Term {
  double[][] features(Inputs rows);

  @Override
  default String name() {
    return "fixed";
  }

  @Override
  default Gram gram(Inputs inputs, Component component, Workers workers) {
    return new FixedFeatures(this, inputs);
  }

  @Override
  default boolean hasAmplitude() {
    return true;
  }

  /** A component of this term. */
  default Component times(double amplitude) {
    return new Component(this, Component.NO_GROUP, new int[0], new double[0], amplitude);
  }
}
