package io.shortlist.prep.columns;

import static io.shortlist.prep.table.BadRowException.quote;

import io.shortlist.core.BadInputException;
import io.shortlist.prep.table.Choices;
import io.shortlist.prep.table.ColumnRole;
import io.shortlist.prep.table.Layout;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of one file's request, item and score, by which it is matched with other files. */
public final class ChosenNames implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final List<ColumnRole> ROLES =
      List.of(ColumnRole.REQUEST, ColumnRole.ITEM, ColumnRole.SCORE);

  /** Empty for a role without a named column. */
  private final String[] chosen;

  /** The names that could stand for one of the roles. */
  private final String[] possible;

  ChosenNames(Layout layout, int... columns) {
    chosen =
        IntStream.of(columns)
            .mapToObj(at -> at == Layout.ABSENT ? "" : layout.field(at).name())
            .toArray(String[]::new);
    possible =
        layout.names().stream()
            .filter(name -> ROLES.stream().anyMatch(role -> role.matches(name)))
            .toArray(String[]::new);
  }

  /** Empty if the items' column has no name. */
  public String item() {
    return chosen[ROLES.indexOf(ColumnRole.ITEM)];
  }

  private boolean has(String name) {
    return Stream.of(possible).anyMatch(own -> Layout.isSameName(own, name));
  }

  /**
   * Refuses two files whose columns would be mixed up. An id's column may have been renamed, unless
   * a file has both names. Scores under two names may be on two scales.
   */
  public void requireSame(String file, ChosenNames other, String otherFile) {
    for (int at = 0; at < chosen.length; at++) {
      String mine = chosen[at];
      String theirs = other.chosen[at];
      String common = other.has(mine) ? mine : has(theirs) ? theirs : null;
      ColumnRole role = ROLES.get(at);
      if (!mine.equals(theirs)
          && !mine.isEmpty()
          && !theirs.isEmpty()
          && !Layout.isSameName(mine, theirs)
          && (common != null || role == ColumnRole.SCORE)) {
        throw new BadInputException(
            "The %s is %s in %s, but %s in %s. %s"
                .formatted(
                    Choices.label(role),
                    quote(mine),
                    file,
                    quote(theirs),
                    otherFile,
                    common != null
                        ? "To take the column that both have: %s %s."
                            .formatted(role.option(), Readings.asWord(common))
                        : "If those mean the same: --sql %s."
                            .formatted(
                                Readings.inShell(
                                        "select *, coalesce(%s, %s) merged from log"
                                            .formatted(
                                                Readings.inSql(mine), Readings.inSql(theirs)))
                                    + " --score-column merged")));
      }
    }
  }
}
