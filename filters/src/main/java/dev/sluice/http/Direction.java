package dev.sluice.http;

/** The half of an HTTP exchange in which something travels. */
public enum Direction {
  /** From the agent to the server. */
  REQUEST,
  /** From the server to the agent. */
  RESPONSE
}
