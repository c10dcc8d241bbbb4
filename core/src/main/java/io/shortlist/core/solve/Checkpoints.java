package io.shortlist.core.solve;

import java.util.Optional;

/**
 * Where a run saves its state. The store must make sure that a state is of this input and options.
 */
public interface Checkpoints {
  /** The last state saved, if any. */
  Optional<byte[]> load();

  /** Whether a state would be saved now. If not, the run spares itself writing it out. */
  default boolean isDue() {
    return true;
  }

  /**
   * Called after every iteration that is due, and about once a second while branching. Any state
   * may be skipped: a run resumes alike from all of them.
   */
  void save(byte[] state);
}
