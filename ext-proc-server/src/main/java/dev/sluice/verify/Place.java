package dev.sluice.verify;

/** Where a document starts. Lines count from 1, and 0 stands for the file as a whole. */
record Place(String file, long line) {
  @Override
  public String toString() {
    return (file.equals("-") ? "standard input" : file) + (line == 0 ? "" : ":" + line);
  }
}
