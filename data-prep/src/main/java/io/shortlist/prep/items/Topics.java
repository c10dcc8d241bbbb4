package io.shortlist.prep.items;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The topics of each item, numbered in the order of their names. */
public final class Topics implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String[] names;
  private final int[] starts;
  private final int[] topics;

  /** From each item's topics with "|" between them, or null for none. */
  public Topics(@Nullable String[] lists) {
    Map<String, String[]> parsed = new HashMap<>();
    TreeSet<String> sorted = new TreeSet<>();
    for (String list : lists) {
      if (list != null && !parsed.containsKey(list)) {
        String[] split = split(list);
        parsed.put(list, split);
        sorted.addAll(Arrays.asList(split));
      }
    }
    names = sorted.toArray(String[]::new);
    Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
    sorted.forEach(name -> numbers.put(name, numbers.size()));
    starts = new int[lists.length + 1];
    IntArrayList all = new IntArrayList();
    String[] none = {};
    for (int item = 0; item < lists.length; item++) {
      for (String name : parsed.getOrDefault(lists[item], none)) {
        all.add(numbers.getInt(name));
      }
      starts[item + 1] = all.size();
    }
    topics = all.toIntArray();
  }

  private static String[] split(String list) {
    return Arrays.stream(list.split("\\|"))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toArray(String[]::new);
  }

  /** The number of distinct topics. */
  public int size() {
    return names.length;
  }

  public String name(int topic) {
    return names[topic];
  }

  /** How many topics an item has. */
  public int count(int item) {
    return starts[item + 1] - starts[item];
  }

  public boolean has(int item, int topic) {
    return Arrays.stream(topics, starts[item], starts[item + 1]).anyMatch(own -> own == topic);
  }

  public int pairs(int[] items) {
    int pairs = 0;
    for (int item : items) {
      pairs += count(item);
    }
    return pairs;
  }

  /** Calls the action with the items of each topic, and their scores. */
  public void forEachTopic(int[] items, double[] scores, BiConsumer<int[], double[]> action) {
    long[] pairs = new long[pairs(items)];
    int filled = 0;
    for (int entry = 0; entry < items.length; entry++) {
      for (int at = starts[items[entry]]; at < starts[items[entry] + 1]; at++) {
        pairs[filled++] = (long) topics[at] << 32 | entry;
      }
    }
    Arrays.sort(pairs);
    int to = 0;
    for (int from = 0; from < pairs.length; from = to) {
      while (to < pairs.length && pairs[to] >> 32 == pairs[from] >> 32) {
        to++;
      }
      int[] inside = new int[to - from];
      double[] weights = new double[to - from];
      for (int pair = from; pair < to; pair++) {
        inside[pair - from] = items[(int) pairs[pair]];
        weights[pair - from] = scores[(int) pairs[pair]];
      }
      action.accept(inside, weights);
    }
  }
}
