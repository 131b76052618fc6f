/**
 * The parts of a statistical model, which the search and the final fit share.
 *
 * <p>{@code family} holds the likelihoods, {@code dependence} the random effects and serial
 * correlation, and {@code kernel} the terms of the regression function. {@code inference} fits a
 * sum of terms and gives its marginal likelihood. {@code noise} says how the responses scatter
 * around it.
 */
package ngk.internal.model;
