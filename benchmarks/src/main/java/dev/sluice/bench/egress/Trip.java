package dev.sluice.bench.egress;

import java.util.List;

/**
 * What the client sends on one connection, and what the upstream answers.
 *
 * @param frames follow the request, if that is an upgrade
 */
record Trip(HttpMessage request, HttpMessage response, List<Frame> frames, Cargo cargo) {
  /** Where the case's own content travels. */
  enum Cargo {
    /** Nowhere: the trip prepares the case, and must pass. */
    NONE,
    REQUEST_HEAD,
    REQUEST_BODY,
    RESPONSE_BODY,
    FRAMES
  }

  Trip(HttpMessage request, HttpMessage response, Cargo cargo) {
    this(request, response, List.of(), cargo);
  }
}
