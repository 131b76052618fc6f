package ngk.internal.inclusion;

import java.util.Arrays;

/** What the prior needs to know of a state: its variables, its interactions and its sizes. */
final class Census {
  private final Space space;
  private final SetPrior prior;
  private final double[] logRates;
  private final int[] orders;
  private final int[] held;
  private final int[] inGroup;
  private final int[] ofSize = new int[Tuning.SIZES.size()];
  private final double[] logShares = new double[Tuning.SIZES.size()];
  private int members;
  private int groupsIn;
  private int order;
  private int sized;

  Census(Space space, SetPrior prior) {
    this.space = space;
    this.prior = prior;
    this.logRates = space.forms().stream().mapToDouble(Form::logRate).toArray();
    this.orders = space.forms().stream().mapToInt(Form::order).toArray();
    this.held = new int[prior.groupOf().length];
    this.inGroup = new int[prior.groupSizes().length];
    count(-1, 0, 0);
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
    return space.sizeCount(form) == 1 ? 0 : logShares[size];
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
    if (form < 0 || space.sizeCount(form) > 1) {
      ofSize[size] += change;
      sized += change;
      Arrays.setAll(
          logShares,
          s ->
              Math.log(
                  (ofSize[s] + Tuning.SIZE_COUNT) / (sized + Tuning.SIZE_COUNT * ofSize.length)));
    }
  }

  private double crowding() {
    return order == 0 ? 0 : order * Math.log(members);
  }

  private double enter(int form) {
    double change = logRates[form] + crowding();
    for (int j : space.variables(form)) {
      if (held[j]++ == 0) {
        int group = prior.groupOf()[j];
        change += prior.logOdds(j, inGroup[group], groupsIn);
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
