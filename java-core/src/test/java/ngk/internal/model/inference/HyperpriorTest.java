package ngk.internal.model.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import ngk.Tables;
import ngk.internal.model.family.Families;
import ngk.internal.model.kernel.Covariance;
import ngk.internal.model.kernel.Terms;
import org.junit.jupiter.api.Test;

class HyperpriorTest {
  @Test
  void eachParameterIsChargedAgainstItsOwnPrior() {
    Sample sample =
        Sample.of(Families.GAUSSIAN, Terms.GAUSSIAN, Tables.of(Families.GAUSSIAN, 30, 1), 3);
    Covariance covariance =
        Covariance.of(
            List.of(Tables.component(Terms.GAUSSIAN, new int[] {0, 1}, new double[] {9, 4}, 3)));
    Hyperprior prior = new Hyperprior(covariance.parameters(), new double[] {1, 2, 5});
    double[][] information = {{40, 10, 0}, {10, 30, 0}, {0, 0, 7}};
    double determinant = (40 * 30 - 10 * 10) * 7;
    double ofPrior = 2.0 * (2.0 / 4) * (2.0 / 25);
    assertEquals(
        Math.log(determinant / ofPrior),
        prior.laplacePenalty(
            covariance,
            Parameters.each(covariance, sample, /* fixedAmplitude= */ false),
            information),
        1e-12);
  }
}
