package io.shortlist.prep.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Writes values into a byte array, which Spark caches and shuffles at the speed of a copy. Small
 * numbers take one byte. {@link Unpacker} reads them back.
 */
public final class Packer {
  public static final int WHOLE_DOUBLE_FOLLOWS = 1;
  private static final int LONGEST_VALUE = 10;

  private byte[] bytes;
  private int size;

  public Packer() {
    this(64);
  }

  /** With room for so many bytes before it has to grow. */
  public Packer(int expected) {
    bytes = new byte[expected];
  }

  public int size() {
    return size;
  }

  /** Any long; short if it is small and not negative. */
  public void count(long value) {
    reserve(LONGEST_VALUE);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }

  /** Any double; short if it is a small multiple of a half, as most scores are. */
  public void number(double value) {
    int halves = (int) (2 * value);
    if (halves >= 0 && halves == 2 * value) {
      count(2L * halves);
      return;
    }
    reserve(LONGEST_VALUE);
    bytes[size++] = WHOLE_DOUBLE_FOLLOWS;
    long bits = Double.doubleToRawLongBits(value);
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      bytes[size++] = (byte) (bits >>> shift);
    }
  }

  /** A time, or one byte for {@code Request.NO_TIME}. */
  public void time(long time) {
    count(time == Long.MIN_VALUE ? 0 : time >= 0 ? time + 1 : time);
  }

  public void text(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    text(encoded, 0, encoded.length);
  }

  public void text(byte[] source, int from, int to) {
    count(to - from);
    append(source, from, to);
  }

  /** What another has written, as one text. */
  public void text(Packer other) {
    text(other.bytes, 0, other.size);
  }

  /** Bytes that are packed already. */
  public void append(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, size, to - from);
    size += to - from;
  }

  /** Starts over, and keeps the room. */
  public void clear() {
    size = 0;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
    }
  }
}
