package io.shortlist.core.exact;

import io.shortlist.core.search.Valuation;
import java.util.concurrent.atomic.AtomicLong;

/** What the threads of one search share, besides the problem: the tree and the best catalog. */
final class SharedSearch {
  private final SearchTree tree;
  private final SearchEffort effort;
  private final AtomicLong work = new AtomicLong();
  private volatile Valuation best;
  private volatile double[] merits = new double[0];
  private volatile boolean ended;

  SharedSearch(SearchTree tree, SearchEffort effort, Valuation first) {
    this.tree = tree;
    this.effort = effort;
    this.best = first;
  }

  SearchTree tree() {
    return tree;
  }

  SearchEffort effort() {
    return effort;
  }

  Valuation best() {
    return best;
  }

  synchronized void offer(Valuation other) {
    if (other.value() > best.value()) {
      best = other;
    }
  }

  /** A node whose bound is no higher than this need not be searched. */
  double cutoff() {
    return effort.cutoff(best.value());
  }

  /** Each item's surplus at the root. */
  double[] merits() {
    return merits;
  }

  void setMerits(double[] latest) {
    merits = latest;
  }

  void spend(long operations) {
    work.addAndGet(operations);
  }

  long spent() {
    return work.get();
  }

  long workLeft() {
    return effort.work() - work.get();
  }

  void end() {
    ended = true;
  }

  /** Whether to stop at once. Cheap enough to ask at every step. */
  boolean isOver() {
    return ended
        || (effort.isTimed() ? System.currentTimeMillis() >= effort.deadline() : workLeft() <= 0);
  }
}
