package io.shortlist.prep.model;

import io.shortlist.core.objective.Objective;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Facility location, made sparse: a request is worth the similarity of its best pick, among the
 * items most similar to it. Ties go to the earlier item, and a similarity below 0 counts as 0.
 */
public final class Nearest implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Up to this many items, comparing a request with all costs about as much as an index does. */
  private static final int FEW_ITEMS = 20_000;

  /** Up to this many requests, comparing them all costs less than building an index. */
  private static final int FEW_REQUESTS = 5_000;

  /** How alike two vectors are. */
  public enum Similarity {
    /** The cosine of their angle. */
    COSINE,
    /** Their dot product. */
    DOT,
    /** 1 / (1 + their distance). */
    EUCLIDEAN
  }

  /** How the most similar items are found. */
  public enum Search {
    /** By an index if there are many items and many requests, and else exactly. */
    AUTO,
    /** Every request is compared with every item. */
    EXACT,
    /** By an index, which misses a few, unless no setting of it finds enough. */
    INDEX
  }

  /** Which items a request values: the {@code count} most similar that the search finds. */
  public record Choice(Similarity similarity, int count, Search search, long seed) {}

  /** Offers a request's most similar items, and maybe more. Several threads call it at once. */
  interface Finder extends Serializable {
    void find(double[] request, BestItems best);

    /** A number that is near those of the requests whose searches read the same memory. */
    default int place(double[] request) {
      return 0;
    }
  }

  private final Finder finder;
  private final int count;

  /** NaN for the exact search. */
  private final double recall;

  private boolean gaveUpIndex;

  /** Searches exactly for the {@code count} nearest of the items that have a vector. */
  public Nearest(SortedMap<Integer, double[]> byItem, Similarity similarity, int count) {
    this(new ExactNeighbours(byItem, similarity), Math.min(count, byItem.size()), Double.NaN);
  }

  Nearest(Finder finder, int count, double recall) {
    this.finder = finder;
    this.count = count;
    this.recall = recall;
  }

  /**
   * Prepares the search for these requests, of which an index looks at a sample. The result depends
   * on the vectors and the seed, not on their order or partitions.
   */
  public static Nearest of(
      SortedMap<Integer, double[]> byItem, JavaRDD<double[]> requests, Choice choice) {
    boolean indexed =
        switch (choice.search) {
          case AUTO -> byItem.size() > FEW_ITEMS && requests.count() > FEW_REQUESTS;
          case EXACT -> false;
          case INDEX -> true;
        };
    Optional<Nearest> index = indexed ? Indexing.of(byItem, requests, choice) : Optional.empty();
    Nearest nearest = index.orElseGet(() -> new Nearest(byItem, choice.similarity, choice.count));
    nearest.gaveUpIndex = indexed && index.isEmpty();
    return nearest;
  }

  public Objective objective(double[] request) {
    BestItems best = new BestItems(count);
    finder.find(request, best);
    return Objective.builder().max(1, best.items(), best.similarities()).build();
  }

  /**
   * The same for many requests. Similar ones are searched together, which spares waits for memory.
   */
  public List<Objective> objectives(List<double[]> requests) {
    int[] places = requests.stream().mapToInt(finder::place).toArray();
    int[] order = IntStream.range(0, places.length).toArray();
    IntArrays.radixSortIndirect(order, places, true);
    Objective[] objectives = new Objective[order.length];
    for (int request : order) {
      objectives[request] = objective(requests.get(request));
    }
    return Arrays.asList(objectives);
  }

  /** About how much memory a request takes with its objective. */
  public long objectiveBytes() {
    return 256 + 12L * count;
  }

  /** The share of the truly nearest items that the index finds, on a sample; none if exact. */
  public OptionalDouble recall() {
    return Double.isNaN(recall) ? OptionalDouble.empty() : OptionalDouble.of(recall);
  }

  /** What the input's owner should know about an index, if one was tried. */
  public Optional<String> note() {
    if (gaveUpIndex) {
      return Optional.of(
          "An index would not find the nearest items any faster, so every request is compared with"
              + " every item. With many of both that takes long.");
    }
    return Double.isNaN(recall)
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "An index found each request's %d nearest items: %.1f%% of the true ones, on a"
                    + " sample. The value and its proof are about the items found. For the true"
                    + " ones, pass --nearest-search exact.",
                count,
                Math.floor(1000 * recall) / 10));
  }
}
