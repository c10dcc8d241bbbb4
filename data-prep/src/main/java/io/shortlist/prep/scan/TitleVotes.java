package io.shortlist.prep.scan;

import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.table.Cells;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * The titles that a log gives its items. Rows disagree, since order lines also say "damaged" or
 * "check", so each item takes the title that most of its rows have.
 */
public final class TitleVotes implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By an item's id, a NUL and the title. */
  private final HashMap<String, Long> votes = new HashMap<>();

  /** Counts the titles in the rows of one chunk. */
  public static final class Counter {
    /** An item's number in four bytes, and then a title. */
    private IdTable pairs = new IdTable();

    private final IntArrayList items = new IntArrayList();
    private final IntArrayList counts = new IntArrayList();
    private final List<String> titles = new ArrayList<>();
    private byte[] key = new byte[64];

    public void count(int item, Cells cells, int title) {
      int length = cells.end(title) - cells.start(title);
      if (Integer.BYTES + length > key.length) {
        key = new byte[2 * (Integer.BYTES + length)];
      }
      ByteBuffer.wrap(key).putInt(item).put(cells.bytes(), cells.start(title), length);
      int pair = pairs.add(key, 0, Integer.BYTES + length);
      if (pair == counts.size()) {
        items.add(item);
        counts.add(0);
        titles.add(cells.text(title));
      }
      counts.set(pair, counts.getInt(pair) + 1);
    }

    /** Packs each item's commonest title, and starts afresh. */
    public byte[] drain(IdTable ids) {
      int[] best = new int[counts.isEmpty() ? 0 : ids.size()];
      Arrays.fill(best, -1);
      for (int pair = 0; pair < counts.size(); pair++) {
        int rival = best[items.getInt(pair)];
        int lead = rival < 0 ? 1 : counts.getInt(pair) - counts.getInt(rival);
        if (lead > 0 || (lead == 0 && titles.get(pair).compareTo(titles.get(rival)) < 0)) {
          best[items.getInt(pair)] = pair;
        }
      }
      Packer out = new Packer();
      for (int pair : best) {
        if (pair >= 0) {
          out.text(ids.id(items.getInt(pair)) + '\0' + titles.get(pair));
          out.count(counts.getInt(pair));
        }
      }
      pairs = new IdTable();
      items.clear();
      counts.clear();
      titles.clear();
      return out.toArray();
    }
  }

  void add(byte[] packed) {
    for (Unpacker in = new Unpacker(packed); in.hasMore(); ) {
      votes.merge(in.text(), in.count(), Long::sum);
    }
  }

  void add(TitleVotes other) {
    other.votes.forEach((key, count) -> votes.merge(key, count, Long::sum));
  }

  /** Deals the votes out by their items. */
  void dealTo(List<TitleVotes> shares) {
    votes.forEach(
        (key, count) ->
            shares.get(Math.floorMod(itemOf(key).hashCode(), shares.size())).votes.put(key, count));
  }

  private static String itemOf(String key) {
    return key.substring(0, key.indexOf('\0'));
  }

  /** Drops all but each item's commonest title, once all of its votes are here. */
  void keepLeaders() {
    Map<String, String> leaders = new HashMap<>();
    Comparator<String> weakestFirst =
        Comparator.<String>comparingLong(key -> votes.getOrDefault(key, 0L))
            .thenComparing(Comparator.reverseOrder());
    votes
        .keySet()
        .forEach(key -> leaders.merge(itemOf(key), key, BinaryOperator.maxBy(weakestFirst)));
    votes.keySet().retainAll(new HashSet<>(leaders.values()));
  }

  /**
   * Each item's title. There are none if the column is not about items: if an item's rows mostly
   * disagree, as the titles of reviews do, or if most items share theirs with another.
   *
   * @param rows how many rows had a title
   */
  Map<String, String> winners(long rows) {
    keepLeaders();
    Map<String, String> titles = new HashMap<>();
    votes.keySet().forEach(key -> titles.put(itemOf(key), key.substring(key.indexOf('\0') + 1)));
    long agreeing = votes.values().stream().mapToLong(Long::longValue).sum() - titles.size();
    boolean ofItems =
        2 * agreeing >= rows - titles.size()
            && 4 * new HashSet<>(titles.values()).size() > titles.size();
    return ofItems ? titles : Map.of();
  }
}
