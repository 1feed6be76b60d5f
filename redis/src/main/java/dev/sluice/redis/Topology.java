package dev.sluice.redis;

/** Finds the masters of one kind of deployment. Its methods block, and one thread calls them. */
interface Topology extends AutoCloseable {
  Link open();

  /** Whether the last link leads to a master that has been replaced, though it may still answer. */
  default boolean hasMoved() {
    return false;
  }

  /** Closes every link too. */
  @Override
  void close();
}
