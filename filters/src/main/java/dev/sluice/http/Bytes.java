package dev.sluice.http;

import java.util.Arrays;

/** A growing run of bytes. One that is added whole and alone is never copied. */
public final class Bytes {
  public static final byte[] NONE = {};

  private byte[] array = NONE;
  private int size;

  public static boolean contains(byte[] bytes, char ascii) {
    for (byte b : bytes) {
      if (b == ascii) {
        return true;
      }
    }
    return false;
  }

  /** Adds bytes that the caller will not change afterwards. */
  public Bytes add(byte[] bytes) {
    if (array.length == 0) {
      array = bytes;
      size = bytes.length;
      return this;
    }
    return add(bytes, 0, bytes.length);
  }

  public Bytes add(byte[] bytes, int from, int to) {
    int needed = size + to - from;
    if (needed > array.length) {
      array = Arrays.copyOf(array, Math.max(needed, size + size / 2));
    }
    System.arraycopy(bytes, from, array, size, to - from);
    size = needed;
    return this;
  }

  public int size() {
    return size;
  }

  /** The bytes so far, not to be changed. */
  public byte[] peek() {
    if (array.length != size) {
      array = Arrays.copyOf(array, size);
    }
    return array;
  }

  /** Returns the bytes so far, and starts again. */
  public byte[] take() {
    byte[] taken = peek();
    clear();
    return taken;
  }

  public void clear() {
    array = NONE;
    size = 0;
  }
}
