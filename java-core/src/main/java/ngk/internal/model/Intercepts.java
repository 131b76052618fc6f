package ngk.internal.model;

import java.util.List;
import ngk.internal.data.Subjects;
import ngk.internal.inference.Machine;
import ngk.internal.inference.SubjectNoise;

/**
 * The subjects' random intercepts.
 *
 * @param effects for each predictor, one for each label
 * @param variances that of each effect given the rest of the predictor, over the noise's
 */
public record Intercepts(List<String> labels, double[][] effects, double[] variances) {
  public static final Intercepts NONE = new Intercepts(List.of(), new double[0][], new double[0]);

  static Intercepts of(Machine machine) {
    Subjects subjects = machine.sample().inputs().subjects();
    return subjects.any()
        ? new Intercepts(
            subjects.labels(),
            machine.subjectEffects(),
            new SubjectNoise(
                    subjects, machine.rootPrecisions(0), machine.covariance().subjectVariance())
                .conditionalVariances())
        : NONE;
  }
}
