package io.shortlist.core.constraint;

import io.shortlist.core.BadInputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * The first stage: which catalogs are allowed. A catalog has at most {@code size} items, every kept
 * item, no excluded one, and a limited number of items that the previous catalog lacks.
 *
 * <p>These catalogs form a laminar matroid, so greedy finds the best one for any item scores, and
 * pipage rounding stays inside it.
 */
public final class CatalogRule implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int UNLIMITED = Integer.MAX_VALUE;
  private static final int NAMES_SHOWN = 5;

  private final int items;
  private final int size;
  private final BitSet kept;
  private final BitSet excluded;
  private final BitSet previous;
  private final int maxChanges;

  private CatalogRule(
      int items, int size, BitSet kept, BitSet excluded, BitSet previous, int maxChanges) {
    this.items = items;
    this.size = size;
    this.kept = kept;
    this.excluded = excluded;
    this.previous = previous;
    this.maxChanges = maxChanges;
  }

  /** Any {@code size} of {@code items} items. */
  public static CatalogRule of(int items, int size) {
    if (size < 1) {
      throw new BadInputException("The catalog size is " + size + ". Use 1 or more.");
    }
    return new CatalogRule(items, size, new BitSet(), new BitSet(), new BitSet(), UNLIMITED);
  }

  /** Also requires these items. */
  public CatalogRule keeping(int[] more) {
    return new CatalogRule(items, size, union(kept, more), excluded, previous, maxChanges);
  }

  /** Also forbids these items. */
  public CatalogRule excluding(int[] more) {
    return new CatalogRule(items, size, kept, union(excluded, more), previous, maxChanges);
  }

  /** Sets the previous catalog, which the search starts from and changes are counted against. */
  public CatalogRule from(int[] catalog) {
    return new CatalogRule(items, size, kept, excluded, union(new BitSet(), catalog), maxChanges);
  }

  /** Allows at most this many items that the previous catalog lacks. */
  public CatalogRule changingAtMost(int changes) {
    if (changes < 0) {
      throw new BadInputException("The number of changes is " + changes + ". Use 0 or more.");
    }
    return new CatalogRule(items, size, kept, excluded, previous, changes);
  }

  private static BitSet union(BitSet some, int[] more) {
    BitSet union = (BitSet) some.clone();
    Arrays.stream(more).forEach(union::set);
    return union;
  }

  /** Returns this budget, or refuses it with the names of the items that make it impossible. */
  public CatalogRule checked(IntFunction<String> names) {
    if (kept.intersects(excluded)) {
      throw new BadInputException(
          "--keep and --exclude both list %s. Remove each from one of the lists."
              .formatted(keptNames(excluded::get, names)));
    }
    if (room() < 0) {
      throw new BadInputException(
          "--keep lists %d items (%s), but --size is %d. Keep fewer, or raise the size."
              .formatted(kept.cardinality(), keptNames(item -> true, names), size));
    }
    if (roomForNew() < 0) {
      throw new BadInputException(
          ("--keep lists %d items that the previous catalog lacks (%s), but --max-changes is %d."
                  + " Keep fewer, or allow more changes.")
              .formatted(maxChanges - roomForNew(), keptNames(this::isNew, names), maxChanges));
    }
    return this;
  }

  private String keptNames(IntPredicate which, IntFunction<String> names) {
    long more = kept.stream().filter(which).count() - NAMES_SHOWN;
    return kept.stream()
            .filter(which)
            .limit(NAMES_SHOWN)
            .mapToObj(item -> '"' + names.apply(item) + '"')
            .collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** The size of the ground set. */
  public int items() {
    return items;
  }

  public int size() {
    return size;
  }

  public boolean isKept(int item) {
    return kept.get(item);
  }

  public boolean isExcluded(int item) {
    return excluded.get(item);
  }

  /** Whether the item is neither kept nor excluded. */
  public boolean isFree(int item) {
    return !kept.get(item) && !excluded.get(item);
  }

  public boolean isPrevious(int item) {
    return previous.get(item);
  }

  /** Whether the item counts against the limit on changes. Never so without such a limit. */
  public boolean isNew(int item) {
    return limitsChanges() && !previous.get(item);
  }

  public boolean limitsChanges() {
    return maxChanges < size;
  }

  public int[] kept() {
    return kept.stream().toArray();
  }

  /** How many free items a catalog may hold. */
  public int room() {
    return size - kept.cardinality();
  }

  /** How many free, new items a catalog may hold. */
  public int roomForNew() {
    return maxChanges - (int) kept.stream().filter(this::isNew).count();
  }

  /** Whether a catalog of distinct items is allowed. */
  public boolean allows(int[] catalog) {
    return catalog.length <= size
        && Arrays.stream(catalog).noneMatch(excluded::get)
        && Arrays.stream(catalog).filter(kept::get).count() == kept.cardinality()
        && Arrays.stream(catalog).filter(this::isNew).count() <= maxChanges;
  }

  /** A largest allowed catalog with the highest total score. Ties go to the lower index. */
  public int[] best(double[] scores) {
    IntArrayList old = new IntArrayList(items);
    IntArrayList fresh = new IntArrayList();
    for (int item = 0; item < items; item++) {
      if (isFree(item)) {
        (isNew(item) ? fresh : old).add(item);
      }
    }
    old.addAll(top(fresh, roomForNew(), scores));
    IntArrayList best = top(old, room(), scores);
    best.addElements(best.size(), kept());
    int[] catalog = best.toIntArray();
    Arrays.sort(catalog);
    return catalog;
  }

  /**
   * The allowed catalog that adds the best-scoring items to {@code catalog} while there is room.
   */
  public int[] filled(int[] catalog, double[] scores) {
    double[] ranked = scores.clone();
    for (int item : catalog) {
      ranked[item] = Double.POSITIVE_INFINITY;
    }
    return best(ranked);
  }

  private static IntArrayList top(IntArrayList candidates, int count, double[] scores) {
    if (candidates.size() <= count) {
      return candidates;
    }
    IntComparator worstFirst =
        (a, b) -> scores[a] != scores[b] ? (scores[a] < scores[b] ? -1 : 1) : Integer.compare(b, a);
    int[] top = Arrays.copyOf(candidates.elements(), count);
    IntHeapPriorityQueue heap = new IntHeapPriorityQueue(top, worstFirst);
    for (int index = count; count > 0 && index < candidates.size(); index++) {
      if (worstFirst.compare(candidates.getInt(index), top[0]) > 0) {
        top[0] = candidates.getInt(index);
        heap.changed();
      }
    }
    return IntArrayList.wrap(top);
  }

  /** The same budget on a smaller ground set, whose item i is {@code some[i]} here. */
  public CatalogRule narrowed(int[] some) {
    return new CatalogRule(
        some.length,
        size,
        narrowed(kept, some),
        narrowed(excluded, some),
        narrowed(previous, some),
        maxChanges);
  }

  private static BitSet narrowed(BitSet whole, int[] some) {
    BitSet part = new BitSet();
    for (int position = 0; position < some.length; position++) {
      part.set(position, whole.get(some[position]));
    }
    return part;
  }
}
