package io.shortlist.prep.model;

import io.shortlist.core.objective.Objective;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SortedMap;

/**
 * Facility location, made sparse: a request is worth the similarity of its best pick, among the
 * items most similar to it. The search is exact and costs items × dimensions for a request. Ties go
 * to the earlier item, and a similarity below 0 counts as 0.
 */
public final class Nearest implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How alike two vectors are. */
  public enum Similarity {
    /** The cosine of their angle. */
    COSINE,
    /** Their dot product. */
    DOT,
    /** 1 / (1 + their distance). */
    EUCLIDEAN
  }

  private record Neighbour(int item, double similarity) {}

  private final int[] items;
  private final double[][] vectors;
  private final Similarity similarity;
  private final int count;

  /** Keeps the {@code count} nearest of the items that have a vector. */
  public Nearest(SortedMap<Integer, double[]> byItem, Similarity similarity, int count) {
    this.similarity = similarity;
    this.count = count;
    this.items = byItem.keySet().stream().mapToInt(Integer::intValue).toArray();
    this.vectors = byItem.values().stream().map(this::scaled).toArray(double[][]::new);
  }

  public Objective objective(double[] request) {
    PriorityQueue<Neighbour> best =
        new PriorityQueue<>(
            Comparator.comparingDouble(Neighbour::similarity).thenComparingInt(n -> -n.item()));
    double threshold = 0;
    double[] query = scaled(request);
    for (int index = 0; index < items.length; index++) {
      double alike =
          similarity == Similarity.EUCLIDEAN
              ? 1 / (1 + distance(query, vectors[index]))
              : dot(query, vectors[index]);
      if (alike > threshold) {
        best.add(new Neighbour(items[index], alike));
        if (best.size() > count) {
          best.remove();
        }
        threshold = best.size() == count ? best.element().similarity() : 0;
      }
    }
    return Objective.builder()
        .max(
            1,
            best.stream().mapToInt(Neighbour::item).toArray(),
            best.stream().mapToDouble(Neighbour::similarity).toArray())
        .build();
  }

  /** Of unit length for cosines. A vector of zeros stays, and is like nothing. */
  private double[] scaled(double[] vector) {
    double length = similarity == Similarity.COSINE ? Math.sqrt(dot(vector, vector)) : 0;
    return length == 0 ? vector : Arrays.stream(vector).map(x -> x / length).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int at = 0; at < a.length; at++) {
      sum += a[at] * b[at];
    }
    return sum;
  }

  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int at = 0; at < a.length; at++) {
      sum += (a[at] - b[at]) * (a[at] - b[at]);
    }
    return Math.sqrt(sum);
  }
}
