package io.shortlist.core.objective;

import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges identical objectives into one with their total weight, whatever order they come in. */
public final class Merger {
  /** Takes merged objectives. */
  @FunctionalInterface
  public interface Sink {
    void accept(Objective objective, double weight, long requests);
  }

  private final Object2ObjectLinkedOpenHashMap<Objective, Tally> tallies =
      new Object2ObjectLinkedOpenHashMap<>();

  public void add(Objective objective, double weight, long requests) {
    Tally known = tallies.putIfAbsent(objective, new Tally(weight, requests));
    if (known != null) {
      known.add(weight, requests);
    }
  }

  public void addAll(Block block) {
    for (int index = 0; index < block.size(); index++) {
      add(block.objective(index), block.weight(index), block.requests(index));
    }
  }

  public int size() {
    return tallies.size();
  }

  /** Hands over every merged objective and forgets it. */
  public void drain(Sink sink) {
    tallies.forEach((objective, tally) -> sink.accept(objective, tally.weight(), tally.requests));
    tallies.clear();
  }

  /** The same, but a total that no double holds comes in parts, so that a later merge is exact. */
  public void drainExactly(Sink sink) {
    tallies.forEach(
        (objective, tally) -> {
          sink.accept(objective, tally.plain, tally.requests);
          if (tally.rest != null) {
            Arrays.stream(tally.rest.parts()).forEach(part -> sink.accept(objective, part, 0));
          }
        });
    tallies.clear();
  }

  /** Drains into blocks of equal work. */
  public List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    BlockBuilder builder = new BlockBuilder();
    drain(
        (objective, weight, requests) -> {
          if (builder.add(objective, weight, requests).isFull()) {
            blocks.add(builder.build());
          }
        });
    if (!builder.isEmpty()) {
      blocks.add(builder.build());
    }
    return blocks;
  }

  /** An exact total: a double while additions lose nothing, and an exact sum for the rest. */
  private static final class Tally {
    private double plain;
    private @Nullable ExactSum rest;
    private long requests;

    Tally(double weight, long requests) {
      this.plain = weight;
      this.requests = requests;
    }

    void add(double weight, long more) {
      requests += more;
      double sum = plain + weight;
      if (sum - plain == weight && sum - weight == plain) {
        plain = sum;
      } else {
        rest = rest == null ? new ExactSum() : rest;
        rest.add(weight);
      }
    }

    double weight() {
      return rest == null
          ? plain
          : Arrays.stream(rest.parts())
              .mapToObj(BigDecimal::new)
              .reduce(new BigDecimal(plain), BigDecimal::add)
              .doubleValue();
    }
  }
}
