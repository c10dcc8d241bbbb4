package io.shortlist.core.anneal;

/** Whom a search for better catalogs works for. */
public interface SearchHost {
  /** The best allowed catalog known, sorted. */
  int[] best();

  /** Takes a sorted, allowed catalog that may be better. */
  void offer(int[] catalog);

  /** Per item, how promising it is; negative infinity if no better catalog can hold it. */
  double[] merits();

  /** Takes note of more operations done, and tells whether to go on. */
  boolean proceed(long work);

  /** About how many more operations there is room for. */
  long workLeft();
}
