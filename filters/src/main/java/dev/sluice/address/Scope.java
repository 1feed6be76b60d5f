package dev.sluice.address;

/** Where a host lies. The later, the more a request to it can give away. */
public enum Scope {
  /** Also any name that does not give its address away. */
  PUBLIC,
  PRIVATE,
  LINK_LOCAL,
  LOOPBACK,
  /** A cloud's service that hands an instance its credentials. */
  METADATA
}
