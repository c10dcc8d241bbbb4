package io.shortlist.prep.parse;

import static io.shortlist.prep.table.BadRowException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.core.objective.Objective;
import io.shortlist.core.objective.Request;
import io.shortlist.prep.pack.Packer;
import io.shortlist.prep.pack.Unpacker;
import io.shortlist.prep.scan.Chunk;
import io.shortlist.prep.scan.Origins;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.scan.Timeline;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Times;
import io.shortlist.prep.table.Values;
import java.util.Set;

/**
 * What a row that is a whole request says about it, apart from its objective.
 *
 * @param id empty if the row has none
 * @param position as stated by the row, or -1
 */
public record RequestHeader(String id, double weight, long time, long position, long line) {
  static final Set<String> KEYS = Set.of("id", "weight", "time", "position");

  static RequestHeader parse(
      JsonNode row, long line, Times times, TimeRule rule, SplitTally tally) {
    JsonNode id = row.path("id");
    JsonNode time = row.path("time");
    JsonNode position = row.path("position");
    if (!Fields.isMissing(position)
        && !(position.asLong(-1) >= 0 && (position.isTextual() || position.canConvertToLong()))) {
      throw new BadRowException("the position " + Fields.show(position) + " is not a count");
    }
    return new RequestHeader(
        Fields.isMissing(id) ? "" : Fields.id(id, "id"),
        Fields.nonNegative(row, "weight", 1),
        Fields.isMissing(time) && !rule.isRequired()
            ? Request.NO_TIME
            : rule.read(() -> times.parse(time), tally),
        position.asLong(-1),
        line);
  }

  /** Writes the heading if its time is within the window, and tells whether it did. */
  boolean write(Packer out, TimeRule rule, SplitTally tally) {
    if (!rule.admit(time, tally)) {
      return false;
    }
    tally.anyWeight |= weight > 0;
    out.text(id);
    out.number(weight);
    out.time(time);
    out.count(position + 1);
    out.count(line);
    return true;
  }

  public static RequestHeader read(Unpacker in) {
    return new RequestHeader(in.text(), in.number(), in.time(), in.count() - 1, in.count());
  }

  /** This header with its id, time and position filled in from the whole input. */
  public RequestHeader placed(Chunk chunk, Origins origins, Timeline timeline) {
    long place = origins.base(chunk) + line;
    return new RequestHeader(
        id.isEmpty() ? origins.id(place) : id,
        weight,
        timeline.time(time),
        position < 0 ? place : position,
        line);
  }

  public Request request(Objective objective) {
    return new Request(id, weight, time, position, objective);
  }

  /** As in: the first request, "q1", of weight 3. */
  String describe() {
    return "the first request%s of weight %s"
        .formatted(
            id.isEmpty() ? "," : ", " + quote(id) + ",",
            Values.text(Values.NODES.numberNode(weight)));
  }
}
