package io.shortlist.prep.pack;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** An iterator that makes each element only when Spark asks for it. */
public record LazyIterator<T>(BooleanSupplier more, Supplier<T> maker) implements Iterator<T> {
  @Override
  public boolean hasNext() {
    return more.getAsBoolean();
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return maker.get();
  }
}
