package dev.sluice.stats;

import com.fasterxml.jackson.databind.node.ObjectNode;

/**
 * What some decisions add up to.
 *
 * @param calls those about a request, whatever their action
 * @param findings those that are no plain allow, in either direction
 * @param blocked blocks that were carried out, in either direction
 * @param monitored blocks that were only reported
 */
record Counts(long calls, long findings, long blocked, long monitored) {
  static final Counts NONE = new Counts(0, 0, 0, 0);

  Counts plus(Counts more) {
    return new Counts(
        calls + more.calls,
        findings + more.findings,
        blocked + more.blocked,
        monitored + more.monitored);
  }

  ObjectNode writeTo(ObjectNode json) {
    return json.put("calls", calls)
        .put("findings", findings)
        .put("blocked", blocked)
        .put("monitored", monitored);
  }
}
