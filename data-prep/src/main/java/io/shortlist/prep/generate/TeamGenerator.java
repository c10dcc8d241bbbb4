package io.shortlist.prep.generate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.core.BadInputException;
import java.util.Random;
import org.apache.spark.sql.SparkSession;

/**
 * The TeamFormation construction of Nikolaou, Stouras, Ioannidis and Terzi (2025). A task is worth
 * h·y + ½ yᵀHy, with strengths h drawn from N(30, 20²) and overlaps H from N(−20, 10²), each cut
 * off at 0. H is then shrunk until h + H·1 is nowhere negative, which makes the task a sum of
 * threshold potentials.
 */
public record TeamGenerator(int items, long requests) implements Generator {
  /** A task has a term for each pair of people, and must fit on a line. */
  private static final int MOST_ITEMS = 1000;

  public TeamGenerator {
    ObjectiveFiles.requireAtLeast(1, items, "--items");
    ObjectiveFiles.requireAtLeast(1, requests, "--requests");
    if (items > MOST_ITEMS) {
      throw new BadInputException("--items must be at most 1000 for team-formation.");
    }
  }

  /** One task's h and H. */
  record Task(double[] strengths, double[][] overlaps) {}

  Task task(Random random) {
    double[] strengths = new double[items];
    double[][] overlaps = new double[items][items];
    double[] totals = new double[items];
    for (int i = 0; i < items; i++) {
      strengths[i] = Math.max(0, 30 + 20 * random.nextGaussian());
      for (int j = 0; j < i; j++) {
        overlaps[i][j] = Math.min(0, -20 + 10 * random.nextGaussian());
        totals[i] -= overlaps[i][j];
        totals[j] -= overlaps[i][j];
      }
    }
    for (int i = 0; i < items; i++) {
      for (int j = 0; j < i; j++) {
        if (overlaps[i][j] < 0) {
          overlaps[i][j] *=
              Math.min(1, Math.min(strengths[i] / totals[i], strengths[j] / totals[j]));
        }
        overlaps[j][i] = overlaps[i][j];
      }
    }
    return new Task(strengths, overlaps);
  }

  @Override
  public void write(SparkSession spark, String folder, long seed) {
    Random random = new Random(seed);
    ObjectiveFiles.write(
        spark,
        folder,
        items,
        requests,
        (terms, request) -> {
          Task task = task(random);
          ObjectNode linear = terms.addObject();
          ArrayNode ids = linear.putArray("items");
          ArrayNode weights = linear.putArray("weights");
          for (int i = 0; i < items; i++) {
            double rest = task.strengths()[i];
            for (int j = 0; j < items; j++) {
              rest += task.overlaps()[i][j];
              if (i < j && task.overlaps()[i][j] < 0) {
                ObjectiveFiles.addCover(terms, -task.overlaps()[i][j], i, j);
              }
            }
            ids.add(Integer.toString(i));
            weights.add(Math.max(0, rest));
          }
        });
  }

  @Override
  public String description() {
    return "%d TeamFormation objectives over %d items".formatted(requests, items);
  }
}
