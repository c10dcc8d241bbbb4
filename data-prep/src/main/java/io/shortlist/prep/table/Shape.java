package io.shortlist.prep.table;

import java.util.List;
import java.util.regex.Pattern;

/** What a file is expected to hold, which tells its header from its other lines. */
public enum Shape {
  LOG(Role.REQUEST, Role.ITEM, Role.SCORE, Role.TIME),
  EDGES(Role.SOURCE, Role.TARGET, Role.PROBABILITY),
  ITEMS(Role.ITEM, Role.ID, Role.TITLE, Role.TOPICS),
  LIMITS(Role.ITEM, Role.ID, Role.GROUP, Role.LIMIT),
  /** Nested values: JSON Lines or Parquet only. */
  DOCUMENTS;

  private static final Pattern ID_NAME = Pattern.compile(".*([_ -][iI][dD]|[a-z]I[dD])");

  private final List<Role> roles;

  Shape(Role... roles) {
    this.roles = List.of(roles);
  }

  boolean knows(String name) {
    return roles.stream().anyMatch(role -> role.matches(name))
        || (this == ITEMS && ID_NAME.matcher(name).matches());
  }

  /** Whether the word can hardly be anything but the name of a column of ids. */
  static boolean namesAnId(String name) {
    return Role.plain(name).matches("items?|ids?|skus?|asin|isbn|docno|node")
        || ID_NAME.matcher(name).matches()
        || (Role.plain(name).endsWith("id") && Role.ITEM.matches(name));
  }

  /** The fewest columns that such a file can have. */
  int narrowest() {
    return this == ITEMS ? 1 : 2;
  }
}
