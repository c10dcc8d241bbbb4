package io.shortlist.prep.parse;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.prep.scan.Reading;
import io.shortlist.prep.scan.SplitTally;
import io.shortlist.prep.scan.TimeRule;
import io.shortlist.prep.table.BadRowException;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import io.shortlist.prep.table.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a request from each row of JSON Lines or Parquet. Rows with the same id stay apart. */
public record ObjectiveReading(Form form, ReadOptions options, TimeRule times) implements Reading {
  private static final int MOST_NOTES = 20;

  /** How a row states its objective. */
  public enum Form {
    TERMS("terms"),
    QUADRATIC("items", "h", "H");

    private final Set<String> keys;

    Form(String... keys) {
      this.keys = Set.of(keys);
    }
  }

  @Override
  public TableKind shape() {
    return TableKind.DOCUMENTS;
  }

  @Override
  public Parser open(Cursor cursor, SplitTally tally) {
    Times parser = new Times(options, tally.dates);
    return (out, items) -> {
      JsonNode row = cursor.document();
      RequestHeader heading = RequestHeader.parse(row, cursor.line(), parser, times, tally);
      List<StatedTerm> terms = form == Form.TERMS ? terms(row) : Quadratic.terms(row, heading.id());
      long entries = terms.stream().mapToLong(term -> term.items().length).sum();
      if (entries > LARGEST_REQUEST) {
        throw new BadRowException("the objective has more than the limit of 5,000,000 entries");
      }
      row.fieldNames().forEachRemaining(key -> noteIfUnknown(key, tally));
      if (heading.write(out, times, tally)) {
        if (tally.firstRequest == null) {
          tally.firstRequest =
              "%s, has %d terms%s."
                  .formatted(
                      heading.describe(),
                      terms.size(),
                      terms.isEmpty() ? "" : "; the first is " + terms.get(0).describe());
        }
        tally.entries += entries;
        out.count(terms.size());
        terms.forEach(term -> term.write(out, items));
      }
    };
  }

  private static List<StatedTerm> terms(JsonNode row) {
    if (!row.has("terms")) {
      throw new BadRowException("the row has no \"terms\" (a log is read with --log)");
    }
    List<StatedTerm> terms = new ArrayList<>();
    Fields.list(row.path("terms"), "terms").forEach(term -> terms.add(StatedTerm.parse(term)));
    return terms;
  }

  private void noteIfUnknown(String key, SplitTally tally) {
    if (!form.keys.contains(key)
        && !RequestHeader.KEYS.contains(key)
        && tally.notes.size() < MOST_NOTES) {
      tally.notes.add("the key " + BadRowException.quote(key) + " is not used.");
    }
  }
}
