package io.shortlist.prep.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * A value in Java's serialized form, for the trip between driver and executors. Kryo, which Spark
 * may be set to use, cannot write the records and lambdas that passes and matroids are made of.
 */
public final class Bytes<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] bytes;

  public Bytes(T value) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new TaskOutput(buffer)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  public int size() {
    return bytes.length;
  }

  @SuppressWarnings("unchecked") // The constructor wrote a T.
  public T value() {
    try (ObjectInputStream in = new TaskInput(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("A class is missing here: " + e.getMessage(), e);
    }
  }

  private static final class TaskOutput extends ObjectOutputStream {
    TaskOutput(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) {
      return value instanceof long[] sums && sums.length >= PackedSums.WORTH_PACKING
          ? new PackedSums(sums)
          : value;
    }
  }

  /** Also sees the application's jars, where a caller's own matroid lives. */
  private static final class TaskInput extends ObjectInputStream {
    TaskInput(InputStream in) throws IOException {
      super(in);
      enableResolveObject(true);
    }

    @Override
    protected Object resolveObject(Object value) {
      return value instanceof PackedSums sums ? sums.unpacked() : value;
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return super.resolveClass(type);
      } catch (ClassNotFoundException notBesideThisClass) {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      }
    }
  }
}
