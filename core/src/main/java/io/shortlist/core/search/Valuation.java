package io.shortlist.core.search;

import io.shortlist.core.constraint.PickRule;
import io.shortlist.core.objective.Block;
import io.shortlist.core.objective.ExactSum;
import io.shortlist.core.oracle.Picker;
import io.shortlist.core.pass.Objectives;
import io.shortlist.core.pass.Pass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a catalog is worth when every request makes real, whole picks from it.
 *
 * @param exact whether every request's picks are proven best; if not, the value is a lower bound
 */
public record Valuation(int[] catalog, double value, boolean exact) implements Serializable {
  public static Valuation of(Objectives objectives, PickRule rule, int[] catalog) {
    return ofAll(objectives, rule, List.of(catalog)).get(0);
  }

  /** Values several catalogs in one pass. */
  public static List<Valuation> ofAll(Objectives objectives, PickRule rule, List<int[]> catalogs) {
    Sums sums =
        objectives.pass(new Valuing(objectives.items(), rule, catalogs.toArray(int[][]::new)));
    return IntStream.range(0, catalogs.size())
        .mapToObj(
            index ->
                new Valuation(
                    catalogs.get(index),
                    sums.values[index].merge(sums.values[catalogs.size()]).value()
                        / objectives.totals().weight(),
                    !sums.unproven[index] && !sums.unproven[catalogs.size()]))
        .toList();
  }

  /** The most valuable of several; the first of equals. */
  public static Valuation best(List<Valuation> valuations) {
    return valuations.stream().max(Comparator.comparingDouble(Valuation::value)).orElseThrow();
  }

  /** A flag per item of the ground set: is it in the catalog? */
  public static boolean[] members(int items, int[] catalog) {
    boolean[] members = new boolean[items];
    for (int item : catalog) {
      members[item] = true;
    }
    return members;
  }

  /** A sum per catalog, and a last one for the requests to which all catalogs are alike. */
  private record Sums(ExactSum[] values, boolean[] unproven) implements Serializable {
    Sums(int count) {
      this(
          Stream.generate(ExactSum::new).limit(count).toArray(ExactSum[]::new), new boolean[count]);
    }

    void add(int catalog, double value, boolean exact) {
      values[catalog].add(value);
      unproven[catalog] |= !exact;
    }
  }

  private record Valuing(int items, PickRule rule, int[][] catalogs) implements Pass<Sums> {
    @Override
    public Sums fold(Iterator<Block> blocks) {
      Picker picker = new Picker(items, rule);
      boolean[][] members =
          Arrays.stream(catalogs).map(catalog -> members(items, catalog)).toArray(boolean[][]::new);
      boolean[] contested = new boolean[items];
      for (int[] catalog : catalogs) {
        for (int item : catalog) {
          contested[item] = Arrays.stream(members).anyMatch(other -> !other[item]);
        }
      }
      Sums sums = new Sums(catalogs.length + 1);
      while (blocks.hasNext()) {
        Block block = blocks.next();
        for (int index = 0; index < block.size(); index++) {
          if (members.length > 1 && wantsAny(block, index, contested)) {
            addEach(block, index, picker, members, sums);
          } else {
            double value = block.weight(index) * picker.pick(block, index, members[0]);
            sums.add(members.length, value, picker.exact());
          }
        }
      }
      return sums;
    }

    private static void addEach(
        Block block, int index, Picker picker, boolean[][] members, Sums sums) {
      double value = 0;
      for (int catalog = 0; catalog < members.length; catalog++) {
        if (catalog == 0 || differ(block, index, members[catalog - 1], members[catalog])) {
          value = block.weight(index) * picker.pick(block, index, members[catalog]);
        }
        sums.add(catalog, value, picker.exact());
      }
    }

    private static boolean wantsAny(Block block, int index, boolean[] items) {
      boolean wants = false;
      int end = block.firstEntryOf(index + 1);
      for (int entry = block.firstEntryOf(index); entry < end; entry++) {
        wants |= items[block.item(entry)];
      }
      return wants;
    }

    private static boolean differ(Block block, int index, boolean[] first, boolean[] second) {
      for (int entry = block.firstEntryOf(index); entry < block.firstEntryOf(index + 1); entry++) {
        if (first[block.item(entry)] != second[block.item(entry)]) {
          return true;
        }
      }
      return false;
    }

    @Override
    public Sums merge(Sums first, Sums second) {
      for (int catalog = 0; catalog <= catalogs.length; catalog++) {
        first.values[catalog].merge(second.values[catalog]);
        first.unproven[catalog] |= second.unproven[catalog];
      }
      return first;
    }

    @Override
    public int resultSize(int groundSet) {
      return catalogs.length;
    }
  }
}
