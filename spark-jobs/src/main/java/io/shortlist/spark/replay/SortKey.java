package io.shortlist.spark.replay;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Two numbers to sort requests by. A class, since Kryo cannot shuffle a record. */
final class SortKey implements Comparable<SortKey>, Serializable {
  private static final long serialVersionUID = 1L;

  private final long major;
  private final long minor;

  SortKey(long major, long minor) {
    this.major = major;
    this.minor = minor;
  }

  @Override
  public int compareTo(SortKey other) {
    return major != other.major
        ? Long.compare(major, other.major)
        : Long.compare(minor, other.minor);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SortKey key && compareTo(key) == 0;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(31 * major + minor);
  }
}
