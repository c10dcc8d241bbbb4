package io.shortlist.prep.generate;

import org.apache.spark.sql.SparkSession;

/**
 * The Coverage construction of Nikolaou, Stouras, Ioannidis and Terzi (2025), built to mislead a
 * one-stage method. Requests come in cycles of {@code size}. The first of a cycle is worth 100 for
 * each of the first {@code size} items; each of the others is worth 100 for one item of its own.
 * With one pick, the best catalog of that size serves every request, and is worth 100.
 */
public record CoverageGenerator(int items, int size, long requests) implements Generator {
  private static final double REWARD = 100;

  public CoverageGenerator {
    ObjectiveFiles.requireAtLeast(1, size, "--size");
    ObjectiveFiles.requireAtLeast(2L * size - 1, items, "--items");
    ObjectiveFiles.requireAtLeast(1, requests, "--requests");
  }

  @Override
  public void write(SparkSession spark, String folder, long seed) {
    ObjectiveFiles.write(
        spark,
        folder,
        items,
        requests,
        (terms, request) -> {
          int place = (int) (request % size);
          if (place > 0) {
            ObjectiveFiles.addCover(terms, REWARD, size + place - 1);
          }
          for (int item = 0; place == 0 && item < size; item++) {
            ObjectiveFiles.addCover(terms, REWARD, item);
          }
        });
  }

  @Override
  public String description() {
    return "%d Coverage objectives over %d items, for a catalog of %d"
        .formatted(requests, items, size);
  }
}
