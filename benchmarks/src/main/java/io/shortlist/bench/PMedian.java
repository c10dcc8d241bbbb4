package io.shortlist.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A p-median problem as a log: a client scores a site by how far it is below the diameter. Results
 * are turned back into total distance, since a share of the scores would flatter them.
 */
final class PMedian {
  private static final int FAR = Integer.MAX_VALUE / 2;

  private final int[][] distances;
  private final int diameter;

  private PMedian(int[][] distances) {
    this.distances = distances;
    this.diameter = Arrays.stream(distances).flatMapToInt(Arrays::stream).max().orElseThrow();
  }

  /**
   * An OR-Library graph, by Floyd and Warshall's algorithm. Of a repeated edge, the last counts.
   */
  static PMedian ofGraph(Path graph) throws IOException {
    int[] numbers =
        Arrays.stream(Files.readString(graph).strip().split("\\s+"))
            .mapToInt(Integer::parseInt)
            .toArray();
    int[][] distances = new int[numbers[0]][numbers[0]];
    for (int node = 0; node < distances.length; node++) {
      Arrays.fill(distances[node], FAR);
      distances[node][node] = 0;
    }
    for (int at = 3; at + 2 < numbers.length; at += 3) {
      distances[numbers[at] - 1][numbers[at + 1] - 1] = numbers[at + 2];
      distances[numbers[at + 1] - 1][numbers[at] - 1] = numbers[at + 2];
    }
    for (int via = 0; via < distances.length; via++) {
      for (int[] from : distances) {
        for (int to = 0; to < from.length; to++) {
          from[to] = Math.min(from[to], from[via] + distances[via][to]);
        }
      }
    }
    return new PMedian(distances);
  }

  /** TSPLIB's points, each a number and two coordinates, with distances rounded down. */
  static PMedian ofPoints(double[][] points) {
    int[][] distances = new int[points.length][points.length];
    for (int from = 0; from < points.length; from++) {
      for (int to = 0; to < points.length; to++) {
        double across = points[from][1] - points[to][1];
        double along = points[from][2] - points[to][2];
        distances[from][to] = (int) Math.sqrt(across * across + along * along);
      }
    }
    return new PMedian(distances);
  }

  Path asLog(Path log) throws IOException {
    StringBuilder text = new StringBuilder("request,item,score\n");
    for (int client = 0; client < distances.length; client++) {
      for (int site = 0; site < distances.length; site++) {
        text.append(client + 1).append(',').append(site + 1).append(',');
        text.append(diameter - distances[client][site]).append('\n');
      }
    }
    return Files.writeString(log, text);
  }

  /** The clients' total distance at a catalog of this value. */
  double totalDistance(double value) {
    return distances.length * (diameter - value);
  }
}
