package io.shortlist.spark.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.output.Folder;
import io.shortlist.spark.output.Json;
import java.io.IOException;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * How a driver in cluster mode ended, and what it printed. No cluster manager hands these to the
 * submitter, so the driver leaves them in a folder that both can reach.
 */
record DriverOutcome(int status, String out, String err) {
  private static final String FILE = "outcome.json";
  private static final int MOST_CHARACTERS = 100_000;

  void leaveIn(Folder folder) throws IOException {
    JsonNode json =
        Json.object()
            .put("status", status)
            .put("out", out)
            .put("err", StringUtils.abbreviateMiddle(err, "\n[...]\n", MOST_CHARACTERS));
    folder.write(FILE, json.toString());
  }

  /** Empty if no attempt of the driver lived to leave one. */
  static Optional<DriverOutcome> in(Folder folder) throws IOException {
    if (!folder.has(FILE)) {
      return Optional.empty();
    }
    JsonNode json = Json.MAPPER.readTree(folder.read(FILE));
    return Optional.of(json.path("status"))
        .filter(JsonNode::isInt)
        .map(
            status ->
                new DriverOutcome(
                    status.asInt(), json.path("out").asText(), json.path("err").asText()));
  }
}
