package io.shortlist.core.oracle;

/** Takes the positive slopes of one objective's cut, each item at most once. */
@FunctionalInterface
public interface SlopeSink {
  void add(int item, double slope);
}
