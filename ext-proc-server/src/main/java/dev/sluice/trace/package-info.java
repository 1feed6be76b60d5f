/** OpenTelemetry spans for the messages that pass, and their export over OTLP. */
@NullMarked
package dev.sluice.trace;

import org.jspecify.annotations.NullMarked;
