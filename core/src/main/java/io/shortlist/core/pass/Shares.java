package io.shortlist.core.pass;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Deals a list out to the threads of this JVM. */
public final class Shares {
  private Shares() {}

  /** One share or more, each with every so many elements. Several shares are a parallel stream. */
  public static <E> Stream<List<E>> of(List<E> elements, int threads) {
    int shares = Math.max(1, Math.min(threads, elements.size()));
    IntStream numbers = IntStream.range(0, shares);
    return (shares > 1 ? numbers.parallel() : numbers)
        .mapToObj(
            share ->
                IntStream.iterate(share, at -> at < elements.size(), at -> at + shares)
                    .mapToObj(elements::get)
                    .toList());
  }
}
