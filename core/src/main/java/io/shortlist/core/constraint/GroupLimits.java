package io.shortlist.core.constraint;

import io.shortlist.core.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Limits on how many items of a group a request may pick. Groups are disjoint or nested, which
 * makes this a laminar matroid: a forest in which each item hangs from its innermost group.
 */
public final class GroupLimits implements Matroid {
  private static final long serialVersionUID = 1L;

  /** In place of a group: the item is in none, or the group is inside no other. */
  public static final int NONE = -1;

  /** At most {@code limit} of {@code items} may be picked. */
  public record Group(String name, int limit, int[] items) {}

  private final int[] innermost;
  private final int[] parents;
  private final int[] limits;

  private GroupLimits(int[] innermost, int[] parents, int[] limits) {
    this.innermost = innermost;
    this.parents = parents;
    this.limits = limits;
  }

  /** The limits over a ground set of {@code items} items. Groups that cross are refused by name. */
  public static GroupLimits of(int items, List<Group> groups) {
    List<Group> sorted =
        groups.stream()
            .map(g -> new Group(g.name(), g.limit(), Arrays.stream(g.items()).distinct().toArray()))
            .filter(group -> group.items().length > 0)
            .sorted(
                Comparator.comparingInt((Group g) -> -g.items().length).thenComparing(Group::name))
            .toList();
    int[] innermost = new int[items];
    Arrays.fill(innermost, NONE);
    int[] parents = new int[sorted.size()];
    for (int index = 0; index < parents.length; index++) {
      Group group = sorted.get(index);
      if (group.limit() < 0) {
        throw new BadInputException(
            "The limit of group \"" + group.name() + "\" is negative. Use 0 or more.");
      }
      parents[index] = innermost[group.items()[0]];
      for (int item : group.items()) {
        if (innermost[item] != parents[index]) {
          throw crossing(sorted.get(Math.max(innermost[item], parents[index])), group);
        }
        innermost[item] = index;
      }
    }
    return new GroupLimits(innermost, parents, sorted.stream().mapToInt(Group::limit).toArray());
  }

  private static BadInputException crossing(Group first, Group second) {
    return new BadInputException(
        "The groups \"%s\" and \"%s\" cross: they share items, but neither contains the other."
                .formatted(first.name(), second.name())
            + " Make them disjoint, or nest one inside the other.");
  }

  public int groups() {
    return limits.length;
  }

  /** The smallest group that holds the item, or {@link #NONE}. */
  public int innermost(int item) {
    return innermost[item];
  }

  /** The smallest group around this one, or {@link #NONE}. */
  public int parent(int group) {
    return parents[group];
  }

  public int limit(int group) {
    return limits[group];
  }

  /** The same limits on a smaller ground set, whose item i is {@code kept[i]} here. */
  GroupLimits narrowed(int[] kept) {
    return new GroupLimits(
        Arrays.stream(kept).map(item -> innermost[item]).toArray(), parents, limits);
  }

  @Override
  public boolean independent(int[] items, int count) {
    for (int first = 0; first < count; first++) {
      for (int group = innermost[items[first]]; group != NONE; group = parents[group]) {
        int inside = 1;
        for (int other = first + 1; other < count; other++) {
          inside += contains(group, items[other]) ? 1 : 0;
        }
        if (inside > limits[group]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Groups are numbered largest first, so a walk towards the root only sees smaller numbers. */
  private boolean contains(int group, int item) {
    int around = innermost[item];
    while (around > group) {
      around = parents[around];
    }
    return around == group;
  }
}
