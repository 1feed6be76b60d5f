package dev.sluice.bench.egress;

import java.util.List;

/** What one end of a connection received: a request or a response, and any frames after it. */
record Arrival(HttpMessage message, List<Frame> frames) {}
