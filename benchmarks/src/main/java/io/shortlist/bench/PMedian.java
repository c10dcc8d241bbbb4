package io.shortlist.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * OR-Library's p-median graphs as logs: a client scores a site by how far it is below the diameter.
 */
final class PMedian {
  private static final int FAR = Integer.MAX_VALUE / 2;

  private PMedian() {}

  static Path asLog(Path graph, Path log) throws IOException {
    int[][] distances = distances(graph);
    int diameter = Arrays.stream(distances).flatMapToInt(Arrays::stream).max().orElseThrow();
    StringBuilder text = new StringBuilder("request,item,score\n");
    for (int client = 0; client < distances.length; client++) {
      for (int site = 0; site < distances.length; site++) {
        text.append(client + 1).append(',').append(site + 1).append(',');
        text.append(diameter - distances[client][site]).append('\n');
      }
    }
    return Files.writeString(log, text);
  }

  /** Floyd and Warshall's algorithm. Of a repeated edge, the last one counts. */
  private static int[][] distances(Path graph) throws IOException {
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
    return distances;
  }
}
