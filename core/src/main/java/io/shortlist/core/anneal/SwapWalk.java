package io.shortlist.core.anneal;

import static io.shortlist.core.anneal.SwapValues.NONE;

import io.shortlist.core.constraint.CatalogRule;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A random walk over catalogs at a temperature. A step draws an item to enter, finds the member it
 * best replaces, and takes a loss with the chance e^(−loss/temperature).
 *
 * <p>The size, the kept items and the limit on changes always hold. The budget may be overdrawn at
 * a price, since that is the way from one dear item to two cheap ones and back.
 */
final class SwapWalk {
  /** Quantiles of the exponential distribution, which spare a logarithm a step. */
  private static final double[] LUCK =
      IntStream.range(0, 4096).mapToDouble(at -> -StrictMath.log((at + 0.5) / 4096)).toArray();

  /** The price of overdrawing moves so that about a third of the steps are within the budget. */
  private static final double PRICE_RISE = 1.0001;

  private static final double PRICE_FALL = 0.9998;
  private static final int STEP_WORK = 20;

  private final SwapValues values;
  private final CatalogRule rule;
  private final SplittableRandom random;
  private final long[] costs;
  private final boolean[] fresh;
  private final boolean[] free;
  private final boolean budgeted;

  /** The members that are not kept. */
  private final IntArrayList members = new IntArrayList();

  /** Of all members and of the new ones, the least missed that was lately seen. */
  private final int[] weakest = {NONE, NONE};

  private long toldWork;
  private int newMembers;
  private long overdraft;
  private double price;
  private double fairPrice;
  private int leaving;
  private double leavingScore;

  /** The values must be those of the empty catalog. */
  SwapWalk(SwapValues values, CatalogRule rule, SplittableRandom random) {
    this.values = values;
    this.rule = rule;
    this.random = random;
    costs = IntStream.range(0, rule.items()).mapToLong(rule::costUnits).toArray();
    fresh = new boolean[rule.items()];
    free = new boolean[rule.items() + 1];
    for (int item = 0; item < fresh.length; item++) {
      fresh[item] = rule.isNew(item);
      free[item] = rule.isFree(item);
    }
    budgeted = rule.hasCosts();
    overdraft = -rule.roomInCostUnits();
    values.addAll(rule.kept());
  }

  /** Goes to a sorted catalog that the rule allows. */
  void moveTo(int[] catalog) {
    for (int member : members.toIntArray()) {
      if (Arrays.binarySearch(catalog, member) < 0) {
        swap(NONE, member);
      }
    }
    int[] missing = Arrays.stream(catalog).filter(item -> !values.holds[item]).toArray();
    values.addAll(missing);
    Arrays.stream(missing).forEach(this::enrol);
    fairPrice = (1.0 + losses().sum()) / Math.max(1, rule.roomInCostUnits());
    price = price > 0 ? price : fairPrice;
    values.work += 10L * catalog.length;
  }

  int[] catalog() {
    values.work += 10L * members.size();
    return IntStream.concat(members.intStream(), Arrays.stream(rule.kept())).sorted().toArray();
  }

  SwapValues values() {
    return values;
  }

  /** The operations since this was last asked. */
  long newWork() {
    long work = values.work - toldWork;
    toldWork = values.work;
    return work;
  }

  /** The median loss among the members that may leave and would be missed. */
  double typicalLoss() {
    long[] losses = losses().filter(loss -> loss > 0).sorted().toArray();
    return losses.length == 0 ? 0 : (double) losses[losses.length / 2];
  }

  private LongStream losses() {
    return members.intStream().mapToLong(member -> values.losses[member]);
  }

  boolean isAffordable() {
    return overdraft <= 0;
  }

  /** Tries to add a free item or, under a budget, to drop it. Returns what left, if anything. */
  int step(int item, double temperature) {
    values.work += STEP_WORK;
    if (budgeted) {
      price *= isAffordable() ? PRICE_FALL : PRICE_RISE;
      price = Math.max(fairPrice / 1000, Math.min(fairPrice * 1000, price));
    }
    double least = -temperature * LUCK[random.nextInt(LUCK.length)];
    if (values.holds[item]) {
      return budgeted && trySwap(NONE, item, -values.losses[item], least) ? item : NONE;
    }
    long gain = values.weigh(item);
    boolean mustReplaceNew = fresh[item] && newMembers >= rule.roomForNew();
    boolean fits = members.size() < rule.room() && !mustReplaceNew;
    leaving = NONE;
    leavingScore = fits ? -fine(costs[item]) : Double.NEGATIVE_INFINITY;
    if (!members.isEmpty()) {
      choosePartner(item, mustReplaceNew);
    }
    if (leaving == NONE && !fits) {
      return NONE;
    }
    long estimate =
        leaving == NONE ? gain : gain - values.losses[leaving] + values.reliefs[leaving];
    return trySwap(item, leaving, estimate, least) ? leaving : NONE;
  }

  /** Mostly the best to leave, but now and then any member, so that every swap has a chance. */
  private void choosePartner(int item, boolean mustBeNew) {
    int drawn = members.getInt(random.nextInt(members.size()));
    consider(drawn, item, mustBeNew);
    if (random.nextInt(16) > 0) {
      for (int rival = 0; rival < values.rivalCount; rival++) {
        consider(values.rivals[rival], item, mustBeNew);
      }
      consider(weaker(0, drawn), item, mustBeNew);
      consider(fresh[drawn] ? weaker(1, drawn) : weakest[1], item, mustBeNew);
    }
  }

  private int weaker(int kind, int member) {
    if (weakest[kind] == NONE || values.losses[member] <= values.losses[weakest[kind]]) {
      weakest[kind] = member;
    }
    return weakest[kind];
  }

  private void consider(int member, int entering, boolean mustBeNew) {
    if (member != NONE && free[member] && (fresh[member] || !mustBeNew)) {
      double score =
          (double) (values.reliefs[member] - values.losses[member])
              - fine(costs[entering] - costs[member]);
      if (score > leavingScore) {
        leavingScore = score;
        leaving = member;
      }
    }
  }

  /** How much more the overdraft would be fined after spending this much more. */
  private double fine(long spent) {
    return budgeted ? price * (Math.max(0, overdraft + spent) - Math.max(0, overdraft)) : 0;
  }

  private boolean trySwap(int in, int out, long estimate, double least) {
    double needed = least + fine((in == NONE ? 0 : costs[in]) - (out == NONE ? 0 : costs[out]));
    // Nothing is bought at twice the budget, so that the overdraft fits a long.
    boolean mayBuy = in == NONE || overdraft <= rule.roomInCostUnits();
    boolean taken = mayBuy && values.confirm(in, out, estimate, needed) >= needed;
    if (taken) {
      swap(in, out);
    }
    return taken;
  }

  private void enrol(int item) {
    members.add(item);
    newMembers += fresh[item] ? 1 : 0;
    overdraft += costs[item];
  }

  private void swap(int in, int out) {
    if (in != NONE) {
      values.add(in);
      enrol(in);
    }
    if (out != NONE) {
      values.remove(out);
      members.set(members.indexOf(out), members.topInt());
      members.popInt();
      newMembers -= fresh[out] ? 1 : 0;
      overdraft -= costs[out];
      for (int kind = 0; kind < weakest.length; kind++) {
        weakest[kind] = weakest[kind] == out ? NONE : weakest[kind];
      }
      values.work += members.size() / 8;
    }
  }
}
