package ngk.internal.inclusion;

import java.util.Arrays;
import ngk.internal.linalg.Vectors;

/** What the prior needs to know of a state: its variables, its interactions and its sizes. */
final class TermPrior {
  private final Space space;
  private final SetPrior prior;
  private final double[] logRates;
  private final int[] orders;
  private final int[] ownSizes;
  private final Correlates correlates;
  private final int[][] close;
  private final int[] held;
  private final int[] inGroup;
  private final int[] ofSize = new int[Tuning.SIZES.size()];
  private final double[] logShares = new double[Tuning.SIZES.size()];
  private int members;
  private int groupsIn;
  private int order;
  private int sized;

  TermPrior(Space space, SetPrior prior, Correlates correlates) {
    this.correlates = correlates;
    this.close = new int[prior.groupOf().length][];
    this.space = space;
    this.prior = prior;
    this.logRates = Vectors.of(space.forms().size(), space::logRate);
    this.orders = space.forms().stream().mapToInt(Form::order).toArray();
    this.ownSizes = space.forms().stream().mapToInt(form -> form.ownSize().orElse(-1)).toArray();
    this.held = new int[prior.groupOf().length];
    this.inGroup = new int[prior.groupSizes().length];
    Arrays.stream(prior.forced()).forEach(j -> held[j] = 1);
    this.members = prior.forced().length;
    count(0, 0);
  }

  int[] forced() {
    return prior.forced();
  }

  boolean holds(int variable) {
    return held[variable] > 0;
  }

  /** The log prior odds of adding a form, at any of its sizes. */
  double logOdds(int form) {
    double odds = enter(form);
    leave(form);
    return odds;
  }

  /** The log of the share of those odds that goes to one size. */
  double logShare(int form, int size) {
    if (ownSizes[form] < 0) {
      return logShares[size];
    }
    double sum = 0;
    for (int draw = 0; draw < space.variables(form).length; draw++) {
      sum += logShareAfter(ownSizes[form], draw);
    }
    return sum;
  }

  private double logShareAfter(int size, int draws) {
    return Math.log(
        (ofSize[size] + draws + Tuning.SIZE_COUNT + (size == 0 ? prior.faintCount() : 0))
            / (sized + draws + Tuning.SIZE_COUNT * ofSize.length + prior.faintCount()));
  }

  /** Adds a form, and returns the change in the log prior. */
  double add(int form, int size) {
    double change = enter(form) + logShare(form, size);
    count(form, size, 1);
    return change;
  }

  /** Takes a form out, and returns the change in the log prior. */
  double remove(int form, int size) {
    count(form, size, -1);
    leave(form);
    return -logOdds(form) - logShare(form, size);
  }

  private void count(int form, int size, int change) {
    boolean own = ownSizes[form] >= 0;
    count(own ? ownSizes[form] : size, own ? change * space.variables(form).length : change);
  }

  private void count(int size, int change) {
    ofSize[size] += change;
    sized += change;
    Arrays.setAll(logShares, s -> logShareAfter(s, 0));
  }

  private double crowding() {
    return order == 0 ? 0 : order * Math.log(members);
  }

  /** George's dilution prior, by pairs: a near copy of a member is no fresh candidate. */
  private double dilution(int variable) {
    if (close[variable] == null) {
      close[variable] = correlates.of(variable, Tuning.TWIN_CORRELATION);
    }
    double sum = 0;
    for (int other : close[variable]) {
      sum +=
          held[other] > 0
              ? Math.log(
                  Tuning.LEAST_NOVELTY + 1 - Math.pow(correlates.between(variable, other), 2))
              : 0;
    }
    return Tuning.DILUTION * sum;
  }

  private double enter(int form) {
    double change = logRates[form] + crowding();
    for (int j : space.variables(form)) {
      if (held[j]++ == 0) {
        int group = prior.groupOf()[j];
        change += prior.logOdds(j, inGroup[group], groupsIn) + dilution(j);
        groupsIn += inGroup[group]++ == 0 ? 1 : 0;
        members++;
      }
    }
    order += orders[form];
    return change - crowding();
  }

  private void leave(int form) {
    for (int j : space.variables(form)) {
      if (--held[j] == 0) {
        groupsIn -= --inGroup[prior.groupOf()[j]] == 0 ? 1 : 0;
        members--;
      }
    }
    order -= orders[form];
  }
}
