package io.shortlist.prep.table;

import static java.time.ZoneOffset.UTC;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ValueNode;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A typed date or time among the values of a row. As text it is written in ISO 8601. */
public final class TimeNode extends ValueNode {
  private static final long serialVersionUID = 1L;

  private final Instant instant;
  private final boolean isDate;

  private TimeNode(Instant instant, boolean isDate) {
    this.instant = instant;
    this.isDate = isDate;
  }

  public static TimeNode of(Instant instant) {
    return new TimeNode(instant, false);
  }

  /** A date stands for its midnight in UTC. */
  public static TimeNode of(LocalDate day) {
    return new TimeNode(day.atStartOfDay(UTC).toInstant(), true);
  }

  /** A time that is counted from 1970 in units of which a second has {@code perSecond}. */
  public static TimeNode of(long count, long perSecond) {
    long nanos = Math.floorMod(count, perSecond) * (1_000_000_000 / perSecond);
    return of(Instant.ofEpochSecond(Math.floorDiv(count, perSecond), nanos));
  }

  public Instant instant() {
    return instant;
  }

  /** In milliseconds since 1970. A time of millions of years is a bad row. */
  public long millis() {
    try {
      return instant.toEpochMilli();
    } catch (ArithmeticException e) {
      throw new BadRowException("the time " + instant + " is out of range");
    }
  }

  @Override
  public String asText() {
    return isDate ? LocalDate.ofInstant(instant, UTC).toString() : instant.toString();
  }

  @Override
  public String textValue() {
    return asText();
  }

  @Override
  public JsonNodeType getNodeType() {
    return JsonNodeType.STRING;
  }

  @Override
  public JsonToken asToken() {
    return JsonToken.VALUE_STRING;
  }

  @Override
  public void serialize(JsonGenerator out, SerializerProvider provider) throws IOException {
    out.writeString(asText());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TimeNode time && instant.equals(time.instant) && isDate == time.isDate;
  }

  @Override
  public int hashCode() {
    return instant.hashCode();
  }
}
