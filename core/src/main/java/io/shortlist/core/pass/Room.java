package io.shortlist.core.pass;

import java.io.Serializable;

/**
 * How many bytes an algorithm may hold in one place. Whoever holds the objectives knows the memory
 * that is there, and says.
 *
 * @param worthGathering up to this much, work in one task is better than passes
 * @param inTask the most that one task can hold
 * @param inDriver the most that the calling JVM can hold
 */
public record Room(long worthGathering, long inTask, long inDriver) implements Serializable {
  /** For objectives that are known to be small. */
  public static final Room ANY = new Room(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);
}
