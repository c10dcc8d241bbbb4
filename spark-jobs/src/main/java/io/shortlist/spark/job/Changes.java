package io.shortlist.spark.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.files.CsvCells;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.Json;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/**
 * How a catalog differs from the previous one.
 *
 * @param previousValue what the previous catalog is worth on today's requests
 */
public record Changes(List<String> added, List<String> removed, double previousValue) {
  static Changes between(List<String> previous, List<String> current, double previousValue) {
    return new Changes(without(current, previous), without(previous, current), previousValue);
  }

  private static List<String> without(List<String> items, List<String> others) {
    Set<String> excluded = Set.copyOf(others);
    return items.stream().filter(item -> !excluded.contains(item)).distinct().sorted().toList();
  }

  void describe(ObjectNode summary) {
    summary.put("previousValue", previousValue);
    summary.set("added", Json.MAPPER.valueToTree(added));
    summary.set("removed", Json.MAPPER.valueToTree(removed));
  }

  void write(Folder folder) throws IOException {
    StringBuilder csv = new StringBuilder("item,change\n");
    added.forEach(item -> csv.append(CsvCells.encode(item)).append(",added\n"));
    removed.forEach(item -> csv.append(CsvCells.encode(item)).append(",removed\n"));
    folder.write("changes.csv", csv.toString());
  }
}
