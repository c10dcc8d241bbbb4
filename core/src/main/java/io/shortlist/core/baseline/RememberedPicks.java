package io.shortlist.core.baseline;

import io.shortlist.core.objective.Block;
import java.util.Arrays;
import java.util.List;

/** Every request's {@link ReplacingPicks} between the rounds that concern it. */
final class RememberedPicks {
  private static final int[] NONE = {};

  /** By block and objective, the picked slots. */
  private final int[][][] slots;

  RememberedPicks(List<Block> blocks) {
    slots = new int[blocks.size()][][];
    for (int number = 0; number < slots.length; number++) {
      slots[number] = new int[blocks.get(number).size()][];
      Arrays.fill(slots[number], NONE);
    }
  }

  int count(int block, int index) {
    return slots[block][index].length;
  }

  void recall(int block, int index, ReplacingPicks loaded) {
    loaded.resume(slots[block][index]);
  }

  void remember(int block, int index, ReplacingPicks loaded) {
    slots[block][index] = loaded.picks(slots[block][index]);
  }
}
