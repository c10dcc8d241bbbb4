package io.shortlist.prep.items;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.pack.IdTable;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.Scan;
import io.shortlist.prep.table.NearIds;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Finds files of one input that write the same items' ids in two ways, as two days' exports may.
 */
public final class IdsAcrossFiles {
  /** Fewer pairs can be chance, unless they are much of a file. */
  private static final int MANY_PAIRS = 10;

  /** What one chunk has of the pairs. */
  private static final class Found implements Serializable {
    private static final long serialVersionUID = 1L;

    int items;

    /** How many of its items are the first of a pair, and how many the second. */
    final int[] twins = new int[2];

    Found add(Found other) {
      items += other.items;
      Arrays.setAll(twins, side -> twins[side] + other.twins[side]);
      return this;
    }
  }

  private IdsAcrossFiles() {}

  /** Refuses an input in which each file keeps to one side of these pairs of nearly equal ids. */
  public static void check(Scan scan, List<List<String>> pairs) {
    if (pairs.isEmpty() || scan.origins().files() < 2) {
      return;
    }
    HashMap<String, Integer> sides = new HashMap<>();
    pairs.forEach(pair -> pair.forEach(id -> sides.put(id, pair.indexOf(id))));
    Origins origins = scan.origins();
    Map<String, Found> byFile =
        new TreeMap<>(
            scan.chunks()
                .mapToPair(
                    chunk ->
                        new Tuple2<>(
                            origins.file(origins.base(chunk)), found(chunk.items(), sides)))
                .reduceByKeyLocally(Found::add));
    boolean apart =
        byFile.values().stream().allMatch(file -> file.twins[0] == 0 || file.twins[1] == 0);
    boolean many =
        pairs.size() >= MANY_PAIRS
            || byFile.values().stream()
                .anyMatch(
                    file -> file.items > 1 && 4 * (file.twins[0] + file.twins[1]) >= file.items);
    String first = fileWith(byFile, 0);
    String second = fileWith(byFile, 1);
    if (apart && many && first != null && second != null) {
      throw new BadInputException(
          "%s and %s write their item ids differently: %s, and each would be an item of its own. Export the files alike. If they are different items, pass --distinct-ids."
              .formatted(
                  first, second, NearIds.describe(pairs.get(0).get(0), pairs.get(0).get(1))));
    }
  }

  /** A file of one item, as a partition by item has, says nothing about how ids are written. */
  private static @Nullable String fileWith(Map<String, Found> byFile, int side) {
    return byFile.entrySet().stream()
        .filter(
            file ->
                file.getValue().twins[side] > 0
                    && byFile.values().stream().anyMatch(any -> any.items > 1))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  private static Found found(IdTable items, Map<String, Integer> sides) {
    Found found = new Found();
    found.items = items.size();
    for (int item = 0; item < items.size(); item++) {
      Integer side = sides.get(items.id(item));
      if (side != null) {
        found.twins[side]++;
      }
    }
    return found;
  }
}
