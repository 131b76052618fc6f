package ngk.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ngk.internal.inclusion.Form;
import ngk.internal.inclusion.Sampler;
import ngk.internal.inclusion.State;
import ngk.internal.inclusion.Tuning;
import ngk.internal.kernel.Groups;
import ngk.internal.linalg.Indices;
import ngk.internal.linalg.Vectors;
import ngk.internal.propose.Offer;

/**
 * One round of the search: the terms that were offered, the best state among them, and its fit.
 *
 * @param parts the least squares problems that the sampler saw
 */
record Round(Offer offer, Sampler sampler, Sampler.Pilot pilot, List<WorkingModel> parts) {
  State best() {
    return pilot.best();
  }

  double gain() {
    return best().logPosterior() - pilot.start();
  }

  /** The sites that earned another round, with twins for the terms that are in or often were. */
  List<List<Form>> kept(Groups groups) {
    Set<Form> in = best().terms().stream().map(State.Chosen::form).collect(Collectors.toSet());
    List<List<Form>> kept = new ArrayList<>();
    int first = 0;
    for (int s = 0; s < offer.sites().size(); s++) {
      List<Form> site = offer.sites().get(s);
      double share = Vectors.sum(Arrays.copyOfRange(pilot.shares(), first, first + site.size()));
      first += site.size();
      if (offer.mains()[site.get(0).variables()[0]] != s) {
        Optional<Form> form = site.stream().filter(in::contains).findFirst();
        if (form.isPresent() || share > Tuning.TWINNED_SHARE) {
          kept.addAll(offer.withTwins(site, form, groups));
        } else if (share > Tuning.KEPT_SHARE) {
          kept.add(site);
        }
      }
    }
    return kept;
  }

  /**
   * The kernels that were never in and stand in for none that was. They are costly on many rows.
   */
  Set<Form> idle() {
    List<Form> in =
        best().terms().stream().map(State.Chosen::form).filter(form -> !form.sized()).toList();
    List<Form> forms = sampler.space().forms();
    return IntStream.range(0, forms.size())
        .filter(f -> pilot.shares()[f] < Tuning.KEPT_SHARE)
        .mapToObj(forms::get)
        .filter(
            form ->
                !form.sized()
                    && in.stream()
                        .noneMatch(own -> own.variables().length == form.variables().length))
        .collect(Collectors.toSet());
  }

  /**
   * The rules and products that are in or often were, likeliest first, each with the variance that
   * the final model should expect.
   */
  List<State.Chosen> found() {
    Map<Form, Integer> sizes =
        best().terms().stream().collect(Collectors.toMap(State.Chosen::form, State.Chosen::size));
    List<Form> forms = sampler.space().forms();
    double[] shares = pilot.shares();
    List<State.Chosen> rules = new ArrayList<>();
    for (int f : Indices.largest(shares, shares.length)) {
      Form form = forms.get(f);
      if (form.found().isPresent()
          && (shares[f] >= Tuning.FOUND_SHARE || sizes.containsKey(form))) {
        State.Chosen term = sampler.space().chosen(f, sizes.getOrDefault(form, 0));
        double trust =
            Tuning.FOUND_SHRINKAGE * Math.pow(Math.max(shares[f], Tuning.FOUND_SHARE), 2);
        rules.add(new State.Chosen(form, term.size(), trust * term.variance()));
      }
    }
    return rules;
  }

  /** The variables whose main effects were in now and then. */
  int[] contenders() {
    int[] starts = new int[offer.sites().size() + 1];
    for (int s = 0; s < offer.sites().size(); s++) {
      starts[s + 1] = starts[s] + offer.sites().get(s).size();
    }
    int[] mains = offer.mains();
    return Indices.where(
        mains.length,
        j ->
            mains[j] >= 0
                && Vectors.sum(
                        Arrays.copyOfRange(pilot.shares(), starts[mains[j]], starts[mains[j] + 1]))
                    > Tuning.KEPT_SHARE);
  }
}
