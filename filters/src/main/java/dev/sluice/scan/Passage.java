package dev.sluice.scan;

/** One string to scan: a range of bytes that hold UTF-8 text, with no JSON escapes left in it. */
public interface Passage {
  byte[] bytes();

  int from();

  int to();
}
