package io.shortlist.core.oracle;

import static io.shortlist.core.oracle.TermDuals.positive;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Values a request's picks with one of them replaced by each other item. One sweep finds what every
 * item would add; leaving out a pick then revisits only the terms that it holds up. For one thread.
 */
public final class Exchanges {
  /** Below every value. */
  public static final double BARRED = Double.NEGATIVE_INFINITY;

  private final SlottedObjective objective;
  private double value;
  private int count;
  private int[] picks = new int[0];

  /** By slot: its position among the picks, or -1. */
  private int[] positions = new int[0];

  /** By slot: what it would add to all the picks, and to the rest of them. */
  private double[] added = new double[0];

  private double[] gains = new double[0];

  /** By term: its heaviest picked weight, or the sum of them whatever the cap. */
  private double[] reached = new double[0];

  // For each pick, a linked list of the terms that it holds up, and what they reach without it.
  private int[] firstLinks = new int[0];
  private int[] nextLinks = new int[0];
  private int[] linkTerms = new int[0];
  private double[] linkRests = new double[0];
  private int links;

  private int[] rest = new int[0];
  private int restCount;
  private double restValue;

  public Exchanges(SlottedObjective objective) {
    this.objective = objective;
  }

  /** Takes up these slots of the loaded objective as its picks, and returns their worth. */
  public double take(IntArrayList picked) {
    makeRoom(objective.entries());
    for (int slot = 0; slot < objective.slots; slot++) {
      positions[slot] = -1;
      added[slot] = objective.linear[slot];
    }
    count = picked.size();
    value = 0;
    links = 0;
    for (int position = 0; position < count; position++) {
      picks[position] = picked.getInt(position);
      positions[picks[position]] = position;
      firstLinks[position] = -1;
      value += objective.linear[picks[position]];
    }
    for (int term = 0; term < objective.terms; term++) {
      value += objective.isMax[term] ? takeMax(term) : takeSum(term);
    }
    return value;
  }

  private void makeRoom(int entries) {
    if (entries > picks.length) {
      int room = entries + entries / 2 + 32;
      picks = new int[room];
      positions = new int[room];
      added = new double[room];
      gains = new double[room];
      reached = new double[room];
      firstLinks = new int[room];
      nextLinks = new int[room];
      linkTerms = new int[room];
      linkRests = new double[room];
      rest = new int[room];
    }
  }

  private double takeMax(int term) {
    int end = objective.termEnds[term];
    int best = nextPicked(objective.termStarts[term], end);
    double top = best < end ? objective.entryWeights[best] : 0;
    for (int entry = objective.termStarts[term]; entry < best; entry++) {
      added[objective.entrySlots[entry]] += objective.entryWeights[entry] - top;
    }
    if (best < end) {
      int second = nextPicked(best + 1, end);
      link(best, term, second < end ? objective.entryWeights[second] : 0);
    }
    reached[term] = top;
    return top;
  }

  private double takeSum(int term) {
    int start = objective.termStarts[term];
    int end = objective.termEnds[term];
    double sum = 0;
    for (int entry = nextPicked(start, end); entry < end; entry = nextPicked(entry + 1, end)) {
      sum += objective.entryWeights[entry];
    }
    double cap = objective.caps[term];
    for (int entry = start; entry < end; entry++) {
      double weight = objective.entryWeights[entry];
      added[objective.entrySlots[entry]] += rise(weight, cap - sum);
      if (positions[objective.entrySlots[entry]] >= 0 && sum - weight < cap) {
        link(entry, term, sum - weight);
      }
    }
    reached[term] = sum;
    return sum < cap ? sum : cap;
  }

  private static double rise(double weight, double room) {
    return weight < room ? weight : positive(room);
  }

  private int nextPicked(int from, int end) {
    int entry = from;
    while (entry < end && positions[objective.entrySlots[entry]] < 0) {
      entry++;
    }
    return entry;
  }

  private void link(int entry, int term, double without) {
    int position = positions[objective.entrySlots[entry]];
    linkTerms[links] = term;
    linkRests[links] = without;
    nextLinks[links] = firstLinks[position];
    firstLinks[position] = links++;
  }

  /**
   * Leaves out the pick at {@code position}, or none if that is the number of picks, and returns
   * what the rest are worth. {@link #with} then gives their worth with one more slot.
   */
  public double without(int position) {
    System.arraycopy(added, 0, gains, 0, objective.slots);
    restCount = position < count ? count - 1 : count;
    if (!objective.rule.isUniform()) {
      for (int at = 0; at < restCount; at++) {
        rest[at] = picks[at < position ? at : at + 1];
      }
    }
    double loss = position < count ? objective.linear[picks[position]] : 0;
    for (int at = position < count ? firstLinks[position] : -1; at >= 0; at = nextLinks[at]) {
      loss += lower(linkTerms[at], linkRests[at]);
    }
    restValue = value - loss;
    return restValue;
  }

  /** Raises the gains for a term that falls back to this level, and returns what it loses. */
  private double lower(int term, double level) {
    double before = reached[term];
    int end = objective.termEnds[term];
    if (objective.isMax[term]) {
      for (int entry = objective.termStarts[term];
          entry < end && objective.entryWeights[entry] > level;
          entry++) {
        double weight = objective.entryWeights[entry];
        gains[objective.entrySlots[entry]] += (weight < before ? weight : before) - level;
      }
      return before - level;
    }
    double cap = objective.caps[term];
    for (int entry = objective.termStarts[term]; entry < end; entry++) {
      double weight = objective.entryWeights[entry];
      gains[objective.entrySlots[entry]] += rise(weight, cap - level) - rise(weight, cap - before);
    }
    return (before < cap ? before : cap) - level;
  }

  public boolean isPicked(int slot) {
    return positions[slot] >= 0;
  }

  /** The worth of the rest with this slot, or {@link #BARRED} if it is picked or not allowed. */
  public double with(int slot) {
    return positions[slot] < 0 && objective.allows(rest, restCount, slot)
        ? restValue + gains[slot]
        : BARRED;
  }
}
