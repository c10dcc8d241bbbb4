package io.shortlist.prep.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.table.Cells;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;

/**
 * The titles that a log gives its items. Rows disagree, since order lines also say "damaged" or
 * "check", so each item takes the title that most of its rows have.
 */
public final class TitleVotes implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By an item's id, a NUL and the title. */
  private final HashMap<String, Long> votes = new HashMap<>();

  /** Finds each item's majority among the rows of one chunk, by Boyer and Moore's vote. */
  public static final class Counter {
    private byte[][] leaders = new byte[16][];
    private int[] leads = new int[16];

    public void count(int item, Cells cells, int title) {
      if (item >= leads.length) {
        leaders = Arrays.copyOf(leaders, 2 * item);
        leads = Arrays.copyOf(leads, 2 * item);
      }
      if (leads[item] == 0) {
        leaders[item] = cells.text(title).getBytes(UTF_8);
        leads[item] = 1;
      } else {
        leads[item] += cells.holds(title, leaders[item]) ? 1 : -1;
      }
    }

    /** Packs the leaders, and starts afresh. */
    public byte[] drain(IdTable items) {
      Packer out = new Packer();
      for (int item = 0; item < leads.length; item++) {
        if (leaders[item] != null) {
          out.text(items.id(item) + '\0' + new String(leaders[item], UTF_8));
          out.count(leads[item]);
        }
      }
      leaders = new byte[16][];
      leads = new int[16];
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

  /**
   * Each item's title. There are none if the column is not about items: if an item's rows mostly
   * disagree, as the titles of reviews do, or if most items share theirs with another.
   *
   * @param rows how many rows had a title
   */
  Map<String, String> winners(long rows) {
    Map<String, String> titles = new HashMap<>();
    Map<String, Long> leads = new HashMap<>();
    votes.forEach(
        (key, count) -> {
          String item = key.substring(0, key.indexOf('\0'));
          String title = key.substring(item.length() + 1);
          long lead = leads.getOrDefault(item, -1L);
          if (count > lead
              || (count == lead && title.compareTo(titles.getOrDefault(item, "")) < 0)) {
            leads.put(item, count);
            titles.put(item, title);
          }
        });
    long agreeing = leads.values().stream().mapToLong(Long::longValue).sum() - titles.size();
    boolean ofItems =
        3 * agreeing >= rows - titles.size()
            && 4 * new HashSet<>(titles.values()).size() > titles.size();
    return ofItems ? titles : Map.of();
  }
}
