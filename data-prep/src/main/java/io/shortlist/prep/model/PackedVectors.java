package io.shortlist.prep.model;

import io.shortlist.prep.model.Nearest.Similarity;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.apache.lucene.util.hnsw.RandomVectorScorerSupplier;

/**
 * Some items' vectors in single precision, side by side, as the <i>nodes</i> of an index. They are
 * scaled, and for distances centred, so that floats hold them whatever their unit and origin.
 */
final class PackedVectors implements RandomVectorScorerSupplier, Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NUMBERS_PER_LINE = 16;

  /** Beyond this many numbers the processor sees that a vector is being read, and runs ahead. */
  private static final int PREFETCHED = 64;

  private final Similarity similarity;
  private final int[] items;
  private final int dimensions;
  private final double[] centre;
  private final double unit;
  private final float[] numbers;

  PackedVectors(List<Map.Entry<Integer, double[]>> byItem, Similarity similarity) {
    this.similarity = similarity;
    this.items = byItem.stream().mapToInt(Map.Entry::getKey).toArray();
    this.dimensions = byItem.get(0).getValue().length;
    this.centre = new double[dimensions];
    for (int node = 0; node < items.length && similarity == Similarity.EUCLIDEAN; node++) {
      for (int at = 0; at < dimensions; at++) {
        centre[at] += byItem.get(node).getValue()[at] / items.length;
      }
    }
    this.unit =
        similarity == Similarity.COSINE
            ? 1
            : byItem.stream().mapToDouble(item -> unitOf(moved(item.getValue()))).max().orElse(1);
    this.numbers = new float[Math.multiplyExact(items.length, dimensions)];
    for (int node = 0; node < items.length; node++) {
      float[] vector = floats(moved(byItem.get(node).getValue()), unit);
      System.arraycopy(vector, 0, numbers, node * dimensions, dimensions);
    }
  }

  /** A copy whose node i is {@code order[i]} of the original. */
  PackedVectors(PackedVectors original, int[] order) {
    this.similarity = original.similarity;
    this.items = Arrays.stream(order).map(node -> original.items[node]).toArray();
    this.dimensions = original.dimensions;
    this.centre = original.centre;
    this.unit = original.unit;
    this.numbers = new float[original.numbers.length];
    for (int node = 0; node < order.length; node++) {
      System.arraycopy(
          original.numbers, order[node] * dimensions, numbers, node * dimensions, dimensions);
    }
  }

  private double[] moved(double[] vector) {
    double[] moved = ExactNeighbours.scaled(vector, similarity).clone();
    Arrays.setAll(moved, at -> moved[at] - centre[at]);
    return moved;
  }

  /** A power of two near the largest number, so that dividing by it rounds nothing. */
  private static double unitOf(double[] vector) {
    double largest = Double.MIN_NORMAL;
    for (double number : vector) {
      largest = Math.abs(number) > largest ? Math.abs(number) : largest;
    }
    return Math.scalb(1.0, Math.getExponent(largest));
  }

  private static float[] floats(double[] vector, double unit) {
    float[] floats = new float[vector.length];
    for (int at = 0; at < vector.length; at++) {
      floats[at] = (float) (vector[at] / unit);
    }
    return floats;
  }

  int size() {
    return items.length;
  }

  @Override
  public Scorer scorer(int node) {
    return new Scorer(numbers, node * dimensions, unit);
  }

  @Override
  public RandomVectorScorerSupplier copy() {
    return this;
  }

  Scorer scorer(double[] request) {
    double[] moved = moved(request);
    double own = similarity == Similarity.EUCLIDEAN ? unit : unitOf(moved);
    return new Scorer(floats(moved, own), 0, own);
  }

  /** Scores nodes against one vector: by their product, or minus their squared distance. */
  final class Scorer implements RandomVectorScorer {
    private final float[] query;
    private final int start;
    private final double queryUnit;

    @SuppressWarnings("UnusedVariable") // Storing it keeps the compiler from dropping the reads.
    private int fetched;

    private Scorer(float[] query, int start, double queryUnit) {
      this.query = query;
      this.start = start;
      this.queryUnit = queryUnit;
    }

    @Override
    public float score(int node) {
      return similarity == Similarity.EUCLIDEAN
          ? -squaredDistance(query, start, numbers, node * dimensions, dimensions)
          : product(query, start, numbers, node * dimensions, dimensions);
    }

    /** Starts to fetch a node that will be scored, so that several fetches overlap. */
    void prefetch(int node) {
      for (int at = 0; at < Math.min(dimensions, PREFETCHED); at += NUMBERS_PER_LINE) {
        fetched += Float.floatToRawIntBits(numbers[node * dimensions + at]);
      }
    }

    /** Offers the node's item with its similarity. */
    void offer(int node, BestItems best) {
      double score = score(node);
      double alike =
          similarity == Similarity.EUCLIDEAN
              ? 1 / (1 + unit * Math.sqrt(-score))
              : score * unit * queryUnit;
      best.offer(items[node], alike);
    }

    @Override
    public int maxOrd() {
      return items.length;
    }
  }

  /** Four sums, since one would wait for each addition. Lucene's own differ between machines. */
  private static float product(float[] a, int atA, float[] b, int atB, int length) {
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    int at = 0;
    for (; at < length - 3; at += 4) {
      first += a[atA + at] * b[atB + at];
      second += a[atA + at + 1] * b[atB + at + 1];
      third += a[atA + at + 2] * b[atB + at + 2];
      fourth += a[atA + at + 3] * b[atB + at + 3];
    }
    for (; at < length; at++) {
      first += a[atA + at] * b[atB + at];
    }
    return (first + second) + (third + fourth);
  }

  private static float squaredDistance(float[] a, int atA, float[] b, int atB, int length) {
    float even = 0;
    float odd = 0;
    int at = 0;
    for (; at < length - 1; at += 2) {
      even += square(a[atA + at] - b[atB + at]);
      odd += square(a[atA + at + 1] - b[atB + at + 1]);
    }
    return even + odd + (at < length ? square(a[atA + at] - b[atB + at]) : 0);
  }

  private static float square(float number) {
    return number * number;
  }
}
