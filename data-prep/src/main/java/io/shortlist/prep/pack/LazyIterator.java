package io.shortlist.prep.pack;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An iterator that makes each element only when Spark asks for it. */
public record LazyIterator<T>(BooleanSupplier more, Supplier<T> maker) implements Iterator<T> {
  /** The maker's elements up to the first null. */
  public static <T> Iterator<T> untilNull(Supplier<@Nullable T> maker) {
    return Stream.generate(maker).takeWhile(Objects::nonNull).iterator();
  }

  public static <T> List<T> toList(Iterator<T> elements) {
    List<T> all = new ArrayList<>();
    elements.forEachRemaining(all::add);
    return all;
  }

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
