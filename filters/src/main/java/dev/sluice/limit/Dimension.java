package dev.sluice.limit;

/** What a rate limit can be counted by. */
public enum Dimension {
  AGENT,
  CLIENT_ADDRESS,
  ROUTE,
  SERVER,
  METHOD,
  TOOL,
  /** The registered domain of an egress request's destination. */
  DOMAIN
}
