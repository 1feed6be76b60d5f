package dev.sluice.offline;

import java.io.IOException;

/** Prints outcomes as they come. It never prints the matched text. */
interface Report {
  void add(Outcome outcome) throws IOException;

  /** Hears of input that could not be scanned. It has been reported on standard error already. */
  default void problem(String message) {}

  void finish() throws IOException;
}
