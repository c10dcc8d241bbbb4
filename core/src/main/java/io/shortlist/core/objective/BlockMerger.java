package io.shortlist.core.objective;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Merges identical objectives that are already packed, with the same result as a {@link Merger}.
 * Most objectives of a log are unique, so only those whose hash repeats are unpacked, and a block
 * with none of them is kept as it is.
 */
public final class BlockMerger {
  private BlockMerger() {}

  /**
   * Merges blocks of objectives in canonical form. The list's blocks are replaced in turn, so that
   * memory never holds all blocks twice.
   *
   * @param threads how many may share the work
   */
  public static List<Block> merge(List<Block> blocks, int threads) {
    long[][] hashes =
        indices(blocks.size(), threads)
            .mapToObj(at -> hashes(blocks.get(at)))
            .toArray(long[][]::new);
    long count = blocks.stream().mapToLong(Block::size).sum();
    int shares = (int) Math.max(threads, count >> 20);
    LongOpenHashSet repeated = new LongOpenHashSet();
    indices(shares, threads)
        .mapToObj(share -> repeated(hashes, share, shares, (int) (count / shares)))
        .toList()
        .forEach(repeated::addAll);
    Merger merger = new Merger();
    BlockBuilder scratch = new BlockBuilder();
    for (int at = 0; at < hashes.length; at++) {
      blocks.set(at, withoutRepeats(blocks.get(at), hashes[at], repeated, merger, scratch));
    }
    List<Block> merged = new ArrayList<>(blocks);
    merged.removeIf(block -> block.size() == 0);
    merged.addAll(merger.blocks());
    return merged;
  }

  private static IntStream indices(int count, int threads) {
    return threads > 1 ? IntStream.range(0, count).parallel() : IntStream.range(0, count);
  }

  private static long[] hashes(Block block) {
    long[] hashes = new long[block.size()];
    Arrays.setAll(hashes, block::hash);
    return hashes;
  }

  /** The hashes that come up more than once, among those of one share. */
  private static LongOpenHashSet repeated(long[][] hashes, int share, int shares, int expected) {
    LongOpenHashSet seen = new LongOpenHashSet(expected + expected / 16);
    LongOpenHashSet repeated = new LongOpenHashSet();
    for (long[] ofBlock : hashes) {
      for (long hash : ofBlock) {
        if (((hash & 0xFFFFFFFFL) * shares >>> 32) == share && !seen.add(hash)) {
          repeated.add(hash);
        }
      }
    }
    return repeated;
  }

  private static Block withoutRepeats(
      Block block, long[] hashes, LongOpenHashSet repeated, Merger merger, BlockBuilder scratch) {
    boolean[] moved = new boolean[hashes.length];
    boolean any = false;
    for (int index = 0; index < hashes.length; index++) {
      if (repeated.contains(hashes[index])) {
        merger.add(block.objective(index), block.weight(index), block.requests(index));
        moved[index] = true;
        any = true;
      }
    }
    return any ? block.without(moved, scratch) : block;
  }
}
