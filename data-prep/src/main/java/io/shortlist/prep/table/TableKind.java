package io.shortlist.prep.table;

import java.util.List;
import java.util.regex.Pattern;

/** What a file is expected to hold, which tells its header from its other lines. */
public enum TableKind {
  LOG(ColumnRole.REQUEST, ColumnRole.ITEM, ColumnRole.SCORE, ColumnRole.TIME),
  EDGES(ColumnRole.SOURCE, ColumnRole.TARGET, ColumnRole.PROBABILITY),
  ITEMS(ColumnRole.ITEM, ColumnRole.ID, ColumnRole.TITLE, ColumnRole.TOPICS, ColumnRole.COST),
  LIMITS(ColumnRole.ITEM, ColumnRole.ID, ColumnRole.GROUP, ColumnRole.LIMIT),
  /** Nested values: JSON Lines or Parquet only. */
  DOCUMENTS;

  private static final Pattern ID_NAME = Pattern.compile(".*([_ -][iI][dD]|[a-z]I[dD])");

  private final List<ColumnRole> roles;

  TableKind(ColumnRole... roles) {
    this.roles = List.of(roles);
  }

  public boolean knows(String name) {
    return roles.stream().anyMatch(role -> role.matches(name))
        || (this == ITEMS && ID_NAME.matcher(name).matches());
  }

  /** Whether the word can hardly be anything but the name of a column of ids. */
  public static boolean namesAnId(String name) {
    return ColumnRole.plain(name).matches("items?|ids?|skus?|asin|isbn|docno|node")
        || ID_NAME.matcher(name).matches()
        || (ColumnRole.plain(name).endsWith("id") && ColumnRole.ITEM.matches(name));
  }

  /** The fewest columns that such a file can have. */
  public int narrowest() {
    return this == ITEMS ? 1 : 2;
  }
}
