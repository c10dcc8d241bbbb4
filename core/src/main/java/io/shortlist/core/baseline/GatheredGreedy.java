package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.LocalObjectives;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Replacement-Greedy's rounds in one task that holds all objectives. It keeps every item's gain up
 * to date, and a round revisits only the requests that want the added item.
 */
final class GatheredGreedy {
  private final List<Block> blocks;
  private final Postings postings;
  private final RememberedPicks picks;
  private final boolean[] added;
  private final long[] gains;
  private final RequestGains request;
  private final GainQueue queue;

  private GatheredGreedy(LocalObjectives objectives, GreedyOrder order, PickRule rule) {
    this.blocks = objectives.blocks();
    this.postings = new Postings(objectives);
    this.picks = new RememberedPicks(blocks);
    this.added = new boolean[objectives.items()];
    this.gains = new long[objectives.items()];
    this.request = new RequestGains(rule, objectives.totals().units(), added);
    RequestGains.Sink summing = (item, units) -> gains[item] += units;
    for (Block block : blocks) {
      for (int index = 0; index < block.size(); index++) {
        request.load(block, index);
        request.post(summing);
      }
    }
    this.queue = new GainQueue(gains, order);
  }

  static int[] catalog(LocalObjectives objectives, GreedyOrder order, PickRule rule) {
    GatheredGreedy greedy = new GatheredGreedy(objectives, order, rule);
    IntArrayList catalog = IntArrayList.of(order.rule().kept());
    catalog.forEach(greedy::add);
    CatalogRoom room = new CatalogRoom(order.rule());
    while (room.itemsLeft() > 0) {
      int item = greedy.queue.takeBest();
      if (item < 0 || order.stopsAt(greedy.gains[item])) {
        break;
      }
      if (room.addIfFits(item)) {
        catalog.add(item);
        greedy.add(item);
      }
    }
    return catalog.intStream().sorted().toArray();
  }

  /** Offers the item to every request that wants it. */
  private void add(int item) {
    RequestGains.Sink summing = (other, change) -> gains[other] += change;
    for (int posting = postings.first(item); posting < postings.first(item + 1); posting++) {
      int number = postings.block(posting);
      int index = postings.index(posting);
      if (request.load(blocks.get(number), index)) {
        picks.recall(number, index, request.picks());
        request.offer(item, queue);
        picks.remember(number, index, request.picks());
      } else {
        request.offer(item, summing); // The gains of one term only fall.
      }
    }
    added[item] = true;
  }
}
