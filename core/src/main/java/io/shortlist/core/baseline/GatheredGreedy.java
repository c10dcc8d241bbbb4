package io.shortlist.core.baseline;

import io.shortlist.core.constraint.CatalogRoom;
import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.LocalObjectives;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Replacement-Greedy's rounds in one task that holds all objectives. It keeps every item's gain up
 * to date, and a round revisits only the requests that want the added item.
 */
final class GatheredGreedy {
  private static final int BATCH = 32;

  private final List<Block> blocks;
  private final Postings postings;
  private final RememberedPicks picks;
  private final boolean[] added;
  private final long[] gains;
  private final RequestGains request;
  private final GainQueue queue;

  @SuppressWarnings("UnusedVariable") // Storing it keeps the compiler from dropping the reads.
  private double fetched;

  private GatheredGreedy(LocalObjectives objectives, GreedyRounds rounds) {
    this.blocks = objectives.blocks();
    this.postings = new Postings(objectives);
    this.picks = new RememberedPicks(blocks);
    this.added = new boolean[objectives.items()];
    this.gains = new long[objectives.items()];
    this.request = new RequestGains(rounds.picks(), rounds.units(), added);
    RequestGains.Sink summing = (item, units) -> gains[item] += units;
    for (Block block : blocks) {
      for (int index = 0; index < block.size(); index++) {
        request.load(block, index);
        request.post(summing);
      }
    }
    this.queue = new GainQueue(gains, rounds.order());
  }

  /** Returns the items of all rounds so far, in their order. */
  static int[] play(LocalObjectives objectives, GreedyRounds rounds) {
    GatheredGreedy greedy = new GatheredGreedy(objectives, rounds);
    IntArrayList catalog = new IntArrayList(rounds.first());
    catalog.forEach(greedy::add);
    CatalogRoom room = rounds.room();
    while (room.itemsLeft() > 0) {
      int item = greedy.queue.takeBest();
      if (item < 0 || rounds.endAt(greedy.gains[item])) {
        break;
      }
      if (!greedy.added[item] && room.addIfFits(item)) {
        catalog.add(item);
        greedy.add(item);
      }
    }
    return catalog.toIntArray();
  }

  /** Offers the item to every request that wants it. */
  private void add(int item) {
    RequestGains.Sink summing = (other, change) -> gains[other] += change;
    int first = postings.first(item);
    int end = postings.first(item + 1);
    for (int posting = first; posting < end; posting++) {
      if ((posting - first) % BATCH == 0) {
        prefetch(posting, Math.min(end, posting + BATCH));
      }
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

  /**
   * Reads a little of each array that these postings lead to. They lie all over the heap, and here
   * the waits for them overlap: each loop depends only on the one before.
   */
  private void prefetch(int from, int to) {
    double sum = 0;
    for (int posting = from; posting < to; posting++) {
      Block block = blocks.get(postings.block(posting));
      sum += block.firstTerm(postings.index(posting)) + block.weight(postings.index(posting));
    }
    for (int posting = from; posting < to; posting++) {
      Block block = blocks.get(postings.block(posting));
      int index = postings.index(posting);
      sum += block.firstEntryOf(index) + block.cap(block.firstTerm(index));
      if (block.terms(index) > 1) {
        sum +=
            block.cap(block.firstTerm(index + 1) - 1) + picks.count(postings.block(posting), index);
      }
    }
    for (int posting = from; posting < to; posting++) {
      Block block = blocks.get(postings.block(posting));
      int first = block.firstEntryOf(postings.index(posting));
      int last = block.firstEntryOf(postings.index(posting) + 1) - 1;
      sum += block.item(first) + block.entryWeight(first) + block.entryWeight((first + last) >>> 1);
      sum += block.item(last) + block.entryWeight(last);
    }
    fetched = sum;
  }
}
