package io.shortlist.prep.model;

import io.shortlist.prep.model.Nearest.Similarity;
import java.util.Arrays;
import java.util.SortedMap;

/**
 * Compares a request with every item. Items lie in tiles with an array per dimension, so that the
 * compiler turns the inner loops into vector instructions.
 */
final class ExactNeighbours implements Nearest.Finder {
  private static final long serialVersionUID = 1L;
  private static final int TILE = 512;

  private final Similarity similarity;
  private final int[] items;

  /** By tile, dimension and place in the tile. */
  private final double[][][] tiles;

  ExactNeighbours(SortedMap<Integer, double[]> byItem, Similarity similarity) {
    this.similarity = similarity;
    this.items = byItem.keySet().stream().mapToInt(Integer::intValue).toArray();
    this.tiles = new double[(items.length + TILE - 1) / TILE][][];
    int place = 0;
    for (double[] given : byItem.values()) {
      double[] vector = scaled(given, similarity);
      if (place % TILE == 0) {
        tiles[place / TILE] = new double[vector.length][Math.min(TILE, items.length - place)];
      }
      for (int dimension = 0; dimension < vector.length; dimension++) {
        tiles[place / TILE][dimension][place % TILE] = vector[dimension];
      }
      place++;
    }
  }

  /** Of unit length for cosines. A vector of zeros stays, and is like nothing. */
  static double[] scaled(double[] vector, Similarity similarity) {
    if (similarity != Similarity.COSINE) {
      return vector;
    }
    double squares = 0;
    for (double number : vector) {
      squares += number * number;
    }
    double length = squares == 0 ? 1 : Math.sqrt(squares);
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, at -> vector[at] / length);
    return scaled;
  }

  @Override
  public void find(double[] request, BestItems best) {
    double[] query = scaled(request, similarity);
    double[] sums = new double[TILE];
    for (int tile = 0; tile < tiles.length; tile++) {
      Arrays.fill(sums, 0);
      for (int dimension = 0; dimension < query.length; dimension++) {
        if (similarity == Similarity.EUCLIDEAN) {
          addSquares(sums, query[dimension], tiles[tile][dimension]);
        } else {
          addProducts(sums, query[dimension], tiles[tile][dimension]);
        }
      }
      int count = tiles[tile][0].length;
      for (int place = 0; place < count; place++) {
        double alike =
            similarity == Similarity.EUCLIDEAN ? 1 / (1 + Math.sqrt(sums[place])) : sums[place];
        if (alike >= best.least()) {
          best.offer(items[tile * TILE + place], alike);
        }
      }
    }
  }

  private static void addProducts(double[] sums, double number, double[] column) {
    for (int place = 0; place < column.length; place++) {
      sums[place] += number * column[place];
    }
  }

  private static void addSquares(double[] sums, double number, double[] column) {
    for (int place = 0; place < column.length; place++) {
      sums[place] += (number - column[place]) * (number - column[place]);
    }
  }
}
