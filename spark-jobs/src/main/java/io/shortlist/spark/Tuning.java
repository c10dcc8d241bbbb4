package io.shortlist.spark;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.table.Times;
import java.time.Duration;
import java.util.Optional;

/**
 * The settings that tuning chose, with those that were given.
 *
 * @param options the same, as the command line takes them
 */
public record Tuning(
    double dropout, double scoreCeiling, Optional<Duration> halfLife, String options) {
  static Optional<Tuning> of(JsonNode parent) {
    return Optional.ofNullable(parent.get("tuned"))
        .map(
            tuned ->
                new Tuning(
                    tuned.path("dropout").asDouble(),
                    tuned.path("scoreCeiling").asDouble(),
                    Optional.ofNullable(tuned.path("halfLife").textValue())
                        .map(span -> Times.span("halfLife", span)),
                    tuned.path("options").asText()));
  }
}
