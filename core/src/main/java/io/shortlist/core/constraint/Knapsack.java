package io.shortlist.core.constraint;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Packs a catalog under a budget greedily, by each item's score over the price of its room. */
final class Knapsack {
  private final CatalogRule rule;
  private final double[] scores;
  private final double[] yields;

  Knapsack(CatalogRule rule, double[] scores) {
    this.rule = rule;
    this.scores = scores;
    RoomPrices prices = RoomPrices.clearing(rule, scores);
    yields = new double[rule.items()];
    Arrays.setAll(yields, item -> scores[item] > 0 ? scores[item] / prices.of(rule, item) : 0);
  }

  /** The better of the greedy catalog and the one that begins with the best single item. */
  int[] best() {
    int[] order = ranked(item -> scores[item] > 0);
    CatalogRoom room = new CatalogRoom(rule);
    int[] single =
        Arrays.stream(order)
            .filter(room::fits)
            .reduce((a, b) -> scores[b] > scores[a] ? b : a)
            .stream()
            .toArray();
    int[] greedy = packed(new int[0], order);
    int[] other = packed(single, order);
    return total(other) > total(greedy) ? other : greedy;
  }

  int[] filled(int[] catalog) {
    boolean[] held = new boolean[rule.items()];
    Arrays.stream(catalog).forEach(item -> held[item] = true);
    return packed(ranked(item -> held[item]), ranked(item -> scores[item] > 0));
  }

  private int[] ranked(IntPredicate which) {
    int[] items = IntStream.range(0, rule.items()).filter(which).toArray();
    IntArrays.mergeSort(
        items,
        (a, b) ->
            yields[a] != yields[b]
                ? Double.compare(yields[b], yields[a])
                : Double.compare(scores[b], scores[a]));
    return items;
  }

  private int[] packed(int[] first, int[] then) {
    CatalogRoom room = new CatalogRoom(rule);
    boolean[] held = new boolean[rule.items()];
    IntArrayList catalog = IntArrayList.wrap(rule.kept());
    for (int[] items : new int[][] {first, then}) {
      for (int item : items) {
        if (!held[item] && room.addIfFits(item)) {
          held[item] = true;
          catalog.add(item);
        }
      }
    }
    return catalog.intStream().sorted().toArray();
  }

  private double total(int[] catalog) {
    return Arrays.stream(catalog).mapToDouble(item -> scores[item]).sum();
  }
}
