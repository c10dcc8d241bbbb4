package io.shortlist.spark;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;

/**
 * Which items one request may pick together.
 *
 * <p>The allowed sets must form a matroid: every part of an allowed set is allowed, and of two
 * allowed sets the larger has an item that the smaller can take. The bound rests on that. The test
 * runs on the executors, in several threads at once.
 */
@FunctionalInterface
public interface Independence extends Predicate<List<String>>, Serializable {
  /** Whether these distinct item ids may go together. */
  @Override
  boolean test(List<String> items);
}
