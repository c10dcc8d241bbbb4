package io.shortlist.core.objective;

import io.shortlist.core.BadInputException;
import io.shortlist.core.constraint.PickRule;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Turns an objective into its expectation when each of its items is unwanted with some probability,
 * and the request picks among the rest. A catalog chosen for that depends less on the accidents of
 * one log. At rate 0 nothing changes; towards 1 the most popular items become the best catalog.
 *
 * <p>The result is exact in these cases, of which the first three need picks without a matroid:
 *
 * <ul>
 *   <li>One max term, or one sum whose cap the picks cannot exceed, becomes one dropout term.
 *   <li>With one pick, any objective is a max term over what its items are worth alone.
 *   <li>Uncapped terms that have picks enough for all become a dropout term each.
 *   <li>Up to three items become every pattern of them, weighted by its probability.
 * </ul>
 *
 * <p>Any other objective becomes seeded copies with items left out. They are stratified: each item
 * is missing from the rate's share of the copies, to within one copy.
 */
public final class Dropout implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Lower rates change no value by more than rounding does. */
  private static final double LEAST_RATE = 1e-15;

  private static final int MOST_ENUMERATED = 3;
  private static final int FEWEST_COPIES = 4;
  private static final int MOST_COPIES = 32;

  /** Copies double until an item is in this many of them, on average. */
  private static final double COPIES_PER_ITEM = 2.3;

  private final double rate;
  private final boolean uniform;
  private final int fewestPicks;
  private final int mostPicks;
  private final long seed;

  private Dropout(double rate, List<PickRule> rules, long seed) {
    if (!(rate >= 0 && rate < 1)) {
      throw new BadInputException(
          "The dropout rate is " + rate + ". Use a probability from 0 to below 1, such as 0.3.");
    }
    this.rate = rate;
    this.uniform = rules.stream().allMatch(PickRule::isUniform);
    this.fewestPicks = rules.stream().mapToInt(PickRule::picks).min().orElseThrow();
    this.mostPicks = rules.stream().mapToInt(PickRule::picks).max().orElseThrow();
    this.seed = seed;
  }

  /** Dropout for objectives that will be picked from under this rule, and no other. */
  public static Dropout of(double rate, PickRule rule, long seed) {
    return new Dropout(rate, List.of(rule), seed);
  }

  /** Dropout for objectives that will be picked from under each of these rules. */
  public static Dropout of(double rate, List<PickRule> rules, long seed) {
    return new Dropout(rate, rules, seed);
  }

  public double rate() {
    return rate;
  }

  /**
   * Gives the sink what stands for one request: objectives whose weights add up to {@code weight},
   * and of which the first counts as the request. Copies depend on the seed, the key and the order
   * of the objective's items, not on their numbers.
   */
  public void apply(Objective objective, double weight, long requestKey, Merger.Sink sink) {
    if (rate < LEAST_RATE || objective.terms() == 0) {
      sink.accept(objective, weight, 1);
    } else if (objective.dropout(0) > 0) {
      throw new IllegalArgumentException("The objective is under dropout already.");
    } else if (uniform && objective.terms() == 1 && staysWithinCap(objective, 0)) {
      sink.accept(closedForm(objective, 0, 1), weight, 1);
    } else {
      applyByItems(objective, weight, requestKey, sink);
    }
  }

  private void applyByItems(Objective objective, double weight, long key, Merger.Sink sink) {
    int[] items = distinct(objective.items);
    if (uniform && mostPicks == 1) {
      sink.accept(closedForm(bestAlone(objective, items), 0, 1), weight, 1);
    } else if (uniform && termsAreIndependent(objective, items.length)) {
      int terms = objective.terms();
      for (int term = 0; term < terms; term++) {
        sink.accept(closedForm(objective, term, terms), weight / terms, term == 0 ? 1 : 0);
      }
    } else if (items.length <= MOST_ENUMERATED) {
      enumerate(objective, items, weight, sink);
    } else {
      sample(objective, items, weight, key, sink);
    }
  }

  private static int[] distinct(int[] items) {
    int[] sorted = items.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int item : sorted) {
      if (count == 0 || item != sorted[count - 1]) {
        sorted[count++] = item;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private boolean staysWithinCap(Objective objective, int term) {
    if (objective.isMax(term) || objective.caps[term] == Double.POSITIVE_INFINITY) {
      return true;
    }
    int first = objective.starts[term];
    double most = 0;
    for (int at = first; at < objective.starts[term + 1] && at - first < mostPicks; at++) {
      most += objective.weights[at];
    }
    return most <= objective.caps[term];
  }

  /** Whether every term can have the picks it would make alone. */
  private boolean termsAreIndependent(Objective objective, int items) {
    int wanted = 0;
    for (int term = 0; term < objective.terms(); term++) {
      if (!staysWithinCap(objective, term)) {
        return false;
      }
      wanted += objective.isMax(term) ? 1 : objective.starts[term + 1] - objective.starts[term];
    }
    return Math.min(wanted, items) <= fewestPicks;
  }

  private Objective closedForm(Objective objective, int term, int times) {
    double[] weights = objective.weights(term);
    for (int entry = 0; entry < weights.length; entry++) {
      weights[entry] = Math.max(Double.MIN_VALUE, weights[entry] * times * (1 - rate));
    }
    double code = objective.isMax(term) ? TermCodes.maxUnder(rate) : TermCodes.sumUnder(rate);
    ObjectiveBuilder builder = Objective.builder();
    builder.term(code, objective.items(term), weights);
    return builder.build();
  }

  private static Objective bestAlone(Objective objective, int[] items) {
    double[] alone = new double[items.length];
    for (int entry = 0; entry < objective.entries(); entry++) {
      alone[Arrays.binarySearch(items, objective.items[entry])] += objective.weights[entry];
    }
    ObjectiveBuilder builder = Objective.builder();
    builder.term(TermCodes.MAX, items, alone);
    return builder.build();
  }

  private void enumerate(Objective objective, int[] items, double weight, Merger.Sink sink) {
    int[] places = places(objective, items);
    for (int pattern = 0; pattern < 1 << items.length; pattern++) {
      int dropped = pattern;
      double share = weight;
      for (int place = 0; place < items.length; place++) {
        share *= (dropped >> place & 1) == 1 ? rate : 1 - rate;
      }
      Objective copy = keeping(objective, entry -> (dropped >> places[entry] & 1) == 0);
      sink.accept(copy, share, pattern == 0 ? 1 : 0);
    }
  }

  private void sample(Objective objective, int[] items, double weight, long key, Merger.Sink sink) {
    int copies = FEWEST_COPIES;
    while (copies < MOST_COPIES && copies * (1 - rate) < COPIES_PER_ITEM) {
      copies *= 2;
    }
    SplittableRandom random = new SplittableRandom(Hashes.combine(seed, key));
    int[] order = new int[copies];
    Arrays.setAll(order, copy -> copy);
    int[] holders = new int[items.length];
    for (int place = 0; place < items.length; place++) {
      int count = Math.min(copies, (int) (copies * (1 - rate) + random.nextDouble()));
      for (int drawn = 0; drawn < count; drawn++) {
        IntArrays.swap(order, drawn, random.nextInt(drawn, copies));
        holders[place] |= 1 << order[drawn];
      }
    }
    int[] places = places(objective, items);
    for (int copy = 0; copy < copies; copy++) {
      int bit = 1 << copy;
      Objective kept = keeping(objective, entry -> (holders[places[entry]] & bit) != 0);
      sink.accept(kept, weight / copies, copy == 0 ? 1 : 0);
    }
  }

  /** Each entry's place among the sorted items. */
  private static int[] places(Objective objective, int[] items) {
    int[] places = new int[objective.entries()];
    Arrays.setAll(places, entry -> Arrays.binarySearch(items, objective.items[entry]));
    return places;
  }

  private static Objective keeping(Objective objective, IntPredicate entries) {
    return objective.rebuilt(
        entry -> entries.test(entry) ? objective.items[entry] : -1, Double.POSITIVE_INFINITY);
  }
}
