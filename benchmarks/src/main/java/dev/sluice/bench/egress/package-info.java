/**
 * Plays the cases of agent-egress-bench through Envoy. Every socket here is on loopback: a case's
 * host is only ever text in a {@code Host} header.
 */
@NullMarked
package dev.sluice.bench.egress;

import org.jspecify.annotations.NullMarked;
