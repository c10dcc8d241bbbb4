package io.shortlist.core.baseline;

import io.shortlist.core.objective.Block;
import io.shortlist.core.pass.LocalObjectives;
import io.shortlist.core.pass.Totals;
import java.util.Arrays;
import java.util.List;

/** For each item, the objectives that want it, each once: an inverted index. */
final class Postings {

  private final int[] starts;
  private final long[] postings;

  Postings(LocalObjectives objectives) {
    starts = new int[objectives.items() + 2];
    sweep(objectives.blocks(), new long[0]);
    for (int item = 0; item < objectives.items(); item++) {
      starts[item + 2] += starts[item + 1];
    }
    postings = new long[starts[objectives.items() + 1]];
    sweep(objectives.blocks(), postings);
  }

  /** What a task takes for all objectives with their postings and picks. */
  static long bytes(Totals totals) {
    return totals.entries() < Integer.MAX_VALUE - 8
        ? 24 * totals.entries() + 64 * totals.objectives()
        : Long.MAX_VALUE;
  }

  /** Counts the postings if there is no room for them yet, and else places them. */
  private void sweep(List<Block> blocks, long[] placed) {
    long[] lastSeen = new long[starts.length];
    Arrays.fill(lastSeen, -1);
    for (int number = 0; number < blocks.size(); number++) {
      Block block = blocks.get(number);
      for (int index = 0; index < block.size(); index++) {
        long posting = (long) number << 32 | index;
        boolean mayRepeat = block.terms(index) > 1;
        int end = block.firstEntryOf(index + 1);
        for (int entry = block.firstEntryOf(index); entry < end; entry++) {
          int item = block.item(entry);
          if (mayRepeat) {
            if (lastSeen[item] == posting) {
              continue;
            }
            lastSeen[item] = posting;
          }
          if (placed.length == 0) {
            starts[item + 2]++;
          } else {
            placed[starts[item + 1]++] = posting;
          }
        }
      }
    }
  }

  /** The item's first posting, which is also the end of the item before. */
  int first(int item) {
    return starts[item];
  }

  int block(int posting) {
    return (int) (postings[posting] >>> 32);
  }

  /** The objective's index within its block. */
  int index(int posting) {
    return (int) postings[posting];
  }
}
